// The IR for the typed tree's places and expressions.

import * as build from "../ir/build.js";
import type * as ir from "../ir/ir.js";
import { layoutOf, sizeOf } from "../ir/layout.js";
import type * as tree from "../semantics/tree/tree.js";
import { codepointCount, type ParamValue } from "../semantics/types/params.js";
import type { Type } from "../semantics/types/types.js";
import { TEXT_FIELDS } from "../semantics/well-known.js";
import { sure } from "../sure.js";
import { fieldIndex, HEADER } from "./layout.js";
import type { Unit } from "./unit.js";

function literal({ layouts }: Unit, type: Type, value: ParamValue): ir.Expr {
  const target = layouts.of(type);
  if (typeof value === "string") {
    const bytes: ir.Expr = { kind: "data", type: "ptr", bytes: value };
    if (typeof target === "string") return bytes;
    const fields: Record<string, ir.Expr> = {
      [TEXT_FIELDS.buffer]: bytes,
      [TEXT_FIELDS.length]: build.constant("i32", value.length),
      [TEXT_FIELDS.codepointCount]: build.constant("i32", codepointCount(type, value)),
    };
    return {
      kind: "struct",
      type: target,
      fields: target.fields.map((each) => fields[each.name] ?? build.zero(each.type)),
    };
  }
  if (typeof target === "string")
    return build.constant(target, typeof value === "bigint" ? value : Number(value));
  if (typeof value !== "object") return build.zero(target);
  const part = build.scalarOf(sure(target.fields[0]).type);
  return {
    kind: "struct",
    type: target,
    fields: [build.constant(part, value.re), build.constant(part, value.im)],
  };
}

export class Expressions {
  /** The owners that the expressions so far have taken values from, and that need to be told. */
  readonly released: tree.Own[] = [];

  constructor(private readonly unit: Unit) {}

  place(place: tree.Place): ir.Place {
    const { unit } = this;
    switch (place.kind) {
      case "local":
        return unit.local(place);
      case "global":
        return unit.global(place);
      case "field":
        return build.field(this.place(place.of), fieldIndex(place.field));
      case "component":
        return build.field(this.place(place.of), place.index);
      case "tag":
        return build.field(this.place(place.of), 0);
      case "header":
        return build.field(build.deref(this.value(place.pointer), HEADER), place.part === "classId" ? 0 : 1);
      case "deref":
        return build.deref(this.value(place.pointer), unit.layouts.of(place.type));
      case "element":
        return build.element(this.value(place.pointer), this.value(place.index), unit.layouts.of(place.type));
    }
  }

  readonly value = (expr: tree.Expr): ir.Expr => {
    const { unit, value } = this;
    const { layouts } = unit;
    switch (expr.kind) {
      case "literal":
        return literal(unit, expr.type, expr.value);
      case "zero":
        return build.zero(layouts.of(expr.type));
      case "components":
        return { kind: "struct", type: layouts.structOf(expr.type), fields: expr.parts.map(value) };
      case "address":
        return build.address(this.place(expr.of));
      case "unary":
        return build.unary(expr.op, value(expr.operand));
      case "binary":
        return build.binary(expr.op, value(expr.left), value(expr.right));
      case "convert":
        return build.convert(value(expr.operand), build.scalarOf(layouts.of(expr.type)));
      case "bitcast":
        return { kind: "bitcast", type: build.scalarOf(layouts.of(expr.type)), operand: value(expr.operand) };
      case "choose":
        return build.choose(value(expr.condition), value(expr.then), value(expr.else));
      case "moved":
        if (expr.from.fate === "either") this.released.push(expr.from);
        return value(expr.operand);
      case "site": {
        const site = unit.site(expr.at);
        return site === undefined ? { kind: "callerSite", type: "u32" } : build.constant("u32", site);
      }
      case "layout": {
        const { of, field } = expr;
        const bytes = field
          ? sure(layoutOf(layouts.structOf(of)).offsets[fieldIndex(field)])
          : sizeOf(layouts.of(of));
        return build.constant("i64", bytes);
      }
      case "classId":
        return unit.classId(expr.of);
      case "procId": {
        const id = build.constant("u32", expr.number);
        unit.wholeProgram.add(id);
        return id;
      }
      default:
        return this.place(expr);
    }
  };
}
