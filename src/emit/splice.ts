// Puts the core's code and the prebuilt library's into a finished module, so that Binaryen never has to read or
// write it. The functions' indices are:
//
//   real imports | those that Binaryen's code calls | Binaryen's own | all the others
//
// The module imports the second group, and the core's globals, from `CORE_MODULE`. Imports are numbered before
// definitions, so turning those into the first definitions changes no index.

import { fromBase64 } from "./base64.js";
import { HEADER_SIZE, Reader, Section, sectionsOf, Writer } from "./binary.js";
import type { Signature } from "./binaryen.js";

export const CORE_MODULE = "core";

const Kind = { function: 0, memory: 2, global: 3 } as const;
const HAS_MAXIMUM = 1;
const FUNCTION_NAMES = 1;
const FUNCTION_TYPE = 0x60;
const TYPE_CODES = { i32: "\x7f", i64: "\x7e", f32: "\x7d", f64: "\x7c", v128: "\x7b" } as const;

/** Finds a function by its `source`. */
export type IndexOf = (source: Signature) => number;

/** A function whose code Binaryen never sees. */
export interface Finished {
  /** A real import has `from`, the module and the name, and no code. */
  readonly source: Signature & { readonly from?: readonly [string, string] };
  readonly name: string;
  write(out: Writer, indexOf: IndexOf): void;
}

export interface Additions {
  /** The first two groups. Binaryen leaves them unnamed. */
  readonly imported: readonly Finished[];
  readonly ownCount: number;
  /** The positions of those of Binaryen's own that finished code calls. */
  readonly hooks: ReadonlyMap<Signature, number>;
  readonly appended: readonly Finished[];
  /** Their entries in a global section, in base 64. */
  readonly globals: readonly string[];
}

class Splicer {
  readonly out: Writer;
  private readonly indices = new Map<Signature, number>();
  /** By the codes of the parameters, a space, and that of the result. */
  private readonly types = new Map<string, number>();
  private readonly defined: readonly Finished[];
  private readonly firstAppended: number;

  constructor(
    private readonly additions: Additions,
    room: number,
  ) {
    const { imported, ownCount, hooks, appended } = additions;
    this.out = new Writer(room);
    this.defined = imported.filter(({ source }) => source.from === undefined);
    this.firstAppended = imported.length + ownCount;
    imported.forEach(({ source }, position) => this.indices.set(source, position));
    hooks.forEach((position, source) => this.indices.set(source, imported.length + position));
    appended.forEach(({ source }, position) => this.indices.set(source, this.firstAppended + position));
  }

  section(id: number, content: Uint8Array): void {
    const { out, defined } = this;
    const { appended, globals } = this.additions;
    switch (id) {
      case Section.type:
        return this.addTypes(content);
      case Section.import:
        return this.keepRealImports(content);
      case Section.function:
        return this.extend(defined, content, appended, (func) =>
          out.number(this.types.get(typeKey(func)) ?? -1),
        );
      case Section.global:
        return this.extend(globals, content, [], (entry) => out.bytes(fromBase64(entry)));
      case Section.code:
        return this.extend(defined, content, appended, (func) =>
          out.sized(() => func.write(out, this.indexOf)),
        );
      default:
        return id === Section.custom && new Reader(content).name() === "name"
          ? this.addNames(content)
          : out.bytes(content);
    }
  }

  private readonly indexOf: IndexOf = (source) => {
    const index = this.indices.get(source);
    if (index === undefined) throw new Error("a function was not linked");
    return index;
  };

  private extend<T>(
    before: readonly T[],
    vector: Uint8Array,
    after: readonly T[],
    write: (item: T) => void,
  ): void {
    const reader = new Reader(vector);
    this.out.number(before.length + reader.number() + after.length);
    before.forEach(write);
    this.out.bytes(reader.rest());
    after.forEach(write);
  }

  private addTypes(content: Uint8Array): void {
    const { out, types } = this;
    const reader = new Reader(content);
    const known = reader.number();
    for (let index = 0; index < known; index++) {
      reader.number();
      types.set(`${reader.name()} ${reader.name()}`, index);
    }
    const added = [...new Set(this.additions.appended.map(typeKey))].filter((key) => !types.has(key));
    added.forEach((key, position) => types.set(key, known + position));
    this.extend([], content, added, (key) => {
      out.number(FUNCTION_TYPE);
      for (const codes of key.split(" ")) out.name(codes);
    });
  }

  private keepRealImports(content: Uint8Array): void {
    const reader = new Reader(content);
    const kept = [];
    for (let left = reader.number(); left > 0; left--) {
      const start = reader.position;
      const from = reader.name();
      reader.name();
      const kind = reader.number();
      // A function's type, a global's type, or a memory's flags; and then mutability, or the limits.
      const first = reader.number();
      if (kind !== Kind.function) reader.number();
      if (kind === Kind.memory && first & HAS_MAXIMUM) reader.number();
      if (from !== CORE_MODULE) kept.push(reader.since(start));
    }
    this.out.number(kept.length);
    for (const entry of kept) this.out.bytes(entry);
  }

  private addNames(content: Uint8Array): void {
    const { out } = this;
    const { imported, appended } = this.additions;
    const reader = new Reader(content);
    out.name(reader.name());
    if (reader.number() !== FUNCTION_NAMES) throw new Error("expected the names of functions to come first");
    out.number(FUNCTION_NAMES);
    out.sized(() =>
      this.extend(imported, reader.sized(), appended, ({ source, name }) => {
        out.number(this.indexOf(source));
        out.name(name);
      }),
    );
    out.bytes(reader.rest());
  }
}

const typeKeys = new WeakMap<Signature, string>();

function typeKey({ source }: Finished): string {
  let key = typeKeys.get(source);
  if (key === undefined) {
    const { params, result } = source;
    key = `${params.map((type) => TYPE_CODES[type]).join("")} ${result ? TYPE_CODES[result] : ""}`;
    typeKeys.set(source, key);
  }
  return key;
}

/** Enough for the core and the library code of most programs. */
const USUAL_ADDITIONS = 1 << 16;

/** The module must define at least one function and one global, or their sections would be missing. */
export function splice(wasm: Uint8Array, additions: Additions): Uint8Array {
  const splicer = new Splicer(additions, wasm.length + USUAL_ADDITIONS);
  const { out } = splicer;
  out.bytes(wasm, 0, HEADER_SIZE);
  for (const { id, content } of sectionsOf(wasm)) {
    out.number(id);
    out.sized(() => splicer.section(id, content));
  }
  return out.finish();
}
