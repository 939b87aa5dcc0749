// Compile-time values, and the arithmetic and casts on them.

import type { Param } from "../check/values/operand.js";
import { INT, isIntegral, isKnown, type Primitive, type Type } from "./types.js";

export interface ComplexValue {
  readonly re: number;
  readonly im: number;
}
/** Integers and enum ordinals are `bigint`. A string has one character for each of its UTF-8 bytes. */
export type ParamValue = bigint | number | boolean | string | ComplexValue;

export function wrap(value: bigint, type: Primitive): bigint {
  return type.kind === "int" ? BigInt.asIntN(type.bits, value) : BigInt.asUintN(type.bits, value);
}

export const fitsIn = (value: bigint, type: Primitive): boolean => wrap(value, type) === value;

export const toBytes = (text: string): string =>
  /^[\0-\x7f]*$/.test(text)
    ? text
    : Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join("");

export const fromBytes = (bytes: string): string =>
  new TextDecoder().decode(Uint8Array.from(bytes, (character) => character.charCodeAt(0)));

/** The pieces that indexing a param string or bytes gives. */
export function characters(type: Type, bytes: string): string[] {
  return isKnown(type, "_bytes") ? bytes.split("") : (bytes.match(/[^\x80-\xbf][\x80-\xbf]*/g) ?? []);
}

export const codepointCount = (type: Type, bytes: string): number => characters(type, bytes).length;

/** As `writeln` shows a real: six significant digits, and always a point or an exponent. */
function formatReal(value: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "nan" : value < 0 ? "-inf" : "inf";
  if (value === 0) return Object.is(value, -0) ? "-0.0" : "0.0";
  const [digits = "", power = ""] = value.toExponential(5).split("e");
  const exponent = Number(power);
  if (exponent >= -4 && exponent < 5) {
    const text = String(Number(value.toPrecision(6)));
    return text.includes(".") ? text : `${text}.0`;
  }
  return `${Number(digits)}e${exponent < 0 ? "-" : "+"}${String(Math.abs(exponent)).padStart(2, "0")}`;
}

export function formatParam({ type, value }: Param): string {
  if (type.kind === "enum") return type.symbol.decl.constants[Number(value)]?.name ?? "";
  if (type.kind === "nothing") return "none";
  if (typeof value === "number") return formatReal(value) + (type.kind === "imag" ? "i" : "");
  if (typeof value !== "object") return String(value);
  if (Number.isNaN(value.re) || Number.isNaN(value.im)) return "nan";
  return `${formatReal(value.re)} ${value.im < 0 || Object.is(value.im, -0) ? "-" : "+"} ${formatReal(Math.abs(value.im))}i`;
}

const rounded = (value: number, bits: number): number => (bits === 32 ? Math.fround(value) : value);

/** A cast between numbers and bool. */
export function castNumber({ type: from, value }: Param, to: Primitive): ParamValue {
  if (to.kind === "complex") {
    const z =
      typeof value === "object"
        ? value
        : from.kind === "imag"
          ? { re: 0, im: Number(value) }
          : { re: Number(value), im: 0 };
    return { re: rounded(z.re, to.bits / 2), im: rounded(z.im, to.bits / 2) };
  }
  const part = typeof value === "object" ? (to.kind === "imag" ? value.im : value.re) : value;
  if (to.kind === "bool") return Number(part) !== 0;
  if (!isIntegral(to)) return rounded(Number(part), to.bits);
  if (typeof part === "number") return Number.isFinite(part) ? wrap(BigInt(Math.trunc(part)), to) : 0n;
  return wrap(BigInt(part), to);
}

export function compareParams(op: string, a: ParamValue, b: ParamValue): boolean | undefined {
  if (typeof a === "object" || typeof b === "object") {
    return op === "==" || op === "!="
      ? (JSON.stringify(a) === JSON.stringify(b)) === (op === "==")
      : undefined;
  }
  switch (op) {
    case "==":
      return a === b;
    case "!=":
      return a !== b;
    case "<":
      return a < b;
    case "<=":
      return a <= b;
    case ">":
      return a > b;
    case ">=":
      return a >= b;
    default:
      return undefined;
  }
}

function integerPower(base: bigint, exponent: bigint): bigint {
  if (exponent < 0n) return base === 1n ? 1n : base === -1n ? (exponent % 2n === 0n ? 1n : -1n) : 0n;
  let result = 1n;
  for (let rest = exponent, square = base; rest > 0n; rest >>= 1n, square = wrap(square * square, INT)) {
    if (rest & 1n) result = wrap(result * square, INT);
  }
  return result;
}

type Folds<T> = Readonly<Record<string, (a: T, b: T) => T>>;

const REAL_FOLDS: Folds<number> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  "**": (a, b) => a ** b,
};

const INTEGER_FOLDS: Folds<bigint> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  "**": integerPower,
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
  "<<": (a, b) => a << (b & 63n),
  ">>": (a, b) => a >> (b & 63n),
};

/** Both values have the given type, except that a shift count may be any integer. */
export function foldArithmetic(
  op: string,
  type: Primitive,
  a: ParamValue,
  b: ParamValue,
): ParamValue | undefined {
  if (typeof a === "number" && typeof b === "number") {
    const result = REAL_FOLDS[op]?.(a, b);
    return result === undefined ? undefined : rounded(result, type.bits);
  }
  if (typeof a === "object" || typeof b === "object") return undefined;
  const result = INTEGER_FOLDS[op]?.(BigInt(a), BigInt(b));
  if (result === undefined) return undefined;
  return type.kind === "bool" ? result !== 0n : wrap(result, type);
}
