// All that a caller learns from resolving a procedure's body, in a form that the build can store.

import { sure } from "../../sure.js";
import type { Instance } from "../check/calls/instances.js";
import type { Composite, Type } from "../types/types.js";
import type { PackedStatic, TypeNumbers } from "./type-numbers.js";

/** The fields are those of `Instance` and `Returns`. Types are numbers, and what is empty is absent. */
export interface Summary {
  readonly type: number;
  readonly constant?: PackedStatic;
  readonly byRef?: boolean;
  readonly refers?: readonly boolean[];
  readonly mayWait?: boolean;
  readonly mutated?: readonly number[];
  readonly aliased?: readonly number[];
  readonly outTypes?: readonly (readonly [slot: number, type: number])[];
  readonly made?: number;
}

const unlessEmpty = <T>(items: readonly T[]): readonly T[] | undefined =>
  items.length > 0 ? items : undefined;

/** Nothing if it would mean something else in another program. */
export function summarize(instance: Instance, numbers: TypeNumbers): Summary | undefined {
  const {
    instantiationPoint,
    returns,
    mutated,
    aliased,
    outTypes = new Map<number, Type>(),
    initializer,
  } = instance;
  const made = initializer?.type;
  const types = [returns.type, ...outTypes.values(), ...(made ? [made] : [])];
  if (instantiationPoint?.used || types.some((type) => !type || numbers.of(type) === undefined))
    return undefined;
  const numberOf = (type: Type | undefined): number => sure(numbers.of(sure(type)));
  return {
    type: numberOf(returns.type),
    constant: returns.constant && numbers.pack(returns.constant),
    byRef: returns.byRef || undefined,
    refers: returns.referential?.refers,
    mayWait: instance.routine.mayWait || undefined,
    mutated: unlessEmpty(mutated),
    aliased: unlessEmpty(aliased),
    outTypes: unlessEmpty([...outTypes].map(([slot, type]) => [slot, numberOf(type)])),
    made: made && numberOf(made),
  };
}

export function restore(instance: Instance, summary: Summary, numbers: TypeNumbers, hasCode: boolean): void {
  const { returns } = instance;
  const { constant, refers, made } = summary;
  returns.restore(
    numbers.at(summary.type),
    summary.byRef === true,
    constant && numbers.unpack(constant),
    refers,
    hasCode,
  );
  instance.routine.mayWait = summary.mayWait === true;
  if (summary.mutated) instance.mutated = summary.mutated;
  if (summary.aliased) instance.aliased = summary.aliased;
  instance.outTypes =
    summary.outTypes && new Map(summary.outTypes.map(([slot, type]) => [slot, numbers.at(type)]));
  if (made !== undefined) instance.initializer = { type: numbers.at(made) as Composite };
}
