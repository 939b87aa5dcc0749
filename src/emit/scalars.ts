// Constants, loads, stores and conversions of scalars.
//
// An integer narrower than 32 bits is always held normalized: extended to an `i32` by its own sign.

import { isReal, isSigned } from "../ir/build.js";
import type { ScalarType } from "../ir/ir.js";
import { sizeOf } from "../ir/layout.js";
import { loadWord, numberTypeOf, wasmTypeOf } from "./binaryen.js";
import type { Code, Module } from "./binaryen.js";

export const bitsOf = (type: ScalarType): number => sizeOf(type) * 8;

export function constant(module: Module, type: ScalarType, value: bigint | number): Code {
  const wasmType = numberTypeOf(type);
  if (wasmType === "i64") return module.i64.const(BigInt.asIntN(64, BigInt(value)));
  return module[wasmType].const(wasmType === "i32" ? Number(value) | 0 : Number(value));
}

export function load(module: Module, type: ScalarType, base: Code, offset: number): Code {
  const size = sizeOf(type);
  if (size === 4 && type !== "f32") return loadWord(module, base, offset);
  if (size >= 4) return module[wasmTypeOf(type)].load(offset, size, base);
  const sign = isSigned(type) ? "s" : "u";
  return module.i32[size === 1 ? (`load8_${sign}` as const) : (`load16_${sign}` as const)](
    offset,
    size,
    base,
  );
}

export function store(module: Module, type: ScalarType, base: Code, offset: number, value: Code): Code {
  const size = sizeOf(type);
  if (size >= 4) return module[wasmTypeOf(type)].store(offset, size, base, value);
  return module.i32[size === 1 ? "store8" : "store16"](offset, size, base, value);
}

/** Wraps an `i32` to a narrow type's width. Wider types pass unchanged. */
export function normalize(module: Module, type: ScalarType, value: Code): Code {
  const { i32 } = module;
  if (type === "i8") return i32.extend8_s(value);
  if (type === "i16") return i32.extend16_s(value);
  if (type === "u8" || type === "u16") return i32.and(value, i32.const(2 ** bitsOf(type) - 1));
  return value;
}

export function convert(module: Module, from: ScalarType, to: ScalarType, value: Code): Code {
  const source = numberTypeOf(from);
  const target = numberTypeOf(to);
  if (from === to) return value;
  if (to === "bool") return module[source].ne(value, constant(module, from, 0));
  if (target === "f32" || target === "f64") {
    if (source === "f32") return module.f64.promote(value);
    if (source === "f64") return module.f32.demote(value);
    return module[target][isSigned(from) ? "convert_s" : "convert_u"][source](value);
  }
  if (source === "f32" || source === "f64") {
    const clamped = bitsOf(to) < 32 ? clamp(module, source, to, value) : value;
    return module[target][isSigned(to) ? "trunc_s_sat" : "trunc_u_sat"][source](clamped);
  }
  if (target === "i64") {
    return source === "i64" ? value : module.i64[isSigned(from) ? "extend_s" : "extend_u"](value);
  }
  return normalize(module, to, source === "i64" ? module.i32.wrap(value) : value);
}

function clamp(module: Module, from: "f32" | "f64", to: ScalarType, value: Code): Code {
  const real = module[from];
  const low = isSigned(to) ? -(2 ** (bitsOf(to) - 1)) : 0;
  return real.min(real.max(value, real.const(low)), real.const(low + 2 ** bitsOf(to) - 1));
}

export function bitcast(module: Module, from: ScalarType, to: ScalarType, value: Code): Code {
  return isReal(from) === isReal(to) ? value : module[numberTypeOf(to)].reinterpret(value);
}
