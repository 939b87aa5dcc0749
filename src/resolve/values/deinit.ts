// The end of a value's life, and temporaries, which meet it when their statement list ends.

import * as build from "../../ir/build.js";
import type * as ir from "../../ir/ir.js";
import { call } from "../calls/calls.js";
import { ownMethods } from "../calls/selection.js";
import { Context } from "../context.js";
import { headerField } from "../objects/classes.js";
import { fieldPlace, fieldType, isClass, selfType, storedFields } from "../objects/fields.js";
import { activeField } from "../objects/unions.js";
import { GENERATED, sure } from "../problems.js";
import { irType } from "../types/representation.js";
import type { ClassType, Composite, Type } from "../types/types.js";
import { lvalue, rvalue, type Value } from "./operand.js";
import { needsDeinit } from "./traits.js";

export function deinit(cx: Context, type: Type, place: ir.Place): void {
  if (!needsDeinit(type)) return;
  const { compilation } = cx;
  const pointer = build.local("value", "ptr");
  const make = (): ir.Func => build.func("deinit", { params: [pointer] });
  const func = compilation.generate("deinit", type, make, (made) => {
    const inner = Context.forFunc(compilation.root, made);
    const whole = build.deref(pointer, irType(type));
    if (type.kind === "class") release(inner, type, pointer);
    else if (type.kind === "composite") deinitOwnParts(inner, type, whole);
    else if (type.kind === "tuple")
      [...type.elements.entries()]
        .reverse()
        .forEach(([i, each]) => deinit(inner, each, build.field(whole, i)));
  });
  cx.call(func, [type.kind === "class" ? place : build.address(place)], GENERATED);
}

function release(cx: Context, type: ClassType, object: ir.Expr): void {
  const destroy = (inner: Context): void =>
    void inner.call(cx.compilation.dispatch.destroyer(sure(type.object)), [object], GENERATED);
  cx.when(build.binary("ne", object, build.NULL), (inner) => {
    if (type.manager === "owned") return destroy(inner);
    const one = build.constant("u32", 1);
    const earlier = build.local("references", "u32");
    inner.emit({
      kind: "intrinsic",
      op: "atomicSub",
      args: [build.address(headerField(object, "references")), one],
      result: earlier,
    });
    inner.when(build.binary("eq", earlier, one), destroy);
  });
}

/** Runs the type's own `deinit`, then ends its own fields, last first. A parent class's part is left. */
export function deinitOwnParts(cx: Context, type: Composite, whole: ir.Place): void {
  const procs = ownMethods(type.symbol, "deinit");
  if (procs.length > 0) {
    const receiver = isClass(type.symbol)
      ? rvalue(selfType(type), build.address(whole))
      : lvalue(type, whole);
    call(cx, { name: "deinit", at: GENERATED, receiver, actuals: [], procs, isDirect: true });
  }
  deinitFields(cx, type, whole);
}

export function deinitFields(cx: Context, type: Composite, whole: ir.Place): void {
  for (const field of storedFields(type.symbol).toReversed()) {
    const found = { holder: type, field };
    if (!needsDeinit(fieldType(type, field))) continue;
    const end = (inner: Context): void => deinit(inner, fieldType(type, field), fieldPlace(whole, found));
    if (type.symbol.decl.form === "union") cx.when(activeField(whole, found), end);
    else end(cx);
  }
}

/** Makes a temporary of a value that nothing owns yet. */
export function own(cx: Context, { type, expr }: Value): Value {
  if (!needsDeinit(type)) return rvalue(type, expr);
  if (cx.lasting) return rvalue(type, cx.temp(expr));
  const place = expr.kind === "local" ? expr : cx.temp(expr);
  const cleanup = cx.defer((inner) => deinit(inner, type, place));
  let moved = false;
  const tryMove = (): boolean => {
    if (moved) return false;
    cleanup.length = 0;
    return (moved = true);
  };
  return { kind: "value", type, expr: place, tryMove };
}
