// Finds where each local of a statement list is last named, so that its Wasm locals can serve another.
// Engines take time in proportion to a function's locals times its branches, which a long list would square.

import type { Block, Expr, Local, Stmt } from "../ir/ir.js";
import { declaredBy, eachBlock, eachExpr, eachOperand } from "../ir/walk.js";

/** A shorter list is not worth a walk. */
const SHORTEST_LIST = 32;

/** By position in the list: the locals declared in it that no later statement names. */
export function lastUsesIn(block: Block): ReadonlyMap<number, readonly Local[]> | undefined {
  if (block.length < SHORTEST_LIST) return undefined;
  const last = new Map<Local, number>();
  let position = 0;

  const visitExpr = (expr: Expr): void => {
    if (expr.kind === "local" && last.has(expr)) last.set(expr, position);
    else eachOperand(expr, visitExpr);
  };
  const visitBlock = (inner: Block): void => inner.forEach(visitStmt);
  function visitStmt(stmt: Stmt): void {
    eachExpr(stmt, visitExpr);
    eachBlock(stmt, visitBlock);
  }

  for (const stmt of block) {
    visitStmt(stmt);
    const declared = declaredBy(stmt);
    if (declared) last.set(declared, position);
    position++;
  }

  const ending = new Map<number, Local[]>();
  for (const [local, end] of last) {
    const others = ending.get(end);
    if (others) others.push(local);
    else ending.set(end, [local]);
  }
  return ending;
}
