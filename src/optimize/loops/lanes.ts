// Wasm's 128-bit instructions, by the scalar operation that each does in every lane.

import { isComparison, isReal, isSigned } from "../../ir/build.js";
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
  // Engines spell a 64-bit product out in many instructions, and narrow shifts take their count differently.
  if (op === "mul") return sizeOf(type) === 4 || sizeOf(type) === 2 ? `${shape}.mul` : undefined;
  const sign = isSigned(type) ? "s" : "u";
  if (op === "shl" || op === "shr")
    return sizeOf(type) < 4 ? undefined : `${shape}.${op === "shl" ? op : `shr_${sign}`}`;
  return compares && type !== "u64" ? `${shape}.${op}_${sign}` : undefined;
}
