// Reading and switching the active field of a union.

import type { Location } from "../../diagnostics/diagnostic.js";
import * as build from "../../ir/build.js";
import type * as ir from "../../ir/ir.js";
import { callLibrary } from "../calls/calls.js";
import type { Context } from "../context.js";
import { deinitFields } from "../values/deinit.js";
import { defaultValue } from "../values/initialize.js";
import { type Operand, pin, placeOf, typeOperand } from "../values/operand.js";
import { isDefaultInitializable } from "../values/traits.js";
import { fieldOf, fieldPlace, fieldType, type FoundField, storedFields } from "./fields.js";

export const tagOf = ({ holder, field }: FoundField): ir.Expr =>
  build.constant("u32", 1 + storedFields(holder.symbol).indexOf(field));

export const activeField = (union: ir.Place, found: FoundField): ir.Expr =>
  build.binary("eq", build.field(union, 0), tagOf(found));

/** Reading halts unless the field is active. Once the field is known to be written, it is made active instead. */
export function unionField(cx: Context, receiver: Operand, found: FoundField, at: Location): Operand {
  const pinned = pin(cx, receiver);
  const union = placeOf(cx, pinned);
  const arm = cx.branch();
  callLibrary(arm, "chpl_unionAccessError", [], at);
  cx.emit({ kind: "if", condition: build.not(activeField(union, found)), then: arm.out, else: [] });
  const field = fieldOf(cx, pinned, found, at);
  if (field.kind !== "value") return field;
  const onMutate = (): void => {
    field.onMutate?.();
    const type = fieldType(found.holder, found.field);
    arm.out.length = 0;
    deinitFields(arm, found.holder, union);
    const place = fieldPlace(union, found);
    arm.assign(
      place,
      isDefaultInitializable(type) ? defaultValue(arm, typeOperand(type), at).expr : build.zero(place.type),
    );
    arm.assign(build.field(union, 0), tagOf(found));
  };
  return { ...field, onMutate };
}
