// What all the functions of one program share while they are emitted.

import type { Func, Global, Program } from "../ir/ir.js";
import type { Compiled } from "../ir/prebuilt.js";
import { typeId } from "./binaryen.js";
import type { Code, Module, WasmType } from "./binaryen.js";
import { conventionOf } from "./convention.js";
import type { Callable, Convention } from "./convention.js";
import type { Core } from "./core.js";
import { constant } from "./scalars.js";
import { layOutStaticMemory } from "./static-memory.js";
import type { StaticMemory } from "./static-memory.js";
import { survey } from "./survey.js";
import type { Survey } from "./survey.js";

/** Carries a result's scalar at this position. */
interface ResultGlobal {
  readonly name: string;
  readonly index: number;
  readonly position: number;
  readonly type: WasmType;
}

/** The core's names all begin with "core:", and "#" marks repeats, so no two names can meet. */
export const baseName = ({ name }: Func | Compiled): string =>
  name.replace(/[^!-~]|[#\\]/g, "_").replace(/^core:|^$/, "_$&");

export class Unit {
  readonly module: Module;
  readonly survey: Survey;
  readonly memory: StaticMemory;
  /** The functions that can park. A saved frame names one by position. */
  readonly resumable: Callable[] = [];
  readonly resultGlobals = new Map<string, ResultGlobal>();
  private readonly names = new Map<Func | Compiled, string>();
  private readonly nameCounts = new Map<string, number>();
  private readonly conventions = new Map<Func, Convention>();

  constructor(
    readonly program: Program,
    readonly core: Core,
  ) {
    this.module = core.module;
    this.survey = survey(program, core.hasThreads);
    this.memory = layOutStaticMemory(core.staticEnd, program.files, this.survey);
  }

  convention(func: Func): Convention {
    let convention = this.conventions.get(func);
    if (!convention) {
      const name = this.nameOf(func.prebuilt?.compiled() ?? func);
      this.conventions.set(func, (convention = conventionOf(func, name, this.survey.parking.has(func))));
    }
    return convention;
  }

  callable(func: Func | Compiled): Callable {
    if ("body" in func) return this.convention(func);
    return { name: this.nameOf(func), params: func.params, result: func.result, parks: func.parks };
  }

  private nameOf(func: Func | Compiled): string {
    let name = this.names.get(func);
    if (name === undefined) {
      const base = baseName(func);
      const count = (this.nameCounts.get(base) ?? 0) + 1;
      this.nameCounts.set(base, count);
      this.names.set(func, (name = count === 1 ? base : `${base}#${count}`));
    }
    return name;
  }

  // When the library is built, these three are not known yet: see ahead.ts.

  addressOf(item: Global | string): Code {
    return this.module.i32.const(this.staticAddressOf(item));
  }

  taskNumber(position: number): Code {
    return this.module.i32.const(position);
  }

  resumptionNumber(convention: Convention): Code {
    return this.module.i32.const(this.resumable.push(convention) - 1);
  }

  staticAddressOf(item: Global | string): number {
    const address = this.memory.addresses.get(item);
    if (address === undefined) throw new Error("static memory was laid out without one of its parts");
    return address;
  }

  resultGlobal(position: number, type: WasmType): ResultGlobal {
    const name = `result${position}.${type}`;
    let global = this.resultGlobals.get(name);
    if (!global) {
      global = { name, index: this.core.globalNames.length + this.resultGlobals.size, position, type };
      this.resultGlobals.set(name, global);
      this.module.addGlobal(name, typeId(type), true, constant(this.module, type, 0));
    }
    return global;
  }
}
