// What all the functions of one program share while they are emitted.

import type { Func, Global, Program } from "../ir/ir.js";
import { typeId } from "./binaryen.js";
import type { Code, Module, WasmType } from "./binaryen.js";
import { conventionOf } from "./convention.js";
import type { Convention } from "./convention.js";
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

export class Unit {
  readonly module: Module;
  readonly survey: Survey;
  readonly memory: StaticMemory;
  /** The functions that can park. A saved frame names one by position. */
  readonly resumable: Convention[] = [];
  readonly resultGlobals = new Map<string, ResultGlobal>();
  private readonly conventions = new Map<Func, Convention>();

  constructor(
    readonly program: Program,
    readonly core: Core,
  ) {
    this.module = core.module;
    this.survey = survey(program);
    this.memory = layOutStaticMemory(core.staticEnd, program.files, this.survey);

    const seen = new Map<string, number>();
    for (const func of this.survey.functions.keys()) {
      // The core's names all begin with "core:", and "#" marks repeats, so no two names can meet.
      const base = func.name.replace(/[^!-~]|[#\\]/g, "_").replace(/^core:|^$/, "_$&");
      const count = (seen.get(base) ?? 0) + 1;
      seen.set(base, count);
      const name = count === 1 ? base : `${base}#${count}`;
      this.conventions.set(func, conventionOf(func, name, this.survey.parking.has(func)));
    }
  }

  convention(func: Func): Convention {
    const convention = this.conventions.get(func);
    if (convention === undefined) throw new Error(`${func.name} is not part of the program`);
    return convention;
  }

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
