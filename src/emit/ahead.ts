// Emits library functions when the library is built. Whatever only a program can tell is an import here,
// and becomes a hole in the code, which compiled.ts fills.

import type { Compiled, Func, Global, Hole, Program } from "../ir/ir.js";
import { toBase64 } from "./binary.js";
import { addImport, loadBinaryen, typeId } from "./binaryen.js";
import type { Code } from "./binaryen.js";
import { at } from "./convention.js";
import { Core } from "./core.js";
import { emitFunctions, optimizeFunctions } from "./functions.js";
import { objectFunctionsOf } from "./object-file.js";
import { Unit } from "./unit.js";

const I32_CONST = 0x41;

class OpenCore extends Core {
  readonly called = new Set<string>();

  override call(name: string, args: readonly Code[]): Code {
    const signature = this.signature(name);
    if (!this.called.has(name)) addImport(this.module, `core:${name}`, ["core", name], signature);
    this.called.add(name);
    return this.module.call(`core:${name}`, args, typeId(signature.result));
  }
}

class OpenUnit extends Unit {
  readonly addressed = new Map<Global | string, string>();

  override addressOf(item: Global | string): Code {
    let name = this.addressed.get(item);
    if (name === undefined) {
      this.addressed.set(item, (name = `address${this.addressed.size}`));
      this.module.addGlobalImport(name, "program", name, typeId("i32"), false);
    }
    return this.module.global.get(name, typeId("i32"));
  }
}

export async function emitAhead(program: Program, fast: boolean): Promise<Map<Func, Compiled>> {
  await loadBinaryen();
  const core = new OpenCore("threads");
  const unit = new OpenUnit(program, core);
  emitFunctions(unit, fast);
  if (fast) optimizeFunctions(unit);
  const wasm = core.module.emitBinary();
  core.module.dispose();

  // In the order of their indices, which puts imports first.
  const own = [...unit.survey.functions.keys()];
  const targets: Record<"function" | "global", Hole["target"][]> = {
    function: [
      ...[...core.called].map((name) => ({ kind: "coreFunction", name }) as const),
      ...own.map((callee) => ({ kind: "function", callee }) as const),
    ],
    global: [
      ...core.globalNames.map((name) => ({ kind: "coreGlobal", name }) as const),
      ...[...unit.addressed.keys()].map((of) => ({ kind: "addressOf", of }) as const),
      ...[...unit.resultGlobals.values()].map(
        ({ position, type }) => ({ kind: "result", position, type }) as const,
      ),
    ],
  };
  const compiled = (await objectFunctionsOf(wasm)).map(({ code, mentions }): Compiled => {
    const holes = mentions.map(({ kind, offset, index }) => ({ offset, target: at(targets[kind], index) }));
    for (const { offset, target } of holes) if (target.kind === "addressOf") code[offset - 1] = I32_CONST;
    return { code: toBase64(code), holes };
  });
  return new Map(own.map((func, position) => [func, at(compiled, position)]));
}
