// Mathematical constants and functions beyond those that every program sees.
// A `real(32)` is computed as a `real(64)` and rounded once.

public use AutoMath only abs, cbrt, ceil, conj, floor, inf, isClose, isFinite, isInf, isNan, max, min, mod, nan, phase,
                         riemProj, round, sgn, signbit, sqrt, trunc;

param e = 2.7182818284590452354;
param log2E = 1.4426950408889634074;
param log10E = 0.43429448190325182765;
param ln2 = 0.69314718055994530942;
param ln10 = 2.30258509299404568402;
param pi = 3.14159265358979323846;
param halfPi = 1.57079632679489661923;
param quarterPi = 0.78539816339744830962;
param recipPi = 0.31830988618379067154;
param twiceRecipPi = 0.63661977236758134308;
param twiceRecipSqrtPi = 1.12837916709551257390;
param sqrt2 = 1.41421356237309504880;
param recipSqrt2 = 0.70710678118654752440;

inline proc sin(x: real(?w)): real(w) do return chpl_sin(x: real): real(w);
inline proc cos(x: real(?w)): real(w) do return chpl_cos(x: real): real(w);
inline proc tan(x: real(?w)): real(w) do return chpl_tan(x: real): real(w);
inline proc asin(x: real(?w)): real(w) do return chpl_asin(x: real): real(w);
inline proc acos(x: real(?w)): real(w) do return chpl_acos(x: real): real(w);
inline proc atan(x: real(?w)): real(w) do return chpl_atan(x: real): real(w);
inline proc sinh(x: real(?w)): real(w) do return chpl_sinh(x: real): real(w);
inline proc cosh(x: real(?w)): real(w) do return chpl_cosh(x: real): real(w);
inline proc tanh(x: real(?w)): real(w) do return chpl_tanh(x: real): real(w);
inline proc asinh(x: real(?w)): real(w) do return chpl_asinh(x: real): real(w);
inline proc acosh(x: real(?w)): real(w) do return chpl_acosh(x: real): real(w);
inline proc atanh(x: real(?w)): real(w) do return chpl_atanh(x: real): real(w);
inline proc exp(x: real(?w)): real(w) do return chpl_exp(x: real): real(w);
inline proc exp2(x: real(?w)): real(w) do return chpl_exp2(x: real): real(w);
inline proc expm1(x: real(?w)): real(w) do return chpl_expm1(x: real): real(w);
inline proc log(x: real(?w)): real(w) do return chpl_log(x: real): real(w);
inline proc log2(x: real(?w)): real(w) do return chpl_log2(x: real): real(w);
inline proc log10(x: real(?w)): real(w) do return chpl_log10(x: real): real(w);
inline proc log1p(x: real(?w)): real(w) do return chpl_log1p(x: real): real(w);
inline proc ln(x: real(?w)): real(w) do return chpl_log(x: real): real(w);
inline proc atan2(y: real(?w), x: real(w)): real(w) do return chpl_atan2(y: real, x: real): real(w);
inline proc nearbyint(x: real(?w)): real(w) do return __primitive("nearest", x);
inline proc rint(x: real(?w)): real(w) do return __primitive("nearest", x);

/* x * 2**exp. Three steps of one sign reach every exponent, though no one power of 2 does. */
proc ldExp(x: real(?w), exp: int(32)): real(w) {
  const power = max(-2200, min(exp: int, 2200));
  const third = power / 3;
  return (x: real * powerOfTwo(power - 2 * third) * powerOfTwo(third) * powerOfTwo(third)): real(w);
}

private inline proc powerOfTwo(n: int): real do return __primitive("bitcast", real, (n + 1023) << 52);

// Integers

/* Rounded down. */
inline proc log2(val: integral): int {
  if val < 1 then halt("Can't take the log() of a non-positive integer");
  return 63 - __primitive("clz", val: uint): int;
}

proc log2(param val: integral) param: int where val >= 1 {
  if val == 1 then return 0;
  else return 1 + log2(val >> 1);
}

inline proc logBasePow2(val: integral, baseLog2: integral): int do return log2(val) / baseLog2: int;

inline proc divCeil(x: integral, y: integral) {
  const quotient = x / y;
  return if x % y != 0 && (x < 0) == (y < 0) then quotient + 1 else quotient;
}

inline proc divFloor(x: integral, y: integral) {
  const quotient = x / y;
  return if x % y != 0 && (x < 0) != (y < 0) then quotient - 1 else quotient;
}

proc divCeil(param x: integral, param y: integral) param {
  if x % y != 0 && (x < 0) == (y < 0) then return x / y + 1;
  else return x / y;
}

