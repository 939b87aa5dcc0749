// The prebuilt library as one program uses it. The resolver and the first passes see only a stub of each
// function, and `link` puts in what the build made of it. prebuild.ts says what that is.

import { functionsOf } from "../ir/calls.js";
import type { Func, Global, Program } from "../ir/ir.js";
import { core, TRAP } from "../ir/statements.js";
import { nth } from "../ir/walk.js";
import type { Entry, Library } from "./library.js";
import { Unpacker } from "./packing.js";

/** A variable of the library, or the number of a class whose id is wanted. */
export type Need = readonly [file: string, name: string] | number;

const PLAIN_STUB = [TRAP];
const STUB_WITH_SITE = [core("prebuilt", [{ kind: "callerSite", type: "u32" }]), TRAP];

export class Prebuilt {
  private readonly globals = new Map<number, Global>();
  private readonly unpacker: Unpacker;

  constructor(readonly library: Library) {
    this.unpacker = new Unpacker(library, (number) => {
      const global = this.globals.get(number);
      if (!global) throw new Error(`${String(library.index.needs[number])} was not declared`);
      return global;
    });
  }

  stub(func: Func, { stub }: Entry, supply: (need: Need) => Global): void {
    if (!stub) return;
    this.unpacker.fill(stub.head, func);
    func.stub = { part: stub.part, tripCost: stub.tripCost ?? Infinity };
    func.body = stub.readsSite ? STUB_WITH_SITE : PLAIN_STUB;
    for (const number of stub.needs)
      if (!this.globals.has(number)) this.globals.set(number, supply(nth(this.library.index.needs, number)));
  }

  link(program: Program): Program {
    const stubs = new Map<Func, number>();
    for (const func of functionsOf(program)) if (func.stub) stubs.set(func, func.stub.part);
    stubs.forEach((part, func) => this.unpacker.adopt(part, func));
    stubs.forEach((part, func) => this.unpacker.fill(this.library.part(part), func));
    return program;
  }
}
