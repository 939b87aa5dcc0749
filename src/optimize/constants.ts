// Works out operators on constants, exactly as the emitted code would. What would trap is left for run time.

import { FALSE, TRUE, constant, isReal, isSigned } from "../ir/build.js";
import type { BinaryOp, Expr, ScalarType, UnaryOp } from "../ir/ir.js";
import { sizeOf } from "../ir/layout.js";

export type Constant = Expr & { kind: "const" };

export const bitsOf = (type: ScalarType): number => (type === "bool" ? 1 : sizeOf(type) * 8);
export const integerOf = (expr: Expr): bigint | undefined =>
  expr.kind === "const" && typeof expr.value === "bigint" ? expr.value : undefined;

export function wrapped(type: ScalarType, value: bigint): Expr {
  const bits = bitsOf(type);
  return {
    kind: "const",
    type,
    value: isSigned(type) ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value),
  };
}

const truth = (holds: boolean): Expr => (holds ? TRUE : FALSE);

/** JavaScript does not keep the sign of a NaN, which a program can see. */
const rounded = (type: ScalarType, value: number): Expr | undefined =>
  Number.isNaN(value) ? undefined : constant(type, type === "f32" ? Math.fround(value) : value);
const realOf = ({ type, value }: Constant): number =>
  type === "f32" ? Math.fround(Number(value)) : Number(value);

export function evaluateUnary(op: UnaryOp, operand: Constant): Expr | undefined {
  const { type, value } = operand;
  if (typeof value === "number") {
    if (op === "neg") return rounded(type, -realOf(operand));
    const exact = op === "abs" || op === "sqrt" || op === "floor" || op === "ceil" || op === "trunc";
    return exact ? rounded(type, Math[op](realOf(operand))) : undefined;
  }
  if (op === "not" || op === "complement") return wrapped(type, ~value);
  if (op === "neg" || op === "abs") return op === "abs" && value > 0n ? operand : wrapped(type, -value);
  return undefined;
}

function compare<T extends bigint | number>(op: BinaryOp, a: T, b: T): Expr | undefined {
  if (op === "eq" || op === "ne") return truth((a === b) === (op === "eq"));
  if (op === "lt" || op === "le") return truth(op === "lt" ? a < b : a <= b);
  if (op === "gt" || op === "ge") return truth(op === "gt" ? a > b : a >= b);
  return undefined;
}

function onReals(op: BinaryOp, type: ScalarType, a: number, b: number): Expr | undefined {
  if (op === "add" || op === "sub") return rounded(type, op === "add" ? a + b : a - b);
  if (op === "mul" || op === "div") return rounded(type, op === "mul" ? a * b : a / b);
  return op === "min" || op === "max" ? rounded(type, Math[op](a, b)) : compare(op, a, b);
}

export function evaluateBinary(op: BinaryOp, left: Constant, right: Constant): Expr | undefined {
  const { type, value: a } = left;
  const b = right.value;
  if (typeof a === "number" || typeof b === "number") return onReals(op, type, realOf(left), realOf(right));
  switch (op) {
    case "add":
      return wrapped(type, a + b);
    case "sub":
      return wrapped(type, a - b);
    case "mul":
      return wrapped(type, a * b);
    case "div":
    case "rem":
      return b === 0n ? undefined : wrapped(type, op === "div" ? a / b : a % b);
    case "and":
      return wrapped(type, a & b);
    case "or":
      return wrapped(type, a | b);
    case "xor":
      return wrapped(type, a ^ b);
    case "shl":
    case "shr": {
      const count = b & (bitsOf(type) === 64 ? 63n : 31n);
      return wrapped(type, op === "shl" ? a << count : a >> count);
    }
    default:
      return compare(op, a, b);
  }
}

export function evaluateConvert(operand: Constant, type: ScalarType): Expr | undefined {
  const { value } = operand;
  if (typeof value === "bigint") {
    if (type === "bool") return truth(value !== 0n);
    if (!isReal(type)) return wrapped(type, value);
    // Going through a double could round twice.
    return type === "f64" || Number.isSafeInteger(Number(value)) ? rounded(type, Number(value)) : undefined;
  }
  const real = realOf(operand);
  if (type === "bool") return truth(real !== 0);
  if (isReal(type)) return rounded(type, real);
  if (!Number.isFinite(real)) return undefined;
  const whole = BigInt(Math.trunc(real));
  const result = wrapped(type, whole);
  return integerOf(result) === whole ? result : undefined;
}
