// What an expression resolves to: a type, a param, a run-time value, or a tuple of these not yet built.

import * as build from "../../ir/build.js";
import type * as ir from "../../ir/ir.js";
import type { Context } from "../context.js";
import { sure } from "../problems.js";
import type { VariableSymbol } from "../scopes/symbols.js";
import { EMPTY, irType } from "../types/representation.js";
import { BOOL, INT, isText, NOTHING, tupleOf, type TupleType, type Type, VOID } from "../types/types.js";
import { codepointCount, type ParamValue } from "./params.js";

export interface TypeOperand {
  readonly kind: "type";
  readonly type: Type;
  /** An array type's domain and element type, as `runtimeTypeOf` lays them out. Emitted only if needed. */
  readonly runtime?: (cx: Context) => ir.Expr;
  /** For the bare name of a type whose generic fields all have defaults: the type without them. */
  readonly open?: Type;
}
export interface Param {
  readonly kind: "param";
  readonly type: Type;
  readonly value: ParamValue;
}
/** Why a value may not be changed: "const 'x'", and perhaps what to write instead. */
export interface Constness {
  readonly what: string;
  readonly hint?: string;
  /** Changing the whole, unlike a part, is only deprecated. */
  readonly wholeIsDeprecated?: boolean;
  /** Fields that may be changed all the same. */
  readonly spares?: (type: Type) => boolean;
}
export interface Value {
  readonly kind: "value";
  readonly type: Type;
  readonly expr: ir.Expr;
  /** It names storage that outlasts the statement, so `expr` is a place. */
  readonly lvalue?: boolean;
  readonly constness?: Constness;
  /** A constant that reading it would give. */
  readonly known?: ir.Expr;
  /** Takes the value over, so that its owner no longer deinitializes it. False if it must be copied. */
  readonly tryMove?: (cx: Context) => boolean;
  /** Told when the value is about to be changed: infers `ref` intents, picks `ref` overloads. */
  readonly onMutate?: () => void;
  /** Told when the value is about to be referred to: picks `const ref` overloads. */
  readonly onRefer?: () => void;
  /** The variable that it is, whole. */
  readonly variable?: VariableSymbol;
  /** Set on the first mention of a variable that an `out` formal may initialize. */
  readonly splitInit?: (cx: Context, value: Operand | undefined) => Operand;
  /** The scope depth at which its storage dies, and at which the object it borrows does. 0 outlives the procedure. */
  readonly storageDepth?: number;
  readonly borrowDepth?: number;
}
/** A tuple expression, zippered index or variable argument list. Its elements keep their identity. */
export interface Pack {
  readonly kind: "pack";
  readonly type: TupleType;
  readonly elements: readonly Operand[];
}
export type Static = TypeOperand | Param;
export type Operand = Static | Value | Pack;

export const typeOperand = (type: Type): TypeOperand => ({ kind: "type", type });
export const param = (type: Type, value: ParamValue): Param => ({ kind: "param", type, value });
export const intParam = (value: number | bigint): Param => param(INT, BigInt(value));
export const boolParam = (value: boolean): Param => param(BOOL, value);
export const rvalue = (type: Type, expr: ir.Expr): Value => ({ kind: "value", type, expr });
export const lvalue = (type: Type, expr: ir.Place, constness?: Constness): Value => ({
  kind: "value",
  type,
  expr,
  lvalue: true,
  constness,
});
export const pack = (elements: readonly Operand[]): Pack => ({
  kind: "pack",
  type: tupleOf(elements.map((each) => each.type)),
  elements,
});
export const voidValue = (): Value => rvalue(VOID, build.zero(EMPTY));
export const noneValue = (): Param => param(NOTHING, false);

/** Stands for some value of the type, where only types matter and no code is kept. */
export const standIn = (type: Type): Value => lvalue(type, build.local("standIn", irType(type)));

/** The `type` that a pointer points to. */
export const pointee = (type: Type, pointer: ir.Expr, constness?: Constness): Value =>
  lvalue(type, build.deref(pointer, irType(type)), constness);

export const isStatic = (operand: Operand): operand is Static =>
  operand.kind === "type" || operand.kind === "param";

/** For the library's own calls, which pass a param string. */
export const textOf = (operand: Operand): string => String((operand as Param).value);

