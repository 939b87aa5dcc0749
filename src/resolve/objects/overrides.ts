// Calls of class methods that a child may override.

import type { Location } from "../../diagnostics/diagnostic.js";
import * as build from "../../ir/build.js";
import type * as ir from "../../ir/ir.js";
import type { Fit } from "../calls/candidates.js";
import { type Instance, instantiateProc } from "../calls/instances.js";
import { ownMethods, select } from "../calls/selection.js";
import type { Context } from "../context.js";
import { fail, sure } from "../problems.js";
import { typeConversion } from "../types/matching.js";
import { typeName } from "../types/type-name.js";
import { borrowed, type Composite, isManaged, isSealed } from "../types/types.js";
import { standIn } from "../values/operand.js";
import { ancestorsOf } from "./fields.js";

/** The class of a method's receiver, if the method may be overridden. */
export function virtualBase({ hasReceiver, slots: [self], proc }: Fit): Composite | undefined {
  if (!hasReceiver || !self || self.value || self.type.kind !== "class" || isManaged(self.type))
    return undefined;
  // A method without parentheses is chosen by the static type.
  const base = proc.decl.formals && proc.scope.compilation.overridden.has(proc.name) && self.type.object;
  return base && !isSealed(base) ? base : undefined;
}

/** The function to call for a method: a dispatcher if it may be overridden. */
export function calleeOf(cx: Context, method: Instance, at: Location): ir.Func {
  const { fit, func } = method;
  const { dispatch } = cx.compilation;
  const base = virtualBase(fit);
  if (!base) return func;
  return dispatch.virtual(func, (virtual) => {
    const arm = (inner: Context, type: Composite): void => {
      const override = findOverride(fit, type, base, at);
      if (override)
        forward(inner, virtual, checkedOverride(method, instantiateProc(override, cx.scope, at)).func);
    };
    dispatch.define(virtual, base, at, arm, (inner) => forward(inner, virtual, func));
  });
}

export function findOverride(fit: Fit, type: Composite, base: Composite, at: Location): Fit | undefined {
  const { name, decl } = fit.proc;
  const formals = fit.slots.slice(1);
  const actuals = formals.map((slot) => ({ operand: slot.value ?? standIn(slot.type) }));
  for (const holder of ancestorsOf(type)) {
    if (holder === base) break;
    const procs = ownMethods(holder.symbol, name).filter(
      ({ proc }) => proc.decl.formals?.length === decl.formals?.length,
    );
    const { best } = select(holder.symbol.members, {
      name,
      at,
      receiver: standIn(borrowed(holder)),
      actuals,
      procs,
    });
    const matching = best.filter((each) => formals.every((slot, i) => each.slots[i + 1]?.type === slot.type));
    const found = matching.find((each) => each.proc.decl.returnIntent === decl.returnIntent) ?? matching[0];
    if (found) return found;
  }
  return undefined;
}

function checkedOverride(method: Instance, override: Instance): Instance {
  const { name, at, decl } = override.fit.proc;
  const conflict = (what: string): never =>
    fail(at, "override", `'${name}' and the method that it overrides differ in ${what}`, [
      { message: "the overridden method", at: method.fit.proc.at },
    ]);
  const [wanted, given] = [method.returns.type, override.returns.type];
  const sameManager =
    wanted?.kind !== "class" ||
    given?.kind !== "class" ||
    wanted.manager === given.manager ||
    given.manager === "unmanaged";
  const conversion = wanted && given && typeConversion(given, wanted);
  if (wanted && given && ((conversion !== "same" && conversion !== "subtype") || !sameManager)) {
    conflict(`their return types, '${typeName(given)}' and '${typeName(wanted)}'`);
  }
  if (decl.form !== method.fit.proc.decl.form) conflict("being an iterator");
  if (override.func.throws && !method.func.throws) conflict("whether they throw");
  if (override.func.result !== method.func.result) conflict("their return intents");
  if (override.func.params.some((each, i) => each.type !== method.func.params[i]?.type))
    conflict("their argument intents");
  return override;
}

function forward(cx: Context, from: ir.Func, to: ir.Func): void {
  if (!from.iterator) {
    const result = to.result && build.local("result", to.result);
    cx.emit({ kind: "call", callee: to, args: from.params, result });
    return cx.emit({ kind: "return", value: result });
  }
  const index = to.result && build.local("value", sure(to.result));
  cx.emit({
    kind: "forEach",
    sources: [{ iterator: to, args: from.params, index }],
    independent: false,
    body: [{ kind: "yield", value: index }],
  });
}
