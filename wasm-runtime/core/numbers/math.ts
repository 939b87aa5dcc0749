// Elementary functions with C's meaning, from AssemblyScript's library. Those used here keep their
// scratch values in Wasm globals, which are per thread, and only read static memory.
// Build with shrink level 0: the library's smaller `pow` misses some cases that should be NaN.

export function chpl_sin(x: f64): f64 {
  return NativeMath.sin(x);
}

export function chpl_cos(x: f64): f64 {
  return NativeMath.cos(x);
}

export function chpl_tan(x: f64): f64 {
  return NativeMath.tan(x);
}

export function chpl_asin(x: f64): f64 {
  return NativeMath.asin(x);
}

export function chpl_acos(x: f64): f64 {
  return NativeMath.acos(x);
}

export function chpl_atan(x: f64): f64 {
  return NativeMath.atan(x);
}

export function chpl_sinh(x: f64): f64 {
  return NativeMath.sinh(x);
}

export function chpl_cosh(x: f64): f64 {
  return NativeMath.cosh(x);
}

export function chpl_tanh(x: f64): f64 {
  return NativeMath.tanh(x);
}

export function chpl_asinh(x: f64): f64 {
  return NativeMath.asinh(x);
}

export function chpl_acosh(x: f64): f64 {
  return NativeMath.acosh(x);
}

export function chpl_atanh(x: f64): f64 {
  return NativeMath.atanh(x);
}

export function chpl_exp(x: f64): f64 {
  return NativeMath.exp(x);
}

export function chpl_expm1(x: f64): f64 {
  return NativeMath.expm1(x);
}

export function chpl_log(x: f64): f64 {
  return NativeMath.log(x);
}

export function chpl_log2(x: f64): f64 {
  return NativeMath.log2(x);
}

export function chpl_log10(x: f64): f64 {
  return NativeMath.log10(x);
}

export function chpl_log1p(x: f64): f64 {
  return NativeMath.log1p(x);
}

export function chpl_cbrt(x: f64): f64 {
  return NativeMath.cbrt(x);
}

export function chpl_exp2(x: f64): f64 {
  return NativeMath.exp2(x);
}

export function chpl_pow(x: f64, y: f64): f64 {
  // The library follows JavaScript, where these are NaN.
  if (x == 1 || (x == -1 && abs(y) == Infinity)) return 1;
  return NativeMath.pow(x, y);
}

export function chpl_atan2(y: f64, x: f64): f64 {
  return NativeMath.atan2(y, x);
}

export function chpl_hypot(x: f64, y: f64): f64 {
  return NativeMath.hypot(x, y);
}

export function chpl_fmod(x: f64, y: f64): f64 {
  return NativeMath.mod(x, y);
}
