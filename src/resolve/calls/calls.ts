// Resolves a call: chooses the procedure, instantiates it, passes the actuals and gives the result.

import type { Location } from "../../diagnostics/diagnostic.js";
import * as build from "../../ir/build.js";
import type * as ir from "../../ir/ir.js";
import type { Context } from "../context.js";
import { lazyOperand } from "../loops/lazy.js";
import { objectDepth } from "../objects/fields.js";
import { calleeOf } from "../objects/overrides.js";
import { AlreadyReported, fail, sure } from "../problems.js";
import type { Visible } from "../scopes/lookup.js";
import type { Scope } from "../scopes/scope.js";
import { emitCall } from "../statements/errors.js";
import { irType } from "../types/representation.js";
import { pinType, withRuntime } from "../types/runtime-types.js";
import { isKnown, NOTHING, type Type, VOID } from "../types/types.js";
import { isView } from "../values/copy.js";
import { own } from "../values/deinit.js";
import { addressOf, type Operand, pin, pointee, rvalue, type Value, voidValue } from "../values/operand.js";
import type { Fit } from "./candidates.js";
import { failCall } from "./failure.js";
import { type Instance, instantiateProc } from "./instances.js";
import { passActuals } from "./passing.js";
import { promote } from "./promotion.js";
import { select, type Selection } from "./selection.js";

export interface Actual {
  readonly name?: string;
  readonly operand: Operand;
  /** A bare `?`, which leaves all the remaining generic fields of a type open. */
  readonly isBareQuery?: boolean;
}

export interface Call {
  readonly name: string;
  readonly at: Location;
  readonly receiver?: Operand;
  readonly actuals: readonly Actual[];
  /** The candidates, where they are not the ones visible by name. */
  readonly procs?: readonly Visible[];
  /** Where the name is sought, if not where the call is. */
  readonly from?: Scope;
  readonly isOperator?: boolean;
  readonly isParenless?: boolean;
  /** Overrides are not considered. */
  readonly isDirect?: boolean;
}

export const positional = (operands: readonly Operand[]): Actual[] =>
  operands.map((operand) => ({ operand }));

/** The receiver first. */
export const operandsOf = ({ receiver, actuals }: Call): Operand[] => [
  ...(receiver ? [receiver] : []),
  ...actuals.map((each) => each.operand),
];

export function withOperands(request: Call, operands: readonly Operand[]): Call {
  const first = request.receiver ? 1 : 0;
  const actuals = request.actuals.map((each, i) => ({ ...each, operand: sure(operands[first + i]) }));
  return { ...request, receiver: request.receiver && operands[0], actuals };
}

export function call(cx: Context, request: Call): Operand {
  const selection = select(cx.scope, request);
  return selection.best.length > 0 ? invokeSelected(cx, request, selection) : failCall(request, selection);
}

/** Nothing if no procedure fits. */
export function tryCall(cx: Context, request: Call): Operand | undefined {
  const selection = select(cx.scope, request);
  if (selection.rivals) failCall(request, selection);
  return selection.best.length > 0 ? invokeSelected(cx, request, selection) : undefined;
}

export const callLibrary = (cx: Context, name: string, operands: readonly Operand[], at: Location): Operand =>
  call(cx, { name, at, actuals: positional(operands), from: cx.compilation.root });

export const callMethod = (
  cx: Context,
  receiver: Operand,
  name: string,
  operands: readonly Operand[],
  at: Location,
): Operand => call(cx, { name, at, receiver, actuals: positional(operands) });

export const callParenless = (cx: Context, receiver: Operand, name: string, at: Location): Operand =>
  call(cx, { name, at, receiver, actuals: [], isParenless: true });

export function invokeSelected(cx: Context, request: Call, { best }: Selection): Operand {
  const first = sure(best[0]);
  const operands = operandsOf(request);
  if (first.promotes) {
    const promoted = operands.map((_, i) => first.slots.some((slot) => slot.promotes && slot.actual === i));
    return promote(cx, operands, promoted, request.at, (inner, elements) =>
      call(inner, withOperands(request, elements)),
    );
  }
  const writer = best.find((fit) => fit.proc.decl.returnIntent === "ref");
  const reader =
    best.find((fit) => !fit.proc.decl.returnIntent) ?? best.find((fit) => fit !== writer) ?? first;
  if (!writer || writer === reader) return invoke(cx, request, reader);
  if (first.proc.decl.form !== "iter") return invokeEither(cx, request, reader, writer);
  return invoke(
    cx,
    request,
    request.receiver?.kind === "value" && request.receiver.constness ? reader : writer,
  );
}

