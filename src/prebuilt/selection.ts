// Which of the library's functions can be prebuilt, and which of those can be emitted too.

import { callOrder, calleesOf, eachCallee, functionsReaching } from "../ir/calls.js";
import type { Expr, Func, Stmt } from "../ir/ir.js";
import { eachSubexpr, someStmt } from "../ir/walk.js";
import type { WholeLibrary } from "../resolve/prebuilt/whole-library.js";

function someSubexpr(stmt: Stmt, test: (expr: Expr) => boolean): boolean {
  let found = false;
  eachSubexpr(stmt, (expr) => (found ||= test(expr)));
  return found;
}

/** The functions whose high IR depends on the rest of the program, or that `link` comes too late for. */
export function unfitAmong(functions: readonly Func[], { needs, wholeProgram }: WholeLibrary): Set<Func> {
  const iterators = functions.filter(({ iterator }) => iterator);
  const { recursive } = callOrder(iterators, ({ body }) =>
    [...calleesOf(body)].filter((each) => each.iterator),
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

/** The program's optimizer must see which fields a pointer can reach. */
function mayGiveFieldAddress({ result, body }: Func): boolean {
  const isFieldAddress = (expr: Expr): boolean => expr.kind === "address" && expr.of.kind === "field";
  return (
    result === "ptr" && someStmt(body, (stmt) => stmt.kind !== "call" && someSubexpr(stmt, isFieldAddress))
  );
}

/** Programs need the IR of a function that they may inline. */
export const isEmittable = (func: Func, inlinable: ReadonlySet<Func>): boolean =>
  !inlinable.has(func) && !mayGiveFieldAddress(func);
