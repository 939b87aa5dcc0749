// Emits library functions when the library is built. Whatever only a program can tell is an import here,
// and becomes a hole in the code, which compiled.ts fills.

import type { Compiled, Func, Global, Hole, Program } from "../ir/ir.js";
import { someStmt } from "../ir/walk.js";
import { toBase64 } from "./base64.js";
import { addImport, loadBinaryen, typeId } from "./binaryen.js";
import type { Code } from "./binaryen.js";
import { isConstant } from "./compiled.js";
import { at } from "./convention.js";
import { Core } from "./core.js";
import { emitFunctions, optimizeFunctions } from "./functions.js";
import { objectFunctionsOf } from "./object-file.js";
import type { Target } from "./options.js";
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
  readonly constants = new Map<unknown, { name: string; target: Hole["target"] }>();

  override addressOf(of: Global | string): Code {
    return this.unknown(of, { kind: "addressOf", of });
  }

  override taskNumber(position: number): Code {
    return this.unknown(position, { kind: "task", callee: at(this.program.tasks, position) });
  }

  override resumptionNumber(): Code {
    return this.unknown(undefined, { kind: "resumption" });
  }

  private unknown(key: unknown, target: Hole["target"]): Code {
    let name = this.constants.get(key)?.name;
    if (name === undefined) {
      this.constants.set(key, { name: (name = `constant${this.constants.size}`), target });
      this.module.addGlobalImport(name, "program", name, typeId("i32"), false);
    }
    return this.module.global.get(name, typeId("i32"));
  }
}

async function emitFor(
  target: Target,
  program: Program,
  fast: boolean,
  isWanted: (func: Func) => boolean,
): Promise<Map<Func, Compiled>> {
  await loadBinaryen();
  const core = new OpenCore(target);
  const unit = new OpenUnit(program, core);
  const own = [...unit.survey.functions.keys()];
  emitFunctions(unit, fast);
  if (fast) optimizeFunctions(unit, own.filter(isWanted));
  const wasm = core.module.emitBinary();
  core.module.dispose();

  // In the order of their indices, which puts imports first.
  const targets: Record<"function" | "global", Hole["target"][]> = {
    function: [
      ...[...core.called].map((name) => ({ kind: "coreFunction", name }) as const),
      ...own.map((callee) => ({ kind: "function", callee }) as const),
    ],
    global: [
      ...core.globalNames.map((name) => ({ kind: "coreGlobal", name }) as const),
      ...[...unit.constants.values()].map((constant) => constant.target),
      ...[...unit.resultGlobals.values()].map(({ position, type }) => ({ kind: "result", position, type }) as const),
    ],
  };
  const compiled = (await objectFunctionsOf(wasm)).map(({ code, mentions }): Compiled => {
    const holes = mentions.map(({ kind, offset, index }) => ({ offset, target: at(targets[kind], index) }));
    for (const hole of holes) if (isConstant(hole.target)) code[hole.offset - 1] = I32_CONST;
    return { code: toBase64(code), holes };
  });
  return new Map(own.flatMap((func, position) => (isWanted(func) ? [[func, at(compiled, position)]] : [])));
}

const hasAtomics = ({ body }: Func): boolean =>
  someStmt(body, (stmt) => stmt.kind === "intrinsic" && (stmt.op === "fence" || stmt.op.startsWith("atomic")));

export async function emitAhead(program: Program, fast: boolean): Promise<Map<Func, Compiled>> {
  const all = await emitFor("threads", program, fast, () => true);
  const plain = await emitFor("wasi", program, fast, hasAtomics);
  return new Map([...all].map(([func, compiled]) => [func, { ...compiled, withoutThreads: plain.get(func) }]));
}
