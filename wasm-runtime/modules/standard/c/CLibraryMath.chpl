// math.h. As in Math, a function of floats is computed in 64 bits and rounded once.

private use CTypes;
private import Math;

param C_M_E = Math.e, C_M_LOG2E = Math.log2E, C_M_LOG10E = Math.log10E, C_M_LN2 = Math.ln2, C_M_LN10 = Math.ln10;
param C_M_PI = Math.pi, C_M_PI_2 = Math.halfPi, C_M_PI_4 = Math.quarterPi, C_M_1_PI = Math.recipPi;
param C_M_2_PI = Math.twiceRecipPi, C_M_2_SQRTPI = Math.twiceRecipSqrtPi;
param C_M_SQRT2 = Math.sqrt2, C_M_SQRT1_2 = Math.recipSqrt2;
param C_INFINITY = inf, C_HUGE_VAL = inf, C_HUGE_VALF = inf, C_NAN = nan;

inline proc C_sin(x) do return Math.sin(x: real);
inline proc C_cos(x) do return Math.cos(x: real);
inline proc C_tan(x) do return Math.tan(x: real);
inline proc C_asin(x) do return Math.asin(x: real);
inline proc C_acos(x) do return Math.acos(x: real);
inline proc C_atan(x) do return Math.atan(x: real);
inline proc C_sinh(x) do return Math.sinh(x: real);
inline proc C_cosh(x) do return Math.cosh(x: real);
inline proc C_tanh(x) do return Math.tanh(x: real);
inline proc C_asinh(x) do return Math.asinh(x: real);
inline proc C_acosh(x) do return Math.acosh(x: real);
inline proc C_atanh(x) do return Math.atanh(x: real);
inline proc C_exp(x) do return Math.exp(x: real);
inline proc C_exp2(x) do return Math.exp2(x: real);
inline proc C_expm1(x) do return Math.expm1(x: real);
inline proc C_log(x) do return Math.log(x: real);
inline proc C_log2(x) do return Math.log2(x: real);
inline proc C_log10(x) do return Math.log10(x: real);
inline proc C_log1p(x) do return Math.log1p(x: real);
inline proc C_sqrt(x) do return Math.sqrt(x: real);
inline proc C_cbrt(x) do return Math.cbrt(x: real);
inline proc C_floor(x) do return Math.floor(x: real);
inline proc C_ceil(x) do return Math.ceil(x: real);
inline proc C_trunc(x) do return Math.trunc(x: real);
inline proc C_round(x) do return Math.round(x: real);
inline proc C_rint(x) do return Math.rint(x: real);
inline proc C_nearbyint(x) do return Math.nearbyint(x: real);
inline proc C_erf(x) do return Math.erf(x: real);
inline proc C_erfc(x) do return Math.erfc(x: real);
inline proc C_j0(x) do return Math.j0(x: real);
inline proc C_j1(x) do return Math.j1(x: real);
inline proc C_fabs(x) do return Math.abs(x: real);
inline proc C_tgamma(x) do return Math.gamma(x: real);
inline proc C_lgamma(x) do return Math.lnGamma(x: real);
inline proc C_exp10(x) do return chpl_pow(10.0, x: real);
inline proc C_atan2(y, x) do return chpl_atan2(y: real, x: real);
inline proc C_pow(x, y) do return chpl_pow(x: real, y: real);
inline proc C_hypot(x, y) do return chpl_hypot(x: real, y: real);
inline proc C_fmod(x, y) do return chpl_fmod(x: real, y: real);
inline proc C_copysign(x, y) do return __primitive("copysign", x: real, y: real);
inline proc C_fma(x, y, z) do return Math.fma(x: real, y: real, z: real);
inline proc C_ldexp(x, exponent) do return Math.ldExp(x: real, exponent: c_int);
inline proc C_scalbn(x, exponent) do return C_ldexp(x, exponent);
inline proc C_jn(n, x) do return Math.jn(n: int, x: real);
inline proc C_yn(n, x) do return if x < 0 then nan else Math.yn(n: int, x: real);
inline proc C_y0(x) do return C_yn(0, x);
inline proc C_y1(x) do return C_yn(1, x);

