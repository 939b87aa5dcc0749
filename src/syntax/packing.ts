// A syntax tree as JSON text that is cheap to load. A location is packed into one number, and each
// procedure's body is a separate text, left unread until something asks for that `body`.

import type { Location } from "../diagnostics/diagnostic.js";
import type { SourceFile, Stmt } from "./ast.js";

/** The top-level statements, then the bodies. A packed procedure's `packedBody` is an index into it. */
export type PackedFile = readonly string[];

type Fields = Record<string, unknown>;

const columns = 1 << 12;

export function pack(source: SourceFile): PackedFile {
  const texts: string[] = [];
  function add(tree: unknown): number {
    const index = texts.push("") - 1;
    texts[index] = JSON.stringify(tree, replace);
    return index;
  }
  function replace(key: string, value: unknown): unknown {
    if (typeof value !== "object" || value === null) return value;
    if (key === "at") {
      const { line, column } = value as Location;
      return line * columns + Math.min(column, columns - 1);
    }
    const { body, ...rest } = value as Fields;
    return rest.kind === "proc" && body ? { ...rest, packedBody: add(body) } : value;
  }
  add(source.body);
  return texts;
}

export function unpack(texts: PackedFile, file: string): SourceFile {
  const bodies: unknown[] = [];

  // One getter for the whole file, so that its procedures share their hidden classes.
  const lazyBody = {
    enumerable: true,
    get(this: { packedBody: number }): unknown {
      return (bodies[this.packedBody] ??= read(this.packedBody));
    },
  };

  function read(index: number): unknown {
    const tree: unknown = JSON.parse(texts[index] ?? "");
    restore(tree as Fields);
    return tree;
  }

  function restore(node: Fields): void {
    if (Array.isArray(node)) {
      for (const element of node) if (typeof element === "object") restore(element as Fields);
      return;
    }
    for (const key in node) {
      const value = node[key];
      if (typeof value === "object") restore(value as Fields);
    }
    const { at } = node;
    if (typeof at === "number") node.at = { file, line: Math.floor(at / columns), column: at % columns };
    if (node.packedBody !== undefined) Object.defineProperty(node, "body", lazyBody);
  }

  return { file, body: read(0) as Stmt[] };
}