proc divFloor(param x: integral, param y: integral) param {
  if x % y != 0 && (x < 0) != (y < 0) then return x / y - 1;
  else return x / y;
}

inline proc divCeilPos(x: integral, y: integral) do return (x - 1) / y + 1;
inline proc divFloorPos(x: integral, y: integral) do return x / y;

proc gcd(x: integral, y: integral) {
  var a = abs(x): (x + y).type;
  var b = abs(y): (x + y).type;
  while b != 0 {
    const rest = a % b;
    a = b;
    b = rest;
  }
  return a;
}

proc lcm(x: integral, y: integral) {
  type t = (x + y).type;
  return if x == 0 || y == 0 then 0: t else abs(x): t / gcd(x, y) * abs(y): t;
}

// The error and gamma functions

/* For 0 <= x < 1: a series whose terms are all positive. */
private proc erfBySeries(x: real): real {
  var term = x;
  var sum = x;
  for n in 1..30 {
    term *= 2 * x * x / (2 * n + 1);
    sum += term;
  }
  return twiceRecipSqrtPi * chpl_exp(-x * x) * sum;
}

/* For x >= 1: Laplace's continued fraction, from the inside out. */
private proc erfcByFraction(x: real): real {
  if x > 28 then return 0.0;
  var tail = x;
  var n = 250;
  while n > 0 {
    tail = x + 0.5 * n / tail;
    n -= 1;
  }
  return 0.5 * twiceRecipSqrtPi * chpl_exp(-x * x) / tail;
}

proc erf(x: real(?w)): real(w) {
  const size = abs(x: real);
  const value = if size < 1 then erfBySeries(size) else 1 - erfcByFraction(size);
  return __primitive("copysign", value, x: real): real(w);
}

proc erfc(x: real(?w)): real(w) {
  return (if x >= 1 then erfcByFraction(x: real) else 1 - erf(x: real)): real(w);
}

/* From here on, Stirling's series is good to the last bit. */
private param stirlingLimit = 20.0;

private proc stirlingCorrection(x: real): real {
  const s = 1 / (x * x);
  return (1.0 / 12 - s * (1.0 / 360 - s * (1.0 / 1260 - s * (1.0 / 1680 - s / 1188)))) / x;
}

/* sin(pi * x), reduced first so that it stays accurate near whole numbers. */
private proc sinOfPiTimes(x: real): real {
  const whole = __primitive("nearest", x);
  const value = chpl_sin(pi * (x - whole));
  return if mod(whole, 2.0) == 0 then value else -value;
}

private proc gammaOf(x: real): real {
  if x == 0 then return 1 / x;
  if x > 172 then return inf;
  const isWhole = x == floor(x);
  if x < 0 then return if isWhole then nan else pi / (sinOfPiTimes(x) * gammaOf(1 - x));
  var product = 1.0;
  if isWhole {
    for n in 2..<x: int do product *= n;
    return product;
  }
  var shifted = x;
  while shifted < stirlingLimit {
    product *= shifted;
    shifted += 1;
  }
  // The power is taken in halves, since the whole overflows before the result does.
  const half = chpl_pow(shifted, shifted / 2 - 0.25);
  return half * chpl_exp(-shifted) * half * sqrt(2 * pi) * chpl_exp(stirlingCorrection(shifted)) / product;
}

private proc lnGammaOf(x: real): real {
  if isInf(x) || (x <= 0 && x == floor(x)) then return inf;
  if x < 0 then return chpl_log(pi / abs(sinOfPiTimes(x))) - lnGammaOf(1 - x);
  if x < stirlingLimit then return chpl_log(gammaOf(x));
  return (x - 0.5) * chpl_log(x) - x + 0.5 * chpl_log(2 * pi) + stirlingCorrection(x);
}

proc gamma(x: real(?w)): real(w) do return gammaOf(x: real): real(w);
proc lnGamma(x: real(?w)): real(w) do return lnGammaOf(x: real): real(w);

// Complex arguments, with the principal branches

private inline proc timesI(z: complex): complex do return (-z.im, z.re): complex;
private inline proc overI(z: complex): complex do return (z.im, -z.re): complex;

private proc sinhOf(z: complex): complex {
  return (chpl_sinh(z.re) * chpl_cos(z.im), chpl_cosh(z.re) * chpl_sin(z.im)): complex;
}

private proc coshOf(z: complex): complex {
  return (chpl_cosh(z.re) * chpl_cos(z.im), chpl_sinh(z.re) * chpl_sin(z.im)): complex;
}

