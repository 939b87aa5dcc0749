// Questions about a block, each answered in one walk.

import type { Block, Counted, Expr, ForEach, Label, Local, Loop, Stmt } from "./ir.js";
import {
  eachDeclared,
  eachExpr,
  eachOperand,
  eachStmt,
  eachSubexpr,
  rootOf,
  someOperand,
  someStmt,
} from "./walk.js";

export type AnyLoop = Loop | Counted | ForEach;

export const isAnyLoop = (stmt: Stmt): stmt is AnyLoop =>
  stmt.kind === "loop" || stmt.kind === "counted" || stmt.kind === "forEach";
export const isYield = (stmt: Stmt): boolean => stmt.kind === "yield";
export const hasYield = (block: Block): boolean => someStmt(block, isYield);
/** For `someStmt`: stays within one task. */
export const sameTask = (stmt: Stmt): boolean => stmt.kind !== "spawn";

export function countStmts(block: Block, test?: (stmt: Stmt) => boolean): number {
  let count = 0;
  eachStmt(block, (stmt) => {
    if (test === undefined || test(stmt)) count++;
  });
  return count;
}

/** Each link of a long `else if` chain would otherwise look at all the rest. */
const elseGoesOn = new WeakMap<Stmt, boolean>();

/** False only if control surely does not go on to the next statement. */
export function goesOn(stmt: Stmt): boolean {
  switch (stmt.kind) {
    case "break":
    case "return":
    case "throw":
    case "loop":
      return false;
    case "intrinsic":
      return stmt.op !== "trap";
    case "if": {
      if (stmt.else.length === 0 || fallsThrough(stmt.then)) return true;
      let known = elseGoesOn.get(stmt);
      if (known === undefined) elseGoesOn.set(stmt, (known = fallsThrough(stmt.else)));
      return known;
    }
    case "block":
      return stmt.label !== undefined || fallsThrough(stmt.body);
    default:
      return true;
  }
}

export function fallsThrough(block: Block): boolean {
  const last = block.at(-1);
  return last === undefined || goesOn(last);
}

/** Whether a `return` or `break` leaves the block. */
export function jumpsOut(block: Block): boolean {
  const inner = new Set<Label>();
  return someStmt(block, (stmt) => {
    if (stmt.kind === "block" && stmt.label) inner.add(stmt.label);
    return stmt.kind === "return" || (stmt.kind === "break" && !inner.has(stmt.label));
  });
}

/** Each mention of a local in the statement's own expressions. */
export function eachMention(stmt: Stmt, visit: (local: Local) => void): void {
  eachSubexpr(stmt, (expr) => expr.kind === "local" && visit(expr));
}

export const mentions = (expr: Expr, local: Local): boolean =>
  expr === local || someOperand(expr, (operand) => mentions(operand, local));

/** The number of statements and expressions, as a measure of the code that a block becomes. */
export function weightOf(block: Block): number {
  let weight = 0;
  const count = ({ kind }: Expr): void => {
    if (kind !== "field" && kind !== "struct" && kind !== "address") weight++;
  };
  eachStmt(block, (stmt) => {
    weight++;
    eachSubexpr(stmt, count);
  });
  return weight;
}

/** Whether the block ends the program, if it gets to its end. Such code runs at most once. */
export function halts(block: Block): boolean {
  const last = block.at(-1);
  return last?.kind === "intrinsic" && last.op === "trap";
}

/** The locals that the block names without declaring them, in order of first mention. */
export function freeLocals(block: Block): Set<Local> {
  const declared = new Set<Local>();
  const free = new Set<Local>();
  const declare = (local: Local): void => void declared.add(local);
  const mention = (local: Local): void => void (declared.has(local) || free.add(local));
  eachStmt(block, (stmt) => {
    eachMention(stmt, mention);
    eachDeclared(stmt, declare);
  });
  return free;
}

/** The local of which the statement assigns all or part. */
export function assignedLocal(stmt: Stmt): Local | undefined {
  const root = stmt.kind === "assign" ? rootOf(stmt.target) : undefined;
  return root?.kind === "local" ? root : undefined;
}

/** Adds the locals that are written after their declaration, or whose address is taken. */
export function mutableLocals(block: Block, mutable = new Set<Local>()): Set<Local> {
  const walk = (expr: Expr): void => {
    const root = expr.kind === "address" ? rootOf(expr.of) : undefined;
    if (root?.kind === "local") mutable.add(root);
    else eachOperand(expr, walk);
  };
  eachStmt(block, (stmt) => {
    const written = assignedLocal(stmt);
    if (written) mutable.add(written);
    eachExpr(stmt, walk);
  });
  return mutable;
}
