// The typing rules of expressions, for the verifier. Each check throws an Error that says what is wrong.

import { isComparison, isReal, isSigned } from "./build.js";
import type { BinaryOp, Expr, Type, UnaryOp } from "./ir.js";
import { sizeOf } from "./layout.js";

export const isInteger = (type: Type): boolean => typeof type === "string" && /^[iu]/.test(type);
const nameOf = (type: Type | undefined): string =>
  typeof type === "object" ? type.name : (type ?? "nothing");

export function ensure(holds: boolean, complaint: string): asserts holds {
  if (!holds) throw new Error(complaint);
}

export function ensureType(what: string, found: Type | undefined, expected: Type | undefined): void {
  if (found !== expected) throw new Error(`${what} should be ${nameOf(expected)}, but is ${nameOf(found)}`);
}

export function ensureTypes(what: string, found: readonly Expr[], expected: readonly { type: Type }[]): void {
  ensure(found.length === expected.length, `expected ${expected.length} ${what}s, found ${found.length}`);
  found.forEach(({ type }, index) => ensureType(`${what} ${index}`, type, expected[index]?.type));
}

function accepts(op: UnaryOp | BinaryOp, type: Type): boolean {
  switch (op) {
    case "not":
      return type === "bool";
    case "complement":
    case "clz":
    case "ctz":
    case "popcount":
    case "shl":
    case "shr":
      return isInteger(type) || type === "ptr";
    case "sqrt":
    case "floor":
    case "ceil":
    case "trunc":
    case "nearest":
    case "min":
    case "max":
    case "copysign":
      return isReal(type);
    case "and":
    case "or":
    case "xor":
      return typeof type === "string" && !isReal(type);
    case "neg":
    case "abs":
    case "add":
    case "sub":
    case "mul":
    case "div":
    case "rem":
      return typeof type === "string" && type !== "bool";
    default:
      return typeof type === "string";
  }
}

function fits(value: bigint | number, type: Type): boolean {
  if (typeof value === "number" || isReal(type)) return typeof value === "number" && isReal(type);
  const bits = type === "bool" ? 1 : sizeOf(type) * 8;
  return value === (isSigned(type) ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value));
}

/** Checks one node against its operands' types, and not the operands themselves. */
export function checkTypes(expr: Expr): void {
  switch (expr.kind) {
    case "field":
      ensure(typeof expr.of.type !== "string", "a field is taken of a scalar");
      return ensureType("the field", expr.type, expr.of.type.fields[expr.index]?.type);
    case "element":
      ensure(isInteger(expr.index.type), "an element's index is not an integer");
      return ensureType("the pointer", expr.pointer.type, "ptr");
    case "deref":
      return ensureType("the pointer", expr.pointer.type, "ptr");
    case "const":
      return ensure(fits(expr.value, expr.type), `${expr.value} is not a value of ${expr.type}`);
    case "struct":
      return ensureTypes("field", expr.fields, expr.type.fields);
    case "unary":
      ensure(accepts(expr.op, expr.operand.type), `${expr.op} does not take ${nameOf(expr.operand.type)}`);
      return ensureType(`the result of ${expr.op}`, expr.type, expr.operand.type);
    case "binary":
      ensure(accepts(expr.op, expr.left.type), `${expr.op} does not take ${nameOf(expr.left.type)}`);
      ensureType(`the right operand of ${expr.op}`, expr.right.type, expr.left.type);
      return ensureType(
        `the result of ${expr.op}`,
        expr.type,
        isComparison(expr.op) ? "bool" : expr.left.type,
      );
    case "convert":
      return ensure(typeof expr.operand.type === "string", "a struct is converted");
    case "bitcast":
      ensure(isReal(expr.type) !== isReal(expr.operand.type), "a bitcast needs one real and one integer");
      return ensure(sizeOf(expr.type) === sizeOf(expr.operand.type), "a bitcast changes the width");
    case "choose":
      ensureType("the condition", expr.condition.type, "bool");
      ensureType("the first choice", expr.then.type, expr.type);
      return ensureType("the second choice", expr.else.type, expr.type);
    default:
  }
}