inline proc C_lround(x) do return C_round(x): c_long;
inline proc C_llround(x) do return C_lround(x);
inline proc C_lrint(x) do return C_rint(x): c_long;
inline proc C_llrint(x) do return C_lrint(x);

inline proc C_isnan(x) do return isNan(x: real): c_int;
inline proc C_isinf(x) do return if isInf(x: real) then sgn(x: real): c_int else 0: c_int;
inline proc C_isfinite(x) do return isFinite(x: real): c_int;
inline proc C_signbit(x) do return signbit(x: real): c_int;

// Unlike `min` and `max`, these prefer a number to a NaN.
inline proc C_fmin(x, y) do return if x < y || isNan(y: real) then x: real else y: real;
inline proc C_fmax(x, y) do return if x > y || isNan(y: real) then x: real else y: real;
inline proc C_fdim(x, y) do return if x <= y then 0.0 else x: real - y: real;

/* What is left after the nearest multiple of `y`; of two as near, the even one. Each step is exact. */
proc C_remainder(x, y): real {
  const step = abs(y: real);
  var rest = chpl_fmod(abs(x: real), 2 * step);
  if 2 * rest > step {
    rest -= step;
    if 2 * rest >= step then rest -= step;
  }
  return if signbit(x: real) then -rest else rest;
}

proc C_logb(x): real {
  const size = abs(x: real);
  if size == 0 then return -inf;
  if !isFinite(size) then return size;
  const biased = __primitive("bitcast", int, size) >> 52;
  return if biased == 0 then C_logb(size * 0x1p64) - 64 else (biased - 1023): real;
}

proc C_ilogb(x): c_int {
  const exponent = C_logb(x);
  return if isFinite(exponent) then exponent: c_int else if exponent > 0 then max(c_int) else min(c_int);
}

proc C_frexp(x, exponent): real {
  const power = if x == 0 || !isFinite(x: real) then 0: c_int else C_ilogb(x) + 1;
  (exponent: c_ptr(c_int))[0] = power;
  return C_ldexp(x, -power);
}

private proc splitWhole(x: real(?w), whole: c_ptr(real(w))): real(w) {
  whole[0] = trunc(x);
  return __primitive("copysign", if isInf(x) then 0: real(w) else x - trunc(x), x);
}

private proc nextAfter(x: real(?w), toward: real(w)): real(w) {
  if isNan(x) || isNan(toward) then return x + toward;
  if x == toward then return toward;
  if x == 0 then return __primitive("copysign", __primitive("bitcast", real(w), 1: int(w)), toward);
  const bits = __primitive("bitcast", int(w), x);
  return __primitive("bitcast", real(w), if (x < toward) == (x > 0) then bits + 1 else bits - 1);
}

inline proc C_modf(x, whole) do return splitWhole(x: real, whole: c_ptr(real));
inline proc C_nextafter(x, toward) do return nextAfter(x: real, toward: real);

// The forms for floats