private proc tanhOf(z: complex): complex {
  // Far from the imaginary axis the quotient would be one infinity over another.
  if abs(z.re) > 300 then return (__primitive("copysign", 1.0, z.re), 0.0): complex;
  return sinhOf(z) / coshOf(z);
}

// Kahan's forms, which keep the sign of zero on the branch cuts.

private proc asinOf(z: complex): complex {
  const a = sqrt(1.0 - z);
  const b = sqrt(1.0 + z);
  return (chpl_atan2(z.re, a.re * b.re - a.im * b.im), chpl_asinh(a.re * b.im - a.im * b.re)): complex;
}

private proc acosOf(z: complex): complex {
  const a = sqrt(1.0 - z);
  const b = sqrt(1.0 + z);
  return (2 * chpl_atan2(a.re, b.re), chpl_asinh(b.re * a.im - b.im * a.re)): complex;
}

private proc acoshOf(z: complex): complex {
  const a = sqrt(z - 1.0);
  const b = sqrt(z + 1.0);
  return (chpl_asinh(a.re * b.re + a.im * b.im), 2 * chpl_atan2(a.im, b.re)): complex;
}

private proc atanhOf(z: complex): complex do return (chpl_complexLog(1.0 + z) - chpl_complexLog(1.0 - z)) / 2.0;

// An imaginary number converts to the complex type that holds it.
private proc complexFor(type t) type do return if isImagType(t) then complex(2 * numBits(t)) else t;

proc exp(x: numeric) where chpl_hasImagPart(x.type) do return chpl_complexExp(x: complex): complexFor(x.type);
proc log(x: numeric) where chpl_hasImagPart(x.type) do return chpl_complexLog(x: complex): complexFor(x.type);
proc ln(x: numeric) where chpl_hasImagPart(x.type) do return chpl_complexLog(x: complex): complexFor(x.type);
proc sin(x: numeric) where chpl_hasImagPart(x.type) do return overI(sinhOf(timesI(x: complex))): complexFor(x.type);
proc cos(x: numeric) where chpl_hasImagPart(x.type) do return coshOf(timesI(x: complex)): complexFor(x.type);
proc tan(x: numeric) where chpl_hasImagPart(x.type) do return overI(tanhOf(timesI(x: complex))): complexFor(x.type);
proc sinh(x: numeric) where chpl_hasImagPart(x.type) do return sinhOf(x: complex): complexFor(x.type);
proc cosh(x: numeric) where chpl_hasImagPart(x.type) do return coshOf(x: complex): complexFor(x.type);
proc tanh(x: numeric) where chpl_hasImagPart(x.type) do return tanhOf(x: complex): complexFor(x.type);
proc asin(x: numeric) where chpl_hasImagPart(x.type) do return asinOf(x: complex): complexFor(x.type);
proc acos(x: numeric) where chpl_hasImagPart(x.type) do return acosOf(x: complex): complexFor(x.type);
proc atan(x: numeric) where chpl_hasImagPart(x.type) do return overI(atanhOf(timesI(x: complex))): complexFor(x.type);
proc asinh(x: numeric) where chpl_hasImagPart(x.type) do return overI(asinOf(timesI(x: complex))): complexFor(x.type);
proc acosh(x: numeric) where chpl_hasImagPart(x.type) do return acoshOf(x: complex): complexFor(x.type);
proc atanh(x: numeric) where chpl_hasImagPart(x.type) do return atanhOf(x: complex): complexFor(x.type);

// Rarely used, so they load only when called.

inline proc fma(x: real(64), y: real(64), z: real(64)): real(64) {
  use MathFused;
  return fusedMultiplyAdd(x, y, z);
}

inline proc fma(x: real(32), y: real(32), z: real(32)): real(32) {
  use MathFused;
  return fusedMultiplyAdd(x, y, z);
}

proc jn(n: int, x: real(?w)): real(w) {
  use MathBessel;
  return besselJ(n, x: real): real(w);
}

proc yn(n: int, x: real(?w)): real(w) {
  use MathBessel;
  if __primitive("checks") && x < 0 then
    halt("Input value for y", if n == 0 then "0" else if n == 1 then "1" else "n", "() must be non-negative");
  return besselY(n, x: real): real(w);
}

inline proc j0(x: real(?w)): real(w) do return jn(0, x);
inline proc j1(x: real(?w)): real(w) do return jn(1, x);
inline proc y0(x: real(?w)): real(w) do return yn(0, x);
inline proc y1(x: real(?w)): real(w) do return yn(1, x);
