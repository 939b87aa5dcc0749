// Constructors for the typed tree's places and expressions.

import type { Location } from "../../diagnostics/diagnostic.js";
import { sure } from "../../sure.js";
import type { FieldSymbol, VariableSymbol } from "../scopes/symbols.js";
import type { ParamValue } from "../types/params.js";
import { ADDRESS, BOOL, INT, isScalar, numeric, type TupleType, type Type, UINT32 } from "../types/types.js";
import type { BinaryOp, Expr, HeaderPart, Local, Place, Routine, Stmt, UnaryOp } from "./tree.js";

const COMPARISONS: ReadonlySet<BinaryOp> = new Set(["eq", "ne", "lt", "le", "gt", "ge"]);
const PLACES: ReadonlySet<Expr["kind"]> = new Set([
  "local",
  "global",
  "field",
  "component",
  "tag",
  "header",
  "deref",
  "element",
]);

export const isPlace = (expr: Expr): expr is Place => PLACES.has(expr.kind);
export const isConstant = (expr: Expr): expr is Expr & { kind: "literal" } =>
  expr.kind === "literal" && isScalar(expr.type);

/** A type that has values needs the types of all its fields before the program is finished. */
export function stored<T extends Type>(type: T): T {
  if (type.kind === "tuple" && !type.isStored) {
    type.isStored = true;
    type.elements.forEach(stored);
  } else if (type.kind === "composite" && !type.isStored) {
    type.isStored = true;
    if (!type.generic) type.symbol.scope.compilation.storedTypes.push(type);
  }
  return type;
}

export const local = (name: string, type: Type): Local => ({
  kind: "local",
  name,
  type: stored(type),
  isReference: false,
  isOwner: false,
  symbol: undefined,
});

export const global = (name: string, type: Type, symbol?: VariableSymbol): Place & { kind: "global" } => ({
  kind: "global",
  name,
  type: stored(type),
  symbol,
});

export function routine(name: string, traits: Partial<Routine> = {}): Routine {
  return {
    name,
    params: [],
    result: undefined,
    body: [],
    iterator: false,
    throws: false,
    inline: false,
    mayWait: false,
    prebuilt: undefined,
    lifetimes: undefined,
    ...traits,
  };
}

export const literal = (type: Type, value: ParamValue): Expr => ({
  kind: "literal",
  type: stored(type),
  value,
});

export const constant = (type: Type, value: bigint | number): Expr =>
  literal(type, type.kind === "real" || type.kind === "imag" ? Number(value) : BigInt(value));

export const TRUE = constant(BOOL, 1);
export const FALSE = constant(BOOL, 0);
export const NIL = constant(ADDRESS, 0);
export const TRAP: Stmt = { kind: "intrinsic", op: "trap", args: [] };

export const zero = (type: Type): Expr =>
  isScalar(type) ? constant(type, 0) : { kind: "zero", type: stored(type) };

export const components = (type: Type, parts: readonly Expr[]): Expr => ({
  kind: "components",
  type: stored(type),
  parts,
});

export function component(of: Place, index: number): Place {
  const whole = of.type;
  const type =
    whole.kind === "complex" ? numeric("real", whole.bits / 2) : (whole as TupleType).elements[index];
  return { kind: "component", type: sure(type), of, index };
}

export const tag = (of: Place): Place => ({ kind: "tag", type: UINT32, of });
export const header = (pointer: Expr, part: HeaderPart): Place => ({
  kind: "header",
  type: UINT32,
  pointer,
  part,
});

export function deref(pointer: Expr, type: Type): Place {
  return pointer.kind === "address" && pointer.of.type === type
    ? pointer.of
    : { kind: "deref", type: stored(type), pointer };
}

export const element = (pointer: Expr, index: Expr, type: Type): Place => ({
  kind: "element",
  type: stored(type),
  pointer,
  index,
});

export const address = (of: Place): Expr =>
  of.kind === "deref" ? of.pointer : { kind: "address", type: ADDRESS, of };

export const unary = (op: UnaryOp, operand: Expr): Expr => ({
  kind: "unary",
  type: operand.type,
  op,
  operand,
});
export const not = (operand: Expr): Expr => unary("not", operand);

export function binary(op: BinaryOp, left: Expr, right: Expr): Expr {
  return { kind: "binary", type: COMPARISONS.has(op) ? BOOL : left.type, op, left, right };
}

export const convert = (operand: Expr, type: Type): Expr =>
  operand.type === type ? operand : { kind: "convert", type, operand };

export function choose(condition: Expr, then: Expr, otherwise: Expr): Expr {
  return { kind: "choose", type: then.type, condition, then, else: otherwise };
}

export const site = (at: Location): Expr => ({ kind: "site", type: UINT32, at });

export const layout = (of: Type, field?: FieldSymbol): Expr => ({
  kind: "layout",
  type: INT,
  of: stored(of),
  field,
});