/** Return-intent overloads: the reading one is called, and swapped for the `ref` one if the result gets changed. */
function invokeEither(cx: Context, original: Call, reader: Fit, writer: Fit): Operand {
  const request = withOperands(
    original,
    operandsOf(original).map((each) => pin(cx, each)),
  );
  const pointer = cx.declare("result", "ptr");
  const insert = cx.bookmark();
  const emitted = (fit: Fit): [Operand, ir.Stmt[]] => {
    const inner = cx.branch();
    const result = invoke(inner, request, fit);
    inner.assign(pointer, addressOf(inner, result));
    return [result, inner.out];
  };
  const [result, reading] = emitted(reader);
  insert(...reading);
  if (result.kind !== "value") return result;
  let isWritten = false;
  const onMutate = (): void => {
    if (isWritten) return;
    isWritten = true;
    const [target, writing] = emitted(writer);
    if (target.type !== result.type)
      fail(request.at, "return-intent", `the overloads of '${request.name}' return different types`);
    if (target.kind === "value") target.onMutate?.();
    cx.out.splice(cx.out.lastIndexOf(sure(reading[0])), reading.length);
    insert(...writing);
  };
  return {
    ...pointee(result.type, pointer),
    onMutate,
    tryMove: (inner) => !isWritten && (result.tryMove?.(inner) ?? false),
  };
}

function resultType({ returns, fit, isResolving }: Instance, at: Location): Type {
  if (returns.type) return returns.type;
  if (!isResolving) throw new AlreadyReported();
  fail(fit.proc.at, "recursive-type", `the type that recursive '${fit.proc.name}' gives must be declared`, [
    { message: "it calls itself here", at },
  ]);
}

function invoke(cx: Context, request: Call, fit: Fit): Operand {
  const { at } = request;
  const { decl } = fit.proc;
  const instance = instantiateProc(fit, cx.scope, at);
  const { returns, func } = instance;
  const type = resultType(instance, at);
  const operands = operandsOf(request);
  if (returns.constant && !func.result) return returns.constant;
  if (decl.form === "iter") {
    const pinned = withOperands(
      request,
      operands.map((each) => (each.kind === "type" ? pinType(cx, each) : pin(cx, each))),
    );
    return lazyOperand(
      { kind: "call", request: pinned, scope: cx.scope, fit, instance },
      type === VOID ? NOTHING : type,
      func.throws,
    );
  }
  const { args, finish } = passActuals(cx, fit, instance, operands, at);
  let result: ir.Local | undefined;
  if (decl.linkage === "extern") {
    result = func.result && build.local(decl.name, func.result);
    cx.emit({ kind: "core", name: decl.name, args, result });
  } else {
    result = emitCall(cx, request.isDirect ? func : calleeOf(cx, instance, at), args, at);
  }
  const value =
    result &&
    (returns.constant ? withRuntime(type, result) : resultValue(cx, fit, instance, operands, result));
  finish();
  return value ?? voidValue();
}

/** What a procedure returned or an iterator yielded, in `result`. */
export function resultValue(
  cx: Context,
  fit: Fit,
  instance: Instance,
  operands: readonly Operand[],
  result: ir.Local,
): Value {
  const { returns } = instance;
  const type = sure(returns.type);
  const [first] = operands;
  const isArrayPart = fit.proc.scope.isLibrary && first !== undefined && isKnown(first.type, "_array");
  const aliased = isArrayPart
    ? [first]
    : fit.slots.flatMap((slot, i) => (instance.aliased.has(i) && operands[slot.actual ?? -1]) || []);
  const sources = aliased.filter((each) => each.kind === "value");
  const inherited = {
    constness: sources.find((each) => each.constness)?.constness,
    onMutate: () => sources.forEach((each) => each.onMutate?.()),
    storageDepth: sources[0] && (sources[0].lvalue ? sources[0].storageDepth : cx.scope.depth),
  };
  if (!returns.byRef) {
    const value = own(cx, rvalue(type, result));
    if (isView(type)) return { ...value, ...inherited };
    const isBorrow =
      type.kind === "class" && type.manager === "borrowed" && first && returns.borrowsFromFormal;
    return isBorrow && operands.length === 1 ? { ...value, borrowDepth: objectDepth(cx, first) } : value;
  }
  cx.compilation.references.add(result);
  const value = { ...pointee(type, cx.lasting ? cx.temp(result) : result), ...inherited };
  const isConst = fit.proc.decl.returnIntent !== "ref";
  return isConst
    ? { ...value, constness: { what: `the const result of '${fit.proc.name}'` }, onMutate: undefined }
    : value;
}

export const emptyValue = (type: Type): Value => rvalue(type, build.zero(irType(type)));
