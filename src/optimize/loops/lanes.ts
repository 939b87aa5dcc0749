// Wasm's 128-bit instructions, by the scalar operation that each does in every lane.
// Values that are narrower than the loop's widest fill only the low part of a vector, and the rest means nothing.

import { constant, isComparison, isReal, isSigned } from "../../ir/build.js";
import type { BinaryOp, Expr, ScalarType, UnaryOp } from "../../ir/ir.js";
import { sizeOf } from "../../ir/layout.js";

export const VECTOR_SIZE = 16;

export const shapeOf = (type: ScalarType): string =>
  `${isReal(type) ? "f" : "i"}${sizeOf(type) * 8}x${VECTOR_SIZE / sizeOf(type)}`;

export function simd(instruction: string, operands: readonly Expr[], lane?: number): Expr {
  return { kind: "simd", type: "v128", instruction, operands, lane };
}

export const splat = (type: ScalarType, value: Expr): Expr => simd(`${shapeOf(type)}.splat`, [value]);

export function pack(type: ScalarType, first: Expr, rest: readonly Expr[]): Expr {
  const replace = `${shapeOf(type)}.replace_lane`;
  return rest.reduce((vector, value, index) => simd(replace, [vector, value], index + 1), splat(type, first));
}

export function extract(type: ScalarType, vector: Expr, lane: number): Expr {
  const sign = sizeOf(type) >= 4 ? "" : isSigned(type) ? "_s" : "_u";
  return {
    kind: "simd",
    type,
    instruction: `${shapeOf(type)}.extract_lane${sign}`,
    operands: [vector],
    lane,
  };
}

const ON_REALS = new Set("neg abs sqrt floor ceil trunc nearest add sub mul div min max".split(" "));

/** `type` is the operands'. A comparison gives a mask, and a shift takes a scalar count. */
export function instructionFor(op: UnaryOp | BinaryOp, type: ScalarType): string | undefined {
  const shape = shapeOf(type);
  const compares = isComparison(op as BinaryOp);
  if (isReal(type)) return compares || ON_REALS.has(op) ? `${shape}.${op}` : undefined;
  if (op === "and" || op === "or" || op === "xor") return `v128.${op}`;
  if (type === "bool") return undefined;
  if (op === "complement") return "v128.not";
  if (op === "add" || op === "sub" || op === "neg" || op === "eq" || op === "ne") return `${shape}.${op}`;
  // Engines spell a 64-bit product out in many instructions.
  if (op === "mul") return sizeOf(type) === 4 || sizeOf(type) === 2 ? `${shape}.mul` : undefined;
  const sign = isSigned(type) ? "s" : "u";
  if (op === "shl" || op === "shr") return `${shape}.${op === "shl" ? op : `shr_${sign}`}`;
  return compares && type !== "u64" ? `${shape}.${op}_${sign}` : undefined;
}

/** Of a size in bytes: 1, 2, 4 or 8. */
export const unsignedOf = (size: number): ScalarType => `u${8 * size}` as ScalarType;

/** Keeps a vector that never changes before the loop. */
export type Hoist = (vector: Expr) => Expr;

/** Changes the size of each integer lane, by extending it or by dropping its high bytes. */
export function resize(vector: Expr, from: number, to: number, signed: boolean, hoist: Hoist): Expr {
  if (from === to) return vector;
  if (from < to) {
    const [wide, narrow] = [shapeOf(unsignedOf(2 * from)), shapeOf(unsignedOf(from))];
    const extended = simd(`${wide}.extend_low_${narrow}_${signed ? "s" : "u"}`, [vector]);
    return resize(extended, 2 * from, to, signed, hoist);
  }
  let picked = 0n;
  for (let byte = 7; byte >= 0; byte--)
    picked = (picked << 8n) | BigInt((Math.floor(byte / to) * from + (byte % to)) % VECTOR_SIZE);
  return simd("i8x16.swizzle", [vector, hoist(splat("u64", constant("u64", picked)))]);
}

type Conversion = (vector: Expr, hoist: Hoist) => Expr;

/** The IR's `convert` in each lane, where that takes a few instructions. Neither type is `bool`. */
export function conversionFor(from: ScalarType, to: ScalarType): Conversion | undefined {
  const [fromSize, toSize] = [sizeOf(from), sizeOf(to)];
  if (!isReal(from) && !isReal(to))
    return (vector, hoist) => resize(vector, fromSize, toSize, isSigned(from), hoist);
  if (isReal(from) && isReal(to))
    return (vector) => simd(to === "f64" ? "f64x2.promote_low_f32x4" : "f32x4.demote_f64x2_zero", [vector]);
  const integer = isReal(to) ? from : to;
  if (sizeOf(integer) === 8 || integer === "u32") return undefined;
  if (isReal(to)) {
    const instruction = to === "f64" ? "f64x2.convert_low_i32x4_s" : "f32x4.convert_i32x4_s";
    return (vector, hoist) => simd(instruction, [resize(vector, fromSize, 4, isSigned(from), hoist)]);
  }
  return (vector) => {
    const whole = simd(from === "f64" ? "i32x4.trunc_sat_f64x2_s_zero" : "i32x4.trunc_sat_f32x4_s", [vector]);
    if (toSize === 4) return whole;
    // Narrowing saturates, as the conversion of a real must. It reads its lanes as signed.
    const sign = isSigned(to) ? "s" : "u";
    const short = simd(`i16x8.narrow_i32x4_${toSize === 2 ? sign : "s"}`, [whole, NOTHING]);
    return toSize === 2 ? short : simd(`i8x16.narrow_i16x8_${sign}`, [short, NOTHING]);
  };
}

const NOTHING = splat("u32", constant("u32", 0));
