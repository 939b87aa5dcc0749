// Which of the library's functions cannot be prebuilt.

import { callOrder, functionsReaching } from "../ir/calls.js";
import { contentsOf } from "../ir/contents.js";
import type { Expr, Func, Stmt } from "../ir/ir.js";
import { eachCallee, eachSubexpr } from "../ir/walk.js";

function someSubexpr(stmt: Stmt, test: (expr: Expr) => boolean): boolean {
  let found = false;
  eachSubexpr(stmt, (expr) => (found ||= test(expr)));
  return found;
}

/** The functions whose high IR depends on the rest of the program, or that `link` comes too late for. */
export function unfitAmong(
  functions: readonly Func[],
  needs: ReadonlyMap<Expr, unknown>,
  wholeProgram: ReadonlySet<Func | Expr>,
): Set<Func> {
  const iterators = functions.filter(({ iterator }) => iterator);
  const { recursive } = callOrder(iterators, (func) =>
    contentsOf(func).callees.filter((each) => each.iterator),
  );
  const isUnfit = (func: Func): boolean => wholeProgram.has(func) || recursive.has(func);
  const isForeign = (expr: Expr): boolean =>
    (expr.kind === "global" || wholeProgram.has(expr)) && !needs.has(expr);
  const unfit = functionsReaching(functions, (stmt) => {
    // A `begin` makes the program wait at its end.
    let found = (stmt.kind === "spawn" && !stmt.group) || someSubexpr(stmt, isForeign);
    eachCallee(stmt, (callee) => (found ||= isUnfit(callee)));
    return found;
  });
  return new Set([...unfit, ...functions.filter(isUnfit)]);
}
