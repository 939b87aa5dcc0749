// What a function holds. Most passes concern few functions, and this lets them pass the others by.

import type { Contents, Func, Stmt } from "./ir.js";
import { eachCallee, eachStmt } from "./walk.js";

/** Not for code whose blocks still change. */
export function contentsOf(func: Func): Contents {
  const { body } = func;
  if (func.contents?.body === body) return func.contents;
  const kinds: Stmt["kind"][] = [];
  const callees = new Set<Func>();
  const add = (callee: Func): void => void callees.add(callee);
  eachStmt(body, (stmt) => {
    const { kind } = stmt;
    if (!kinds.includes(kind)) kinds.push(kind);
    if (kind === "call" || kind === "forEach") eachCallee(stmt, add);
  });
  return (func.contents = { body, kinds, callees: [...callees] });
}

export const holds = (func: Func, kind: Stmt["kind"]): boolean => contentsOf(func).kinds.includes(kind);

export const holdsLoop = (func: Func): boolean => holds(func, "loop") || holds(func, "counted");

export const callsSome = (func: Func, test: (callee: Func) => boolean): boolean =>
  contentsOf(func).callees.some(test);
