// One walk over a low program, which finds what must be known before any code is written.

import { rootsOf } from "../ir/calls.js";
import type { Block, Expr, Func, Global, Hole, Local, Program, Stmt } from "../ir/ir.js";
import { eachStmt, eachSubexpr, rootOf, someStmt } from "../ir/walk.js";
import { PARKING_EXPORTS } from "./core.js";

export interface Survey {
  /** Every reachable function, with its locals whose address is taken. */
  readonly functions: ReadonlyMap<Func, ReadonlySet<Local>>;
  /** The program's, and then those that prebuilt code starts. */
  readonly tasks: readonly Func[];
  /** The tasks, and the callees of all but prebuilt code. */
  readonly called: ReadonlySet<Func>;
  /** The functions that can park their task, directly or through a callee. */
  readonly parking: ReadonlySet<Func>;
  readonly globals: ReadonlySet<Global>;
  readonly data: ReadonlySet<string>;
}

export function notLowered(kind: string): never {
  throw new Error(`a '${kind}' node reached the emitter without being lowered`);
}

const parksItself = (stmt: Stmt): boolean => stmt.kind === "core" && PARKING_EXPORTS.has(stmt.name);

export function canPark(block: Block, parking: ReadonlySet<Func>): boolean {
  return someStmt(block, (stmt) => (stmt.kind === "call" ? parking.has(stmt.callee) : parksItself(stmt)));
}

export function survey(program: Program): Survey {
  const functions = new Map(rootsOf(program).map((root) => [root, new Set<Local>()]));
  const tasks = new Set(program.tasks);
  const callers = new Map<Func, Set<Func>>();
  const parking = new Set<Func>();
  const globals = new Set<Global>();
  const data = new Set<string>();
  const reach = (callee: Func): void => void (functions.has(callee) || functions.set(callee, new Set()));

  function visitHole({ target }: Hole): void {
    if (target.kind === "task") tasks.add(target.callee);
    if (target.kind === "function" || target.kind === "task") reach(target.callee);
    if (target.kind !== "addressOf") return;
    if (typeof target.of === "string") data.add(target.of);
    else globals.add(target.of);
  }

  // Both loops also visit what they add.
  for (const [func, addressed] of functions) {
    const visitExpr = (expr: Expr): void => {
      if (expr.kind === "global") globals.add(expr);
      else if (expr.kind === "data") data.add(expr.bytes);
      else if (expr.kind === "address") {
        const root = rootOf(expr.of);
        if (root.kind === "local") addressed.add(root);
      }
    };
    eachStmt(func.body, (stmt) => {
      if (parksItself(stmt)) parking.add(func);
      if (stmt.kind === "call") {
        reach(stmt.callee);
        callers.set(stmt.callee, (callers.get(stmt.callee) ?? new Set<Func>()).add(func));
      }
      eachSubexpr(stmt, visitExpr);
    });
    func.compiled?.holes.forEach(visitHole);
    func.compiled?.withoutThreads?.holes.forEach(visitHole);
  }
  for (const func of parking) callers.get(func)?.forEach((caller) => parking.add(caller));
  return { functions, tasks: [...tasks], called: new Set([...callers.keys(), ...tasks]), parking, globals, data };
}
