// Whether one actual fits one formal.

import { sure } from "../../../sure.js";
import type * as ast from "../../../syntax/ast.js";
import * as build from "../../tree/build.js";
import { runtimeTypeOf } from "../../types/runtime-part.js";
import { typeName } from "../../types/type-name.js";
import { ANY, isGeneric, isKnown, type Type } from "../../types/types.js";
import type { Context } from "../context.js";
import { type Conversion, conversionOf, instantiate, isSubtype } from "../types/matching.js";
import { withRuntime } from "../types/runtime-types.js";
import { convertParam } from "../values/convert.js";
import { storedType } from "../values/copy.js";
import { type Operand, standIn, type Static, typeOperand } from "../values/operand.js";
import { formalName } from "./formals.js";

/** A formal, or one element of a variable argument list. */
export interface Slot {
  readonly formal: ast.Formal;
  /** Its position among the operands; absent where the default is used. */
  readonly actual?: number;
  /** As declared, and as instantiated. */
  readonly pattern: Type;
  readonly type: Type;
  readonly isGeneric: boolean;
  /** For a `type` or `param` formal. */
  readonly value?: Static;
  readonly conversion: Conversion;
  readonly promotes?: boolean;
}

/** Keeps the fact that a type has a run-time part, but not the caller's code for it. */
function detachedStatic(operand: Static): Static {
  if (operand.kind === "param") return operand;
  const part = operand.runtime && runtimeTypeOf(operand.type);
  return part ? withRuntime(operand.type, build.zero(part)) : typeOperand(operand.type);
}

export function matchOperand(
  cx: Context,
  formal: ast.Formal,
  pattern: Type,
  operand: Operand,
  actual?: number,
  promotes = false,
): Slot | string {
  const { intent } = formal;
  const name = formalName(formal);
  const isOpen = isGeneric(pattern);
  const slot = (type: Type, conversion: Conversion, value?: Static): Slot => ({
    formal,
    actual,
    pattern,
    type,
    isGeneric: isOpen,
    value,
    conversion,
    promotes,
  });
  const mismatch = (): string => `'${name}' needs '${typeName(pattern)}', not '${typeName(operand.type)}'`;
  if (intent === "type") {
    if (operand.kind !== "type") return `'${name}' needs a type, not a value`;
    if (!isSubtype(operand.type, pattern)) return mismatch();
    // A class type converts to the parent or the management that the formal names.
    const type =
      pattern.kind === "class" && pattern.object ? sure(instantiate(pattern, operand.type)) : operand.type;
    const value = type === operand.type ? detachedStatic(operand) : typeOperand(type);
    return slot(type, type === operand.type ? "same" : "subtype", value);
  }
  if (operand.kind === "type") return `'${name}' needs a value, not the type '${typeName(operand.type)}'`;
  if (intent === "out") return slot(isOpen ? operand.type : pattern, "same");
  if (operand.type.kind === "void") return `the call passed for '${name}' returns no value`;
  if (intent === "param" && operand.kind !== "param") return `'${name}' needs a param value`;

  const isCopy = intent === "in" || intent === "const in" || intent === "inout";
  const isCaptured =
    operand.type.kind === "iterator" && (isKnown(pattern, "_array") || (isCopy && pattern === ANY));
  const given = isCaptured ? standIn(storedType(cx, operand.type, formal.at)) : operand;
  const type = instantiate(pattern, given.type);
  const conversion = type && conversionOf(given, type);
  if (!type || !conversion) return mismatch();
  if (intent === "param")
    return slot(type, conversion, convertParam(operand as Static & { kind: "param" }, type));
  if ((intent === "inout" || (intent === "ref" && name !== "this")) && conversion !== "same")
    return mismatch();
  if (
    intent === "const ref" &&
    name !== "this" &&
    operand.kind === "value" &&
    operand.lvalue &&
    isUpcast(given.type, type)
  )
    return mismatch();
  return slot(isCopy ? storedType(cx, type, formal.at) : type, isCaptured ? "convert" : conversion);
}

/** A reference to a variable of a child class is no reference to one of its parent. */
const isUpcast = (from: Type, to: Type): boolean =>
  from.kind === "class" && to.kind === "class" && from.manager === to.manager && from.object !== to.object;