export function valueKey(value: ParamValue): string {
  if (typeof value === "object") return `${valueKey(value.re)} ${valueKey(value.im)}`;
  return typeof value === "string" ? JSON.stringify(value) : Object.is(value, -0) ? "-0" : String(value);
}

export function staticKey(operand: Static): string {
  return operand.kind === "type" ? `t${operand.type.id}` : `p${operand.type.id}=${valueKey(operand.value)}`;
}

/** All that overload resolution can tell about an operand. */
export function operandKey(operand: Operand): string {
  if (operand.kind === "value") return `v${operand.type.id}`;
  if (operand.kind === "pack") return `(${operand.elements.map(operandKey).join()})`;
  return staticKey(operand) + (operand.kind === "type" && operand.runtime ? "r" : "");
}

function paramExpr({ type, value }: Param): ir.Expr {
  const target = irType(type);
  if (typeof target === "string") {
    return build.constant(target, typeof value === "bigint" ? value : Number(value));
  }
  if (typeof value === "object") {
    const part = build.scalarOf(sure(target.fields[0]).type);
    return {
      kind: "struct",
      type: target,
      fields: [build.constant(part, value.re), build.constant(part, value.im)],
    };
  }
  if (typeof value !== "string" || !isText(type)) return build.zero(target);
  const counts = [value.length, 0, codepointCount(type, value)].map((count) => build.constant("i32", count));
  return { kind: "struct", type: target, fields: [{ kind: "data", type: "ptr", bytes: value }, ...counts] };
}

/** The operand's bits. They are borrowed: nothing is copied in Chapel's sense. */
export function read(operand: Operand): ir.Expr {
  switch (operand.kind) {
    case "value":
      return operand.known ?? operand.expr;
    case "param":
      return paramExpr(operand);
    case "pack":
      return {
        kind: "struct",
        type: build.structOf(irType(operand.type)),
        fields: operand.elements.map(read),
      };
    case "type":
      return build.zero(EMPTY);
  }
}

/** Where the operand is, after putting it somewhere if it is nowhere. */
export function placeOf(cx: Context, operand: Operand): ir.Place {
  const expr = operand.kind === "value" ? operand.expr : read(operand);
  return build.isPlace(expr) ? expr : cx.temp(expr);
}

export const addressOf = (cx: Context, operand: Operand): ir.Expr => build.address(placeOf(cx, operand));

/** A field or element of `whole`: as constant, and as long-lived. */
export function partOf(whole: Operand, type: Type, place: ir.Place): Value {
  if (whole.kind !== "value") return rvalue(type, place);
  const { lvalue, onMutate, storageDepth, borrowDepth } = whole;
  let constness = whole.constness?.spares?.(type) ? undefined : whole.constness;
  if (constness?.wholeIsDeprecated) constness = { ...constness, wholeIsDeprecated: false };
  return { kind: "value", type, expr: place, lvalue, constness, onMutate, storageDepth, borrowDepth };
}

/** Fixes what the operand means now, so that it can be used later, and more than once. */
export function pin(cx: Context, operand: Operand): Operand {
  if (operand.kind === "pack") return pack(operand.elements.map((each) => pin(cx, each)));
  if (operand.kind !== "value") return operand;
  const { expr } = operand;
  const pinned = { ...operand, tryMove: undefined, variable: undefined };
  if (expr.kind === "local" || expr.kind === "global" || expr.kind === "const") return pinned;
  if (!build.isPlace(expr) || (!operand.lvalue && typeof expr.type === "string"))
    return { ...pinned, expr: cx.temp(expr) };
  if (expr.kind === "deref" && expr.pointer.kind === "local" && cx.compilation.references.has(expr.pointer))
    return pinned;
  return { ...pinned, expr: build.deref(cx.reference(build.address(expr)), expr.type) };
}

/** Like `pin`, but a scalar is read now rather than where it is used. */
export function snapshot(cx: Context, operand: Operand): Operand {
  if (operand.kind !== "value" || typeof operand.expr.type !== "string") return pin(cx, operand);
  const expr = read(operand);
  return {
    ...rvalue(operand.type, expr.kind === "const" ? expr : cx.temp(expr)),
    borrowDepth: operand.borrowDepth,
  };
}
