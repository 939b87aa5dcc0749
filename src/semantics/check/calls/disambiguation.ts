// Chooses among the procedures that fit a call, by the rules of "Determining Most Specific Functions".

import { sure } from "../../../sure.js";
import { ANY, isNumeric, type Type } from "../../types/types.js";
import { isSubtype, typeConversion } from "../types/matching.js";
import type { Operand } from "../values/operand.js";
import type { Fit } from "./candidates.js";
import type { Slot } from "./slots.js";

export interface Contender {
  readonly fit: Fit;
  readonly distance: number;
}

function least(
  contenders: readonly Contender[],
  cost: (contender: Contender) => number | boolean,
): readonly Contender[] {
  if (contenders.length < 2) return contenders;
  const costs = contenders.map((each) => Number(cost(each)));
  const lowest = Math.min(...costs);
  return contenders.filter((_, i) => costs[i] === lowest);
}

const isLastResort = ({ fit }: Contender): boolean =>
  fit.proc.decl.attributes?.some(
    ({ name, actuals: [first] }) =>
      name === "lastResort" || (first?.value.kind === "string" && first.value.value === "last resort"),
  ) ?? false;

export function disambiguate(
  all: readonly Contender[],
  operands: readonly Operand[],
  nearestFirst: boolean,
): { best: Fit[]; tied?: Fit[] } {
  const count =
    (test: (slot: Slot, operand: Operand) => boolean) =>
    ({ fit }: Contender) =>
      fit.slots.filter((slot) => slot.actual !== undefined && test(slot, sure(operands[slot.actual]))).length;

  let left = least(all, isLastResort);
  if (nearestFirst) left = least(left, (each) => each.distance);
  left = least(left, (each) => each.fit.promotes);
  const unbeaten = left.filter(
    (each) => !left.some((other) => other !== each && beats(other.fit, each.fit, operands)),
  );
  if (unbeaten.length > 0) left = unbeaten;
  left = least(
    left,
    count(
      (slot, { type }) =>
        slot.conversion !== "same" && slot.conversion !== "narrow" && !joinsComplex(type, slot.type),
    ),
  );
  left = least(
    left,
    count(
      (slot, operand) => slot.type.kind === "uint" && operand.kind === "param" && Number(operand.value) < 0,
    ),
  );
  left = least(
    left,
    count((slot) => slot.conversion === "narrow"),
  );
  left = least(left, (each) => !each.fit.proc.decl.where);
  // Methods do not hide each other, except that a program's own hides the library's.
  const [first] = left;
  const areUsersMethods = first?.fit.hasReceiver && left.every(({ fit }) => !fit.proc.scope.isLibrary);
  if (!areUsersMethods) left = least(left, (each) => each.distance);
  left = least(left, (each) => each.fit.slots.some((slot) => slot.formal.variadic));

  const fits = left.map((each) => each.fit);
  const intents = fits.map(({ proc }) => proc.decl.returnIntent);
  const differInReturnIntent =
    new Set(intents).size === fits.length && !intents.includes("param") && !intents.includes("type");
  return fits.length < 2 || differInReturnIntent ? { best: fits } : { best: [], tied: fits };
}

const joinsComplex = (from: Type, to: Type): boolean =>
  to.kind === "complex" && (from.kind === "real" || from.kind === "imag") && 2 * from.bits === to.bits;

function beats(a: Fit, b: Fit, operands: readonly Operand[]): boolean {
  const slotFor = (fit: Fit, i: number): Slot => sure(fit.slots.find((slot) => slot.actual === i));
  const outcomes = operands.map((operand, i) => compare(slotFor(a, i), slotFor(b, i), operand));
  return outcomes.includes(1) && !outcomes.includes(-1);
}

const prefer = (a: boolean, b: boolean): number => Number(a) - Number(b);

/** 1 if the first formal is the better match for the actual, -1 if the second is. */
function compare(a: Slot, b: Slot, operand: Operand): number {
  if (a.formal.intent === "out" || b.formal.intent === "out") return 0;
  const byPromotion = prefer(!a.promotes, !b.promotes);
  if (byPromotion) return byPromotion;
  if (a.type === b.type) {
    return (
      prefer(!a.isGeneric, !b.isGeneric) ||
      prefer(a.pattern !== ANY, b.pattern !== ANY) ||
      prefer(isSubtype(a.pattern, b.pattern), isSubtype(b.pattern, a.pattern)) ||
      prefer(a.formal.intent === "param", b.formal.intent === "param")
    );
  }
  const actual = operand.type;
  return (
    prefer(a.conversion !== "narrow", b.conversion !== "narrow") ||
    prefer(a.type === actual, b.type === actual) ||
    compareNumeric(a.type, b.type, actual) ||
    prefer(!!typeConversion(a.type, b.type), !!typeConversion(b.type, a.type))
  );
}

const category = ({ kind }: Type): string => (kind === "uint" || kind === "bool" ? "int" : kind);
const widthOf = (type: Type): number =>
  type.kind === "complex" ? type.bits / 2 : isNumeric(type) ? type.bits : 64;

/** A conversion had best stay within its category, and then keep its width. */
function compareNumeric(a: Type, b: Type, actual: Type): number {
  if (!isNumeric(a) || !isNumeric(b) || !(isNumeric(actual) || actual.kind === "bool")) return 0;
  return (
    prefer(category(a) === category(actual), category(b) === category(actual)) ||
    prefer(widthOf(a) === widthOf(actual), widthOf(b) === widthOf(actual))
  );
}