inline proc C_sinf(x) do return C_sin(x: c_float): c_float;
inline proc C_cosf(x) do return C_cos(x: c_float): c_float;
inline proc C_tanf(x) do return C_tan(x: c_float): c_float;
inline proc C_asinf(x) do return C_asin(x: c_float): c_float;
inline proc C_acosf(x) do return C_acos(x: c_float): c_float;
inline proc C_atanf(x) do return C_atan(x: c_float): c_float;
inline proc C_sinhf(x) do return C_sinh(x: c_float): c_float;
inline proc C_coshf(x) do return C_cosh(x: c_float): c_float;
inline proc C_tanhf(x) do return C_tanh(x: c_float): c_float;
inline proc C_asinhf(x) do return C_asinh(x: c_float): c_float;
inline proc C_acoshf(x) do return C_acosh(x: c_float): c_float;
inline proc C_atanhf(x) do return C_atanh(x: c_float): c_float;
inline proc C_expf(x) do return C_exp(x: c_float): c_float;
inline proc C_exp2f(x) do return C_exp2(x: c_float): c_float;
inline proc C_expm1f(x) do return C_expm1(x: c_float): c_float;
inline proc C_logf(x) do return C_log(x: c_float): c_float;
inline proc C_log2f(x) do return C_log2(x: c_float): c_float;
inline proc C_log10f(x) do return C_log10(x: c_float): c_float;
inline proc C_log1pf(x) do return C_log1p(x: c_float): c_float;
inline proc C_sqrtf(x) do return C_sqrt(x: c_float): c_float;
inline proc C_cbrtf(x) do return C_cbrt(x: c_float): c_float;
inline proc C_floorf(x) do return C_floor(x: c_float): c_float;
inline proc C_ceilf(x) do return C_ceil(x: c_float): c_float;
inline proc C_truncf(x) do return C_trunc(x: c_float): c_float;
inline proc C_roundf(x) do return C_round(x: c_float): c_float;
inline proc C_rintf(x) do return C_rint(x: c_float): c_float;
inline proc C_nearbyintf(x) do return C_nearbyint(x: c_float): c_float;
inline proc C_erff(x) do return C_erf(x: c_float): c_float;
inline proc C_erfcf(x) do return C_erfc(x: c_float): c_float;
inline proc C_fabsf(x) do return C_fabs(x: c_float): c_float;
inline proc C_tgammaf(x) do return C_tgamma(x: c_float): c_float;
inline proc C_lgammaf(x) do return C_lgamma(x: c_float): c_float;
inline proc C_exp10f(x) do return C_exp10(x: c_float): c_float;
inline proc C_logbf(x) do return C_logb(x: c_float): c_float;
inline proc C_atan2f(x, y) do return C_atan2(x: c_float, y: c_float): c_float;
inline proc C_powf(x, y) do return C_pow(x: c_float, y: c_float): c_float;
inline proc C_hypotf(x, y) do return C_hypot(x: c_float, y: c_float): c_float;
inline proc C_fmodf(x, y) do return C_fmod(x: c_float, y: c_float): c_float;
inline proc C_copysignf(x, y) do return C_copysign(x: c_float, y: c_float): c_float;
inline proc C_fminf(x, y) do return C_fmin(x: c_float, y: c_float): c_float;
inline proc C_fmaxf(x, y) do return C_fmax(x: c_float, y: c_float): c_float;
inline proc C_fdimf(x, y) do return C_fdim(x: c_float, y: c_float): c_float;
inline proc C_remainderf(x, y) do return C_remainder(x: c_float, y: c_float): c_float;
inline proc C_ldexpf(x, exponent) do return C_ldexp(x: c_float, exponent): c_float;
inline proc C_scalbnf(x, exponent) do return C_scalbn(x: c_float, exponent): c_float;
inline proc C_frexpf(x, exponent) do return C_frexp(x: c_float, exponent): c_float;
inline proc C_lroundf(x) do return C_lround(x: c_float);
inline proc C_llroundf(x) do return C_llround(x: c_float);
inline proc C_lrintf(x) do return C_lrint(x: c_float);
inline proc C_llrintf(x) do return C_llrint(x: c_float);
inline proc C_ilogbf(x) do return C_ilogb(x: c_float);
inline proc C_fmaf(x, y, z) do return Math.fma(x: c_float, y: c_float, z: c_float);
inline proc C_modff(x, whole) do return splitWhole(x: c_float, whole: c_ptr(c_float));
inline proc C_nextafterf(x, toward) do return nextAfter(x: c_float, toward: c_float);
