// Referential tuples: some elements are references, so that they keep their identity on the way into or out
// of a procedure. One travels as a struct that holds those elements' addresses and the others' values.

import * as build from "../../ir/build.js";
import type * as ir from "../../ir/ir.js";
import type { Context } from "../context.js";
import { elementsOf } from "../expressions/tuples.js";
import { sure } from "../problems.js";
import { irType } from "../types/representation.js";
import { pointerTo, tupleOf, type TupleType } from "../types/types.js";
import { addressOf, type Operand, pack, type Pack, pin, pointee, rvalue, type Value } from "./operand.js";

export interface Referential {
  readonly type: TupleType;
  /** For each element, whether it is a reference. */
  readonly refers: readonly boolean[];
}

export const carrierOf = ({ type, refers }: Referential): ir.StructType =>
  build.structOf(irType(tupleOf(type.elements.map((each, i) => (refers[i] ? pointerTo(each) : each)))));

export function carry(
  cx: Context,
  shape: Referential,
  tuple: Operand,
  byValue: (element: Operand) => ir.Expr,
): ir.Expr {
  const elements = elementsOf(cx, tuple.kind === "pack" ? tuple : pin(cx, tuple));
  return {
    kind: "struct",
    type: carrierOf(shape),
    fields: elements.map((each, i) => (shape.refers[i] ? addressOf(cx, each) : byValue(each))),
  };
}

export function uncarry(
  { type, refers }: Referential,
  carrier: ir.Place,
  adjust: (element: Value, index: number) => Value,
): Pack {
  const part = (i: number): Value =>
    (refers[i] ? pointee : rvalue)(sure(type.elements[i]), build.field(carrier, i));
  return pack(type.elements.map((_, i) => adjust(part(i), i)));
}
