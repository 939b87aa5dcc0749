// Getting a value of one's own: by moving a temporary or an expiring variable, or else by copying.

import type { Location } from "../../diagnostics/diagnostic.js";
import * as build from "../../ir/build.js";
import type * as ir from "../../ir/ir.js";
import { callLibrary, callMethod } from "../calls/calls.js";
import { Context } from "../context.js";
import { elementsOf } from "../expressions/tuples.js";
import { headerField } from "../objects/classes.js";
import { fieldPlace, fieldType, storedFields } from "../objects/fields.js";
import { runInitializer } from "../objects/new.js";
import { activeField } from "../objects/unions.js";
import { fail, GENERATED, sure } from "../problems.js";
import { irType } from "../types/representation.js";
import { typeName } from "../types/type-name.js";
import { type ClassType, type Composite, hasAttribute, isKnown, tupleOf, type Type } from "../types/types.js";
import { demandMutable } from "./mutation.js";
import {
  addressOf,
  lvalue,
  type Operand,
  pin,
  placeOf,
  read,
  rvalue,
  standIn,
  typeOperand,
  type Value,
} from "./operand.js";
import { copiesAsBits, copyInitializerOf, forbidsCopies, isCopyable, needsDeinit } from "./traits.js";

/** The first of the library's kinds of array that borrow another's elements. */
const FIRST_VIEW_KIND = 2;

export function isView(type: Type): boolean {
  const kind = isKnown(type, "_array") ? type.args[5] : undefined;
  return kind?.kind === "param" && Number(kind.value) >= FIRST_VIEW_KIND;
}

/** A library record that stands for an iterator, as a procedure cannot return one. */
const becomesArray = (cx: Context, type: Type): boolean =>
  !cx.scope.isLibrary && hasAttribute(type, "lazyArray");

/** The type of a variable that is initialized from this one: iterators and slices become arrays. */
export function storedType(cx: Context, type: Type, at: Location): Type {
  if (type.kind === "tuple") return tupleOf(type.elements.map((each) => storedType(cx, each, at)));
  if (type.kind === "iterator")
    return callLibrary(cx.trial(), "chpl_arrayFromIterator", [rvalue(type, build.zero(irType(type)))], at)
      .type;
  if (becomesArray(cx, type)) return callMethod(cx.trial(), standIn(type), "chpl_materialize", [], at).type;
  if (!isView(type)) return type;
  const [element, domain] = (type as Composite).args;
  return callLibrary(
    cx.trial(),
    "chpl_arrayType",
    [typeOperand(sure(domain).type), typeOperand(sure(element).type)],
    at,
  ).type;
}

export function demandValue(operand: Operand, at: Location): void {
  if (operand.kind === "type")
    fail(at, "type-as-value", `the type '${typeName(operand.type)}' is used where a value is needed`);
  if (operand.type.kind === "void")
    fail(at, "void-value", "this call returns no value, so its result cannot be used");
}

export function tupleValue(parts: readonly Value[]): Value {
  const type = tupleOf(parts.map((each) => each.type));
  return rvalue(type, { kind: "struct", type: build.structOf(irType(type)), fields: parts.map(read) });
}

const holdsView = (type: Type): boolean =>
  isView(type) || (type.kind === "tuple" && type.elements.some(holdsView));

/** The caller owns the result, and must store it or pass it to `own`. */
export function take(cx: Context, operand: Operand, at: Location): Value {
  demandValue(operand, at);
  const { type } = operand;
  if (operand.kind === "pack") return tupleValue(operand.elements.map((each) => take(cx, each, at)));
  if (operand.kind !== "value") return rvalue(type, read(operand));
  if (type.kind === "iterator") return take(cx, callLibrary(cx, "chpl_arrayFromIterator", [operand], at), at);
  if (isView(type) || becomesArray(cx, type))
    return take(cx, callMethod(cx, operand, "chpl_materialize", [], at), at);
  const isLoose = !operand.lvalue && !needsDeinit(type) && operand.expr.kind !== "field";
  if (copiesAsBits(type) && !needsDeinit(type))
    return { ...rvalue(type, read(operand)), borrowDepth: operand.borrowDepth };
  if (!holdsView(type) && (isLoose || operand.tryMove?.(cx))) return rvalue(type, operand.expr);
  return copy(cx, operand, at);
}

