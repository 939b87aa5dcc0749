// Constructors for IR places and expressions. They work out result types and cancel `*&x` and `&*p`.

import type { BinaryOp, Expr, Func, Local, Place, ScalarType, StructType, Type, UnaryOp } from "./ir.js";

const COMPARISONS: ReadonlySet<BinaryOp> = new Set(["eq", "ne", "lt", "le", "gt", "ge"]);

export const isReal = (type: Type): boolean => type === "f32" || type === "f64";
export const isSigned = (type: Type): boolean => typeof type === "string" && type.startsWith("i");
export const isComparison = (op: BinaryOp): boolean => COMPARISONS.has(op);

export function isPlace(expr: Expr): expr is Place {
  const { kind } = expr;
  return kind === "local" || kind === "global" || kind === "field" || kind === "deref" || kind === "element";
}

export function scalarOf(type: Type): ScalarType {
  if (typeof type !== "string") throw new Error(`expected a scalar, found the struct ${type.name}`);
  return type;
}

export function structOf(type: Type): StructType {
  if (typeof type === "string") throw new Error(`expected a struct, found ${type}`);
  return type;
}

export const local = (name: string, type: Type): Local => ({ kind: "local", name, type });

export function func(name: string, traits: Partial<Func> = {}): Func {
  return {
    name,
    params: [],
    result: undefined,
    body: [],
    iterator: false,
    throws: false,
    inline: false,
    stub: undefined,
    prebuilt: undefined,
    contents: undefined,
    ...traits,
  };
}

export function constant(type: ScalarType, value: bigint | number): Expr {
  return { kind: "const", type, value: isReal(type) ? Number(value) : BigInt(value) };
}

export const TRUE = constant("bool", 1);
export const FALSE = constant("bool", 0);
export const NULL = constant("ptr", 0);

export const zero = (type: Type): Expr =>
  typeof type === "string" ? constant(type, 0) : { kind: "zero", type };

export function field(of: Place, index: number): Place {
  const struct = structOf(of.type);
  const member = struct.fields[index];
  if (member === undefined) throw new Error(`${struct.name} has no field ${index}`);
  return { kind: "field", type: member.type, of, index };
}

export function deref(pointer: Expr, type: Type): Place {
  return pointer.kind === "address" && pointer.of.type === type
    ? pointer.of
    : { kind: "deref", type, pointer };
}

export const element = (pointer: Expr, index: Expr, type: Type): Place => ({
  kind: "element",
  type,
  pointer,
  index,
});

export const address = (of: Place): Expr =>
  of.kind === "deref" ? of.pointer : { kind: "address", type: "ptr", of };

export const unary = (op: UnaryOp, operand: Expr): Expr => ({
  kind: "unary",
  type: scalarOf(operand.type),
  op,
  operand,
});

export const not = (operand: Expr): Expr => unary("not", operand);

export function binary(op: BinaryOp, left: Expr, right: Expr): Expr {
  return { kind: "binary", type: isComparison(op) ? "bool" : scalarOf(left.type), op, left, right };
}

export function convert(operand: Expr, type: ScalarType): Expr {
  return operand.type === type ? operand : { kind: "convert", type, operand };
}

export function choose(condition: Expr, then: Expr, otherwise: Expr): Expr {
  return { kind: "choose", type: scalarOf(then.type), condition, then, else: otherwise };
}
