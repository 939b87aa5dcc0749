// All that a caller learns from resolving a procedure's body, in a form that the build can store.

import type { Instance } from "../calls/instances.js";
import { sure } from "../problems.js";
import type { Composite, TupleType, Type } from "../types/types.js";
import type { PackedStatic, TypeNumbers } from "./type-numbers.js";

/** The fields are those of `Instance` and `Returns`. Types are numbers, and what is empty is absent. */
export interface Summary {
  readonly type: number;
  readonly constant?: PackedStatic;
  readonly byRef?: boolean;
  readonly refers?: readonly boolean[];
  readonly borrowsFromFormal?: boolean;
  readonly mutated?: readonly number[];
  readonly aliased?: readonly number[];
  readonly outTypes?: readonly (readonly [slot: number, type: number])[];
  readonly made?: number;
}

const unlessEmpty = <T>(items: readonly T[]): readonly T[] | undefined =>
  items.length > 0 ? items : undefined;

/** Nothing if it would mean something else in another program. */
export function summarize(instance: Instance, numbers: TypeNumbers): Summary | undefined {
  const { origin, returns, mutated, aliased, outTypes = new Map<number, Type>(), initializer } = instance;
  const made = initializer?.type;
  const types = [returns.type, ...outTypes.values(), ...(made ? [made] : [])];
  if (origin?.used || types.some((type) => !type || numbers.of(type) === undefined)) return undefined;
  const numberOf = (type: Type | undefined): number => sure(numbers.of(sure(type)));
  return {
    type: numberOf(returns.type),
    constant: returns.constant && numbers.pack(returns.constant),
    byRef: returns.byRef || undefined,
    refers: returns.referential?.refers,
    borrowsFromFormal: returns.borrowsFromFormal || undefined,
    mutated: unlessEmpty(mutated),
    aliased: unlessEmpty(aliased),
    outTypes: unlessEmpty([...outTypes].map(([slot, type]) => [slot, numberOf(type)])),
    made: made && numberOf(made),
  };
}

export function restore(instance: Instance, summary: Summary, numbers: TypeNumbers): void {
  const { returns } = instance;
  const { constant, refers, made } = summary;
  returns.type = numbers.at(summary.type);
  returns.constant = constant && numbers.unpack(constant);
  returns.byRef = summary.byRef === true;
  returns.referential = refers && { type: returns.type as TupleType, refers };
  returns.borrowsFromFormal = summary.borrowsFromFormal === true;
  if (summary.mutated) instance.mutated = summary.mutated;
  if (summary.aliased) instance.aliased = summary.aliased;
  instance.outTypes =
    summary.outTypes && new Map(summary.outTypes.map(([slot, type]) => [slot, numbers.at(type)]));
  if (made !== undefined) instance.initializer = { type: numbers.at(made) as Composite };
}