function copy(cx: Context, source: Value, at: Location): Value {
  const { type } = source;
  if (type.kind === "class")
    return type.manager === "owned" ? transfer(cx, source, type, at) : share(cx, source);
  if (type.kind === "tuple")
    return tupleValue(elementsOf(cx, pin(cx, source)).map((each) => take(cx, asOriginal(each), at)));
  if (type.kind !== "composite" || copiesAsBits(type)) return rvalue(type, read(source));
  if (forbidsCopies(type)) {
    const advice = isKnown(type, "_syncvar")
      ? "; call readFE(), readFF() or readXX() on it"
      : type.symbol.scope.isLibrary
        ? ""
        : ": no 'init=' takes its own type";
    fail(at, "not-copyable", `a value of type '${typeName(type)}' cannot be copied${advice}`);
  }
  const declared = copyInitializerOf(type);
  if (declared) return runInitializer(cx, declared, [asOriginal(source)], at);
  if (!isCopyable(type, false))
    fail(at, "not-copyable", `'${typeName(type)}' cannot be copied: it holds a field that cannot`);
  if (!isCopyable(type, true) && source.lvalue) demandMutable(cx, source, at, "transfer ownership from");
  return rvalue(type, sure(cx.call(fieldwiseCopier(cx, type), [addressOf(cx, source)], at)));
}

/** A part of a temporary stays with it, like a part of a variable. */
const asOriginal = (operand: Operand): Operand =>
  operand.kind === "value"
    ? { ...operand, lvalue: build.isPlace(operand.expr), tryMove: undefined }
    : operand;

function transfer(cx: Context, source: Value, type: ClassType, at: Location): Value {
  if (source.expr.kind === "const") return rvalue(type, source.expr);
  if (source.lvalue) demandMutable(cx, source, at, "transfer ownership from");
  const { variable } = source;
  const sourceType = variable?.operand?.type ?? type;
  if (sourceType.kind === "class" && !sourceType.nilable && source.lvalue && !cx.scope.isLibrary) {
    const isLocal =
      variable?.movable?.func === cx.frame.func || (variable?.scope.isModuleLevel && !cx.frame.returns);
    if (!variable || !isLocal)
      fail(at, "ownership", "cannot transfer ownership from a non-nilable value that lives on");
    variable.transfer = { at, scope: cx.scope, func: cx.frame.func };
  }
  const place = placeOf(cx, pin(cx, source));
  const object = cx.temp(place);
  cx.assign(place, build.NULL);
  return rvalue(type, object);
}

function share(cx: Context, source: Value): Value {
  const object = cx.temp(read(source));
  cx.when(build.binary("ne", object, build.NULL), (inner) => {
    const args = [build.address(headerField(object, "references")), build.constant("u32", 1)];
    inner.emit({ kind: "intrinsic", op: "atomicAdd", args, result: build.local("references", "u32") });
  });
  return rvalue(source.type, object);
}

function fieldwiseCopier(cx: Context, type: Composite): ir.Func {
  const pointer = build.local("other", "ptr");
  const make = (): ir.Func => build.func("init=", { params: [pointer], result: irType(type) });
  return cx.compilation.generate("copy", type, make, (func) => {
    const inner = Context.forFunc(cx.compilation.root, func);
    const source = build.deref(pointer, irType(type));
    const result = inner.declare("copy", irType(type), source);
    if (type.symbol.decl.form !== "union") return copyRecordFields(inner, type, source, result);
    for (const field of storedFields(type.symbol)) {
      const found = { holder: type, field };
      inner.when(activeField(source, found), (arm) => {
        arm.assign(
          fieldPlace(result, found),
          take(arm, lvalue(fieldType(type, field), fieldPlace(source, found)), GENERATED).expr,
        );
      });
    }
    inner.emit({ kind: "return", value: result });
  });
}

function copyRecordFields(cx: Context, type: Composite, source: ir.Place, result: ir.Place): void {
  const copied = new Map<string, Operand>();
  for (const field of storedFields(type.symbol)) {
    const found = { holder: type, field };
    const original = lvalue(fieldType(type, field), fieldPlace(source, found));
    // An array over a domain field belongs to the copy's domain, not to the original's.
    const [over, ...others] = field.type?.kind === "loopExpr" ? field.type.iterands : [];
    const domain = over?.kind === "name" && others.length === 0 ? copied.get(over.name) : undefined;
    const value =
      domain && isKnown(domain.type, "_domain")
        ? callLibrary(cx, "chpl_copyArrayOver", [domain, original], GENERATED)
        : original;
    if (!copiesAsBits(original.type)) cx.assign(fieldPlace(result, found), take(cx, value, GENERATED).expr);
    copied.set(field.name, lvalue(original.type, fieldPlace(result, found)));
  }
  cx.emit({ kind: "return", value: result });
}
