// One walk over a low program, which finds what must be known before any code is written.

import { rootsOf } from "../ir/calls.js";
import type { Block, Expr, Func, Global, Local, Program, Stmt } from "../ir/ir.js";
import { eachExpr, eachOperand, eachStmt, rootOf, someStmt } from "../ir/walk.js";
import { PARKING_EXPORTS } from "./core.js";

export interface Survey {
  /** Every reachable function, with its locals whose address is taken. */
  readonly functions: ReadonlyMap<Func, ReadonlySet<Local>>;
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
  const callers = new Map<Func, Set<Func>>();
  const parking = new Set<Func>();
  const globals = new Set<Global>();
  const data = new Set<string>();

  // Both loops also visit what they add.
  for (const [func, addressed] of functions) {
    const reach = (callee: Func): void => void (functions.has(callee) || functions.set(callee, new Set()));
    for (const { target } of func.compiled?.holes ?? []) {
      if (target.kind === "function") reach(target.callee);
      else if (target.kind !== "addressOf") continue;
      else if (typeof target.of === "string") data.add(target.of);
      else globals.add(target.of);
    }
    const visitExpr = (expr: Expr): void => {
      if (expr.kind === "global") globals.add(expr);
      else if (expr.kind === "data") data.add(expr.bytes);
      else if (expr.kind === "address") {
        const root = rootOf(expr.of);
        if (root.kind === "local") addressed.add(root);
      }
      eachOperand(expr, visitExpr);
    };
    eachStmt(func.body, (stmt) => {
      if (parksItself(stmt)) parking.add(func);
      if (stmt.kind === "call") {
        reach(stmt.callee);
        callers.set(stmt.callee, (callers.get(stmt.callee) ?? new Set<Func>()).add(func));
      }
      eachExpr(stmt, visitExpr);
    });
  }
  for (const func of parking) callers.get(func)?.forEach((caller) => parking.add(caller));
  return { functions, parking, globals, data };
}
