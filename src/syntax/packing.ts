// A syntax tree as JSON texts that are cheap to load. A location is packed into one number. A procedure's
// signature and body are texts of their own, left unread until something asks for them.

import type { Location } from "../diagnostics/diagnostic.js";
import type { Block, Expr, Formal, Proc, SourceFile, Stmt } from "./ast.js";

/** Lists of top-level statements, then the parts of the procedures. */
export type PackedFile = readonly string[];

type Fields = Record<string, unknown>;
type Signature = Pick<Proc, "formals" | "returnType" | "where">;
/** `parts` is the index of the signature's text. The body's is the next. */
type Heading = Omit<Proc, keyof Signature | "body"> & { readonly parts: number };

const columns = 1 << 12;

export function pack(lists: readonly (readonly Stmt[])[]): PackedFile {
  const texts: string[] = [];
  function add(...trees: unknown[]): number {
    const first = texts.length;
    texts.length += trees.length;
    trees.forEach((tree, i) => (texts[first + i] = JSON.stringify(tree, replace)));
    return first;
  }
  function replace(key: string, value: unknown): unknown {
    if (typeof value !== "object" || value === null) return value;
    if (key === "at") {
      const { line, column } = value as Location;
      return line * columns + Math.min(column, columns - 1);
    }
    if ((value as Fields).kind !== "proc") return value;
    const { formals, returnType, where, body, ...heading } = value as Proc;
    return { ...heading, parts: add({ formals, returnType, where }, { body }) };
  }
  add(...lists);
  return texts;
}

class PackedProc {
  readonly #read: (index: number) => unknown;
  readonly #parts: number;
  #signature: Signature | undefined;
  #rest: Pick<Proc, "body"> | undefined;

  constructor({ parts, ...heading }: Heading, read: (index: number) => unknown) {
    this.#read = read;
    this.#parts = parts;
    Object.assign(this, heading);
  }

  private get signature(): Signature {
    return (this.#signature ??= this.#read(this.#parts) as Signature);
  }

  get formals(): readonly Formal[] | undefined {
    return this.signature.formals;
  }

  get returnType(): Expr | undefined {
    return this.signature.returnType;
  }

  get where(): Expr | undefined {
    return this.signature.where;
  }

  get body(): Block | undefined {
    return (this.#rest ??= this.#read(this.#parts + 1) as Pick<Proc, "body">).body;
  }
}

export function unpack(texts: PackedFile, file: string, list = 0): SourceFile {
  const read = (index: number): unknown => restore(JSON.parse(texts[index] ?? "") as Fields);

  function restore(node: Fields): unknown {
    if (Array.isArray(node)) {
      for (let i = 0; i < node.length; i++) if (typeof node[i] === "object") node[i] = restore(node[i]);
      return node;
    }
    for (const key in node) {
      const value = node[key];
      if (typeof value === "object") node[key] = restore(value as Fields);
    }
    const { at } = node;
    if (typeof at === "number") node.at = { file, line: Math.floor(at / columns), column: at % columns };
    return node.parts === undefined ? node : new PackedProc(node as unknown as Heading, read);
  }

  return { file, body: read(list) as Stmt[] };
}
