// The caller's side of argument intents.
//
// Small values and copies travel by value; the callee ends a copy's life. All else travels by address.
// For `out` and `inout` that is the address of a temporary, which is assigned to the actual afterwards.

import type { Location } from "../../diagnostics/diagnostic.js";
import * as build from "../../ir/build.js";
import type * as ir from "../../ir/ir.js";
import type * as ast from "../../syntax/ast.js";
import type { Context } from "../context.js";
import { assign } from "../expressions/assignment.js";
import { resolveExpr, resolveType } from "../expressions/expressions.js";
import { fail, sure } from "../problems.js";
import { conversionOf } from "../types/matching.js";
import { irType } from "../types/representation.js";
import { runtimePart } from "../types/runtime-types.js";
import { isDefaultRef, isKnown, isManaged, type Type } from "../types/types.js";
import { convert } from "../values/convert.js";
import { take } from "../values/copy.js";
import { own } from "../values/deinit.js";
import { initialValue } from "../values/initialize.js";
import { demandMutable } from "../values/mutation.js";
import { addressOf, type Operand, pin, read, rvalue } from "../values/operand.js";
import type { Fit, Slot } from "./candidates.js";
import { bindFormal, isInitializer, isThis } from "./formals.js";
import type { Instance } from "./instances.js";

const LONGEST_SMALL_TUPLE = 4;

export const isCopied = (intent?: string): boolean => intent === "in" || intent === "const in";

/** The types for which the default intent is `const in`. */
export function isSmall(type: Type): boolean {
  if (type.kind === "tuple")
    return type.elements.length <= LONGEST_SMALL_TUPLE && type.elements.every(isSmall);
  return type.kind === "composite" ? isKnown(type, "range") : !isManaged(type);
}

export const travelsByValue = (intent: string | undefined, type: Type): boolean =>
  isCopied(intent) || ((!intent || intent === "const") && isSmall(type));

export function isByValue({ formal, type }: Slot, { proc }: Fit): boolean {
  if (!isThis(formal)) return travelsByValue(formal.intent, type);
  return type.kind === "class"
    ? !isManaged(type)
    : !isInitializer(proc) && travelsByValue(formal.intent, type);
}

export interface Passed {
  readonly args: readonly ir.Expr[];
  /** To run after the call. */
  finish(): void;
}

export function passActuals(
  cx: Context,
  fit: Fit,
  instance: Instance,
  operands: readonly Operand[],
  at: Location,
): Passed {
  const args: ir.Expr[] = [];
  const afterwards: (() => void)[] = [];
  // Defaults are worked out here, with the earlier formals in scope.
  const lastDefault = fit.slots.findLastIndex(
    (slot) =>
      slot.actual === undefined && (!slot.value || (slot.value.kind === "type" && slot.value.runtime)),
  );
  const defaults = lastDefault < 0 ? undefined : cx.with({ scope: fit.proc.scope.child() });
  if (defaults) defaults.scope.origin = { scope: cx.scope };
  let group: Operand[] = [];

  for (const [i, slot] of fit.slots.entries()) {
    const { formal, type, value } = slot;
    let operand =
      slot.actual === undefined
        ? i > lastDefault
          ? sure(value)
          : defaultOf(sure(defaults), slot)
        : sure(operands[slot.actual]);
    if (operand.kind === "value" && operand.splitInit && formal.intent !== "out")
      operand = operand.splitInit(cx, undefined);
    if (value) {
      if (value.kind === "type" && value.runtime && operand.kind === "type")
        args.push(runtimePart(cx, operand, at));
    } else if (formal.intent === "out" || formal.intent === "inout") {
      args.push(passBack(cx, slot, instance.outTypes.get(i) ?? type, operand, at, afterwards));
    } else {
      if (slot.actual !== undefined) checkIntent(cx, instance, i, operand, at);
      if (slot.conversion !== "same" || operand.kind === "pack") operand = convert(cx, operand, type, at);
      if (i < lastDefault && !isCopied(formal.intent)) operand = pin(cx, operand);
      args.push(
        passValue(cx, operand, isCopied(formal.intent), isByValue(slot, fit), instance.func.iterator, at),
      );
    }
    if (!defaults || i >= lastDefault) continue;
    group.push(value?.kind === "param" ? value : operand);
    if (fit.slots[i + 1]?.formal === formal) continue;
    bindFormal(defaults, formal, group);
    group = [];
  }
  return { args, finish: () => afterwards.forEach((each) => each()) };
}

export function passValue(
  cx: Context,
  operand: Operand,
  isCopy: boolean,
  byValue: boolean,
  calleeCopies: boolean,
  at: Location,
): ir.Expr {
  if (!isCopy) return byValue ? read(operand) : addressOf(cx, operand);
  if (!calleeCopies) return take(cx, operand, at).expr;
  return read(
    isKnown(operand.type, "_array") || operand.type.kind === "iterator"
      ? own(cx, take(cx, operand, at))
      : operand,
  );
}

function defaultOf(cx: Context, { formal, type, value }: Slot): Operand {
  if (value && !(value.kind === "type" && value.runtime)) return value;
  const operand = resolveExpr(cx, sure(formal.default));
  const isFilled = !value && formal.type && isKnown(type, "_array") && !conversionOf(operand, type);
  return isFilled
    ? own(cx, initialValue(cx, resolveType(cx, sure(formal.type)), operand, formal.at))
    : operand;
}

const formalName = ({ pattern }: ast.Formal): string =>
  pattern.kind === "name" ? `'${pattern.name}'` : "a tuple";

function checkIntent(cx: Context, instance: Instance, index: number, operand: Operand, at: Location): void {
  const { fit } = instance;
  const slot = sure(fit.slots[index]);
  const { formal, type } = slot;
  if (isThis(formal) && (isByValue(slot, fit) || isInitializer(fit.proc))) return;
  if (formal.intent === "const ref" && operand.kind === "value") operand.onRefer?.();
  const isRef = formal.intent === "ref";
  if (!isRef && !instance.mutated.has(index)) return;
  const action = isThis(formal)
    ? `call '${fit.proc.name}', which may change its receiver, on`
    : `pass by reference to ${formalName(formal)} of '${fit.proc.name}'`;
  const isEnding = isThis(formal) && (fit.proc.name === "deinit" || fit.proc.name === "postinit");
  if (!isEnding) demandMutable(cx, operand, at, action, !isRef || isThis(formal) || isDefaultRef(type));
}

function passBack(
  cx: Context,
  { formal, actual }: Slot,
  type: Type,
  operand: Operand,
  at: Location,
  afterwards: (() => void)[],
): ir.Expr {
  const splitInit = operand.kind === "value" ? operand.splitInit : undefined;
  const isDropped = actual === undefined;
  if (!splitInit && !isDropped)
    demandMutable(cx, operand, at, `pass to the '${formal.intent}' formal ${formalName(formal)}`);
  if (type.kind === "constraint")
    fail(at, "generic-type", `the type of the 'out' formal ${formalName(formal)} is not known here`);
  const target = splitInit ? operand : pin(cx, operand);
  const first =
    formal.intent === "inout" ? take(cx, convert(cx, target, operand.type, at), at).expr : undefined;
  const temporary = cx.declare("out", irType(type), first);
  afterwards.push(() => {
    const result = own(cx, rvalue(type, temporary));
    if (splitInit) splitInit(cx, result);
    else if (!isDropped) assign(cx, target, result, at);
  });
  return build.address(temporary);
}
