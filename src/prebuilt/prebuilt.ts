// The library's procedures that the build has taken through all the passes. The resolver and the passes see
// only a stub of each, and `link` puts in the finished code. prebuild.ts says which procedures qualify.

import { zero } from "../ir/build.js";
import { functionsOf } from "../ir/calls.js";
import type { Func, Global, Program } from "../ir/ir.js";
import { core, returns, TRAP } from "../ir/statements.js";
import { nth } from "../ir/walk.js";
import { Unpacker } from "./packing.js";

export interface Entry {
  readonly part: number;
  readonly returns: boolean;
  readonly readsSite: boolean;
  /** Those that it or its callees name, as positions in `Index.globals`. */
  readonly globals: readonly number[];
}

export interface Index {
  readonly shapes: readonly (readonly string[])[];
  readonly globals: readonly (readonly [file: string, name: string])[];
  /** By the place of the procedure, then by the signature of the instantiation. */
  readonly procs: Readonly<Record<string, Readonly<Record<string, Entry>>>>;
}

/** The index as JSON, then the packed parts. */
export type PrebuiltTexts = readonly string[];

const indexes = new WeakMap<PrebuiltTexts, Index>();

/** Serves one program. */
export class Prebuilt {
  private readonly index: Index;
  private readonly globals = new Map<number, Global>();

  constructor(private readonly texts: PrebuiltTexts) {
    this.index = indexes.get(texts) ?? (JSON.parse(texts[0] ?? "") as Index);
    indexes.set(texts, this.index);
  }

  instancesAt(place: string): Readonly<Record<string, Entry>> | undefined {
    return this.index.procs[place];
  }

  /** Gives `func` its stub, and has its globals declared. */
  stub(func: Func, entry: Entry, declare: (file: string, name: string) => Global): void {
    func.prebuilt = entry.part;
    func.body = [
      core("prebuilt", entry.readsSite ? [{ kind: "callerSite", type: "u32" }] : []),
      entry.returns ? returns(func.result && zero(func.result)) : TRAP,
    ];
    for (const number of entry.globals) this.globals.set(number, declare(...nth(this.index.globals, number)));
  }

  link(program: Program): void {
    const globalOf = (number: number): Global => {
      const global = this.globals.get(number);
      if (!global) throw new Error(`${nth(this.index.globals, number)[1]} was not declared`);
      return global;
    };
    const unpacker = new Unpacker((part) => this.texts[part + 1] ?? "", this.index.shapes, globalOf);
    const stubs = functionsOf(program).flatMap((func) =>
      func.prebuilt === undefined ? [] : [[func.prebuilt, func] as const],
    );
    for (const stub of stubs) unpacker.adopt(...stub);
    for (const stub of stubs) unpacker.fill(...stub);
  }
}
