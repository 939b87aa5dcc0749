// Recognizes an assignment that folds a value into a local, such that parts of the loop can be folded apart.

import { constant, isComparison, isReal, scalarOf } from "../../ir/build.js";
import { mentions } from "../../ir/facts.js";
import type { BinaryOp, Expr, Local, ScalarType } from "../../ir/ir.js";
import { mapOperands } from "../../ir/walk.js";
import { binary } from "../algebra.js";
import { integerOf, wrapped } from "../constants.js";

export interface Reduction {
  /** What a part starts from. */
  readonly start: Expr;
  /** The operator that joins two parts, if one does. */
  readonly op?: BinaryOp;
  /** The local's new value, with a finished part folded in. */
  merge(part: Expr): Expr;
}

const REAL_IDENTITIES: Partial<Record<BinaryOp, number>> = { add: -0, mul: 1, min: Infinity, max: -Infinity };
const INTEGER_IDENTITIES: Partial<Record<BinaryOp, bigint>> = { add: 0n, mul: 1n, and: -1n, or: 0n, xor: 0n };

export function identityOf(op: BinaryOp, type: ScalarType): Expr | undefined {
  const identity = isReal(type) ? REAL_IDENTITIES[op] : INTEGER_IDENTITIES[op];
  if (identity === undefined) return undefined;
  return typeof identity === "number" ? constant(type, identity) : wrapped(type, identity);
}

/** Whether `expr` is `target` with other terms joined to it by `op`. */
function accumulates(expr: Expr, target: Local, op: BinaryOp): boolean {
  if (expr.kind !== "binary") return expr === target;
  const { left, right } = expr;
  if (mentions(left, target)) {
    return (
      (expr.op === op || (expr.op === "sub" && op === "add")) &&
      !mentions(right, target) &&
      accumulates(left, target, op)
    );
  }
  return expr.op === op && accumulates(right, target, op);
}

function arithmetic(target: Local, value: Expr & { kind: "binary" }): Reduction | undefined {
  const type = scalarOf(target.type);
  const op = value.op === "sub" ? "add" : value.op;
  const start = identityOf(op, type);
  if (start === undefined || !accumulates(value, target, op)) return undefined;
  return { start, op, merge: (part) => binary(op, target, part) };
}

/** Whether the test orders `a` and `b`, perhaps letting a NaN win. */
function orders(test: Expr, a: Expr, b: Expr): boolean {
  if (test.kind === "choose") {
    const { else: last } = test;
    const isNanTest = last.kind === "binary" && last.op === "ne" && last.left === a && last.right === a;
    return isNanTest && integerOf(test.then) === 1n && orders(test.condition, a, b);
  }
  if (test.kind !== "binary" || !isComparison(test.op) || test.op === "eq" || test.op === "ne") return false;
  return (test.left === a && test.right === b) || (test.left === b && test.right === a);
}

/** A minimum or a maximum. Seeing a value twice does no harm, so each part starts from the local itself. */
function extreme(target: Local, value: Expr & { kind: "choose" }): Reduction | undefined {
  const { condition, then, else: otherwise } = value;
  const term = then === target ? otherwise : otherwise === target ? then : undefined;
  if (term?.kind !== "local" || term === target || !orders(condition, then, otherwise)) return undefined;
  const merge = (part: Expr): Expr => {
    const replace = (expr: Expr): Expr => (expr === term ? part : mapOperands(expr, replace));
    return replace(value);
  };
  return { start: target, merge };
}

/** `target = value` must be the only statement of the loop that names `target`. */
export function reductionOf(target: Local, value: Expr): Reduction | undefined {
  if (value.kind === "binary") return arithmetic(target, value);
  return value.kind === "choose" ? extreme(target, value) : undefined;
}
