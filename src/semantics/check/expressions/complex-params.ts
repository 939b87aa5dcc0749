// Arithmetic on params of which one at least is imaginary or complex. At run time the library does it.

import { COMPLEX, IMAG, INT, REAL, type Type } from "../../types/types.js";
import { type Param, param } from "../values/operand.js";

/** A part that the type lacks is absent, not zero, so that it cannot change the sign of a zero. */
interface Parts {
  readonly re?: number;
  readonly im?: number;
}

function partsOf({ type, value }: Param): Parts {
  if (typeof value === "object") return value;
  return type === IMAG ? { im: Number(value) } : { re: Number(value) };
}

function paramOf({ re, im }: Parts): Param {
  if (re === undefined) return param(IMAG, im ?? 0);
  return im === undefined ? param(REAL, re) : param(COMPLEX, { re, im });
}

type Part = number | undefined;

const plus = (a: Part, b: Part): Part => (a === undefined ? b : b === undefined ? a : a + b);
const minus = (a: Part): Part => (a === undefined ? a : -a);
const times = (a: Part, b: Part): Part => (a === undefined || b === undefined ? undefined : a * b);
const over = (a: Part, b: number): Part => (a === undefined ? a : a / b);

const OPERATIONS: Record<string, (a: Parts, b: Parts) => Parts | undefined> = {
  "+": (a, b) => ({ re: plus(a.re, b.re), im: plus(a.im, b.im) }),
  "-": (a, b) => ({ re: plus(a.re, minus(b.re)), im: plus(a.im, minus(b.im)) }),
  "*": (a, b) => ({
    re: plus(times(a.re, b.re), minus(times(a.im, b.im))),
    im: plus(times(a.re, b.im), times(a.im, b.re)),
  }),
  // Dividing by a complex number takes care against overflow, which is left to the library.
  "/"(a, { re, im }) {
    if (im === undefined) return re === undefined ? undefined : { re: over(a.re, re), im: over(a.im, re) };
    return re === undefined ? { re: over(a.im, im), im: minus(over(a.re, im)) } : undefined;
  },
};

const isComplexOrImag = (type: Type): boolean => type === COMPLEX || type === IMAG;

export function foldComplex(op: string, left: Param, right: Param): Param | undefined {
  const types = [left.type, right.type];
  const isFolded = (type: Type): boolean => isComplexOrImag(type) || type === INT || type === REAL;
  if (!types.some(isComplexOrImag) || !types.every(isFolded)) return undefined;
  const parts = OPERATIONS[op]?.(partsOf(left), partsOf(right));
  return parts && paramOf(parts);
}

export function negateComplex(operand: Param): Param {
  const { type, value } = operand;
  return param(type, typeof value === "object" ? { re: -value.re, im: -value.im } : -value);
}
