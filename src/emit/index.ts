// The back end: low IR in, a complete Wasm module out. docs/runtime.md describes what it produces.

import type { Expr, Func, Program } from "../ir/ir.js";
import { eachExpr, eachOperand, eachStmt } from "../ir/walk.js";
import { binaryen, loadBinaryen } from "./binaryen.js";
import { Core } from "./core.js";
import { emitFunction } from "./function.js";
import { addSwitchPoints } from "./interleave.js";
import { link } from "./link.js";
import type { EmitOptions } from "./options.js";
import { Unit } from "./unit.js";

export type { EmitOptions, Target } from "./options.js";
export { loadBinaryen };
export { toWat } from "./text.js";

/** Binaryen's time grows faster than a function's size, and the engine optimizes the function anyway. */
const MOST_OPTIMIZED_STATEMENTS = 4000;
const MOST_OPTIMIZED_OPERATORS = 4000;

function isSmall({ body }: Func): boolean {
  let [statements, operators] = [0, 0];
  const count = (expr: Expr): void => {
    if (expr.kind === "binary") operators++;
    eachOperand(expr, count);
  };
  eachStmt(body, (stmt) => {
    statements++;
    eachExpr(stmt, count);
  });
  return statements <= MOST_OPTIMIZED_STATEMENTS && operators <= MOST_OPTIMIZED_OPERATORS;
}

function optimize(unit: Unit): void {
  for (const func of unit.survey.functions.keys()) {
    if (isSmall(func)) unit.module.optimizeFunction(unit.convention(func).name);
  }
}

/** Rejects only if the IR is malformed, which is a fault of the compiler's own. */
export async function emitWasm(program: Program, options: EmitOptions = {}): Promise<Uint8Array> {
  const { fast = false, target = "threads", interleave = false } = options;
  if (interleave) addSwitchPoints(program);
  await loadBinaryen();
  // Binaryen's settings are global, so nothing below may wait.
  binaryen.setDebugInfo(true);
  binaryen.setOptimizeLevel(fast ? 2 : 0);
  binaryen.setShrinkLevel(0);
  const core = new Core(target);
  try {
    const unit = new Unit(program, core);
    for (const [func, addressed] of unit.survey.functions) emitFunction(unit, func, addressed);
    link(unit);
    options.onLayout?.((global) => unit.memory.addresses.get(global));
    if (fast) optimize(unit);
    return core.finish();
  } finally {
    core.module.dispose();
  }
}
