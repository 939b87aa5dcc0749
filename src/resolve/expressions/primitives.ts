// `__primitive("name", ...)`: what the library cannot say in Chapel. These work on values and memory.

import type { Location } from "../../diagnostics/diagnostic.js";
import * as build from "../../ir/build.js";
import type * as ir from "../../ir/ir.js";
import type * as ast from "../../syntax/ast.js";
import { callLibrary } from "../calls/calls.js";
import type { Context } from "../context.js";
import { lazyOperand } from "../loops/lazy.js";
import { classNameOf, headerField } from "../objects/classes.js";
import { GENERATED, sure, unsupported } from "../problems.js";
import { irType } from "../types/representation.js";
import {
  borrowed,
  classOf,
  type ClassType,
  compositeOf,
  INT,
  pointerTo,
  type PointerType,
  type Primitive,
  UINT32,
} from "../types/types.js";
import { convertNumber } from "../values/convert.js";
import { deinit, own } from "../values/deinit.js";
import { initialValue } from "../values/initialize.js";
import {
  addressOf,
  boolParam,
  type Operand,
  pin,
  placeOf,
  read,
  rvalue,
  snapshot,
  textOf,
  typeOperand,
  voidValue,
} from "../values/operand.js";
import { resolveAll } from "./expressions.js";
import { QUERIES } from "./queries.js";

/** Operands that a primitive does not take are absent, whatever their type says. */
export type PrimitiveArguments = readonly [Operand, Operand, Operand, ...Operand[]];
export type Handler = (cx: Context, operands: PrimitiveArguments, at: Location) => Operand | void;

const pointeeOf = (pointer: Operand): [PointerType["pointee"], ir.Place] => {
  const { pointee } = pointer.type as PointerType;
  return [pointee, build.deref(read(pointer), irType(pointee))];
};

const unary =
  (op: ir.UnaryOp): Handler =>
  (_, [x]) =>
    rvalue(x.type, build.unary(op, read(x)));
const binary =
  (op: ir.BinaryOp): Handler =>
  (cx, [x, y]) =>
    rvalue(x.type, build.binary(op, read(x), read(convertNumber(cx, y, x.type as Primitive))));
const bare =
  (op: ir.IntrinsicOp): Handler =>
  (cx) =>
    cx.emit({ kind: "intrinsic", op, args: [] });

const atomic =
  (op: ir.IntrinsicOp): Handler =>
  (cx, [pointer, ...operands]) => {
    const [type] = pointeeOf(pointer);
    const result = op === "atomicStore" ? undefined : build.local("earlier", irType(type));
    cx.emit({
      kind: "intrinsic",
      op,
      args: [read(pointer), ...operands.map((each) => read(convertNumber(cx, each, type as Primitive)))],
      result,
    });
    return result && rvalue(type, result);
  };

const UNARY: readonly ir.UnaryOp[] = [
  "abs",
  "sqrt",
  "floor",
  "ceil",
  "trunc",
  "nearest",
  "clz",
  "ctz",
  "popcount",
];
const ATOMIC: readonly ir.IntrinsicOp[] = [
  "atomicLoad",
  "atomicStore",
  "atomicAdd",
  "atomicSub",
  "atomicAnd",
  "atomicOr",
  "atomicXor",
  "atomicExchange",
  "atomicCompareExchange",
];

const PRIMITIVES: Record<string, Handler> = {
  ...Object.fromEntries(UNARY.map((op) => [op, unary(op)])),
  ...Object.fromEntries(ATOMIC.map((op) => [op, atomic(op)])),
  copysign: binary("copysign"),
  // Unlike `/` and `%`, these never check for zero.
  divide: binary("div"),
  remainder: binary("rem"),
  fence: bare("fence"),
  trap: bare("trap"),
  observe: bare("observe"),
  checks: (cx) => boolParam(cx.compilation.checks),
  site: (cx, _, at) => rvalue(UINT32, cx.siteExpr(at)),
  bitcast: (_, [{ type }, x]) =>
    rvalue(type, { kind: "bitcast", type: build.scalarOf(irType(type)), operand: read(x) }),

  address: (cx, [x]) => rvalue(pointerTo(x.type), addressOf(cx, x)),
  /** Memory of this type may be reached in ways that its type does not show. */
  pun: (cx, [{ type }]) => void cx.compilation.punned.add(irType(type)),
  copy: (cx, [to, from, bytes]) =>
    cx.emit({
      kind: "intrinsic",
      op: "copy",
      args: [read(to), read(from), build.convert(read(bytes), "u32")],
    }),
  initAt(cx, [pointer, value], at) {
    const [type, place] = pointeeOf(pointer);
    cx.assign(place, initialValue(cx, typeOperand(type), value, at).expr);
  },
  takeAt(cx, [pointer]) {
    const [type, place] = pointeeOf(pointer);
    return own(cx, rvalue(type, cx.temp(place)));
  },
  deinitAt: (cx, [pointer]) => deinit(cx, ...pointeeOf(pointer)),

  /** Iterates over `count` ints from `start` by `step`. */
  counted(cx, [start, step, count]) {
    const [first, stride, trips] = [start, step, count].map((each) =>
      read(snapshot(cx, convertNumber(cx, each, INT))),
    ) as [ir.Expr, ir.Expr, ir.Expr];
    return lazyOperand(
      { kind: "counted", start: first, step: stride, trips: build.convert(trips, "u64") },
      INT,
      false,
    );
  },

  adopt(cx, [object, name]) {
    const { object: type, nilable } = object.type as ClassType;
    const manager = textOf(name) as ast.Manager;
    const pointer = cx.temp(read(object));
    if (manager === "shared")
      cx.when(build.binary("ne", pointer, build.NULL), (inner) =>
        inner.assign(headerField(pointer, "references"), build.constant("u32", 1)),
      );
    return own(cx, rvalue(classOf(type, manager, nilable), pointer));
  },
  release(cx, [owner]) {
    const place = placeOf(cx, pin(cx, owner));
    const pointer = cx.temp(place);
    cx.assign(place, build.NULL);
    return rvalue(classOf(compositeOf(owner.type), "unmanaged", true), pointer);
  },
  className: (cx, [object], at) => classNameOf(cx, read(object), at),

  /** Calls the named procedure with the object as its run-time class, and one scalar. */
  dispatch(cx, [name, object, extra], at) {
    const base = sure(compositeOf(object.type));
    const [self, other] = [build.local("object", "ptr"), build.local("extra", irType(extra.type))];
    const { compilation } = cx;
    const func = compilation.generate(
      `${textOf(name)} ${extra.type.id} `,
      base,
      () => build.func(textOf(name), { params: [self, other] }),
      (made) =>
        compilation.dispatch.define(made, base, GENERATED, (inner, type) => {
          callLibrary(
            inner,
            textOf(name),
            [rvalue(borrowed(type), self), rvalue(extra.type, other)],
            GENERATED,
          );
        }),
    );
    cx.call(func, [read(object), read(extra)], at);
  },
};

export function resolvePrimitive(cx: Context, { actuals, at }: ast.Call): Operand {
  const [first, ...rest] = actuals.map((each) => each.value);
  const name = first?.kind === "string" ? first.value : "";
  const handler = cx.scope.isLibrary ? (PRIMITIVES[name] ?? QUERIES[name]) : undefined;
  if (!handler) unsupported(at, `the primitive '${name}'`);
  return handler(cx, resolveAll(cx, rest) as unknown as PrimitiveArguments, at) ?? voidValue();
}
