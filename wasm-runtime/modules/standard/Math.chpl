// Mathematical constants and functions beyond those that every program sees.
// A `real(32)` is computed as a `real(64)` and rounded once. Each width has its own overload, not `real(?w)`, since that
// decides the result for an integer: one of up to 32 bits gives a `real(32)`.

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
param reciprPi = 0.31830988618379067154;
param twiceReciprPi = 0.63661977236758134308;
param twiceReciprSqrtPi = 1.12837916709551257390;
param sqrt2 = 1.41421356237309504880;
param reciprSqrt2 = 0.70710678118654752440;

// Not Chapel's spellings, but released ones.
param recipPi = reciprPi, twiceRecipPi = twiceReciprPi, twiceRecipSqrtPi = twiceReciprSqrtPi, recipSqrt2 = reciprSqrt2;

inline proc sin(x: real): real do return chpl_sin(x);
inline proc sin(x: real(32)): real(32) do return chpl_sin(x: real): real(32);
inline proc cos(x: real): real do return chpl_cos(x);
inline proc cos(x: real(32)): real(32) do return chpl_cos(x: real): real(32);
inline proc tan(x: real): real do return chpl_tan(x);
inline proc tan(x: real(32)): real(32) do return chpl_tan(x: real): real(32);
inline proc asin(x: real): real do return chpl_asin(x);
inline proc asin(x: real(32)): real(32) do return chpl_asin(x: real): real(32);
inline proc acos(x: real): real do return chpl_acos(x);
inline proc acos(x: real(32)): real(32) do return chpl_acos(x: real): real(32);
inline proc atan(x: real): real do return chpl_atan(x);
inline proc atan(x: real(32)): real(32) do return chpl_atan(x: real): real(32);
inline proc sinh(x: real): real do return chpl_sinh(x);
inline proc sinh(x: real(32)): real(32) do return chpl_sinh(x: real): real(32);
inline proc cosh(x: real): real do return chpl_cosh(x);
inline proc cosh(x: real(32)): real(32) do return chpl_cosh(x: real): real(32);
inline proc tanh(x: real): real do return chpl_tanh(x);
inline proc tanh(x: real(32)): real(32) do return chpl_tanh(x: real): real(32);
inline proc asinh(x: real): real do return chpl_asinh(x);
inline proc asinh(x: real(32)): real(32) do return chpl_asinh(x: real): real(32);
inline proc acosh(x: real): real do return chpl_acosh(x);
inline proc acosh(x: real(32)): real(32) do return chpl_acosh(x: real): real(32);
inline proc atanh(x: real): real do return chpl_atanh(x);
inline proc atanh(x: real(32)): real(32) do return chpl_atanh(x: real): real(32);
inline proc exp(x: real): real do return chpl_exp(x);
inline proc exp(x: real(32)): real(32) do return chpl_exp(x: real): real(32);
inline proc exp2(x: real): real do return chpl_exp2(x);
inline proc exp2(x: real(32)): real(32) do return chpl_exp2(x: real): real(32);
inline proc expm1(x: real): real do return chpl_expm1(x);
inline proc expm1(x: real(32)): real(32) do return chpl_expm1(x: real): real(32);
inline proc log(x: real): real do return chpl_log(x);
inline proc log(x: real(32)): real(32) do return chpl_log(x: real): real(32);
inline proc log2(x: real): real do return chpl_log2(x);
inline proc log2(x: real(32)): real(32) do return chpl_log2(x: real): real(32);
inline proc log10(x: real): real do return chpl_log10(x);
inline proc log10(x: real(32)): real(32) do return chpl_log10(x: real): real(32);
inline proc log1p(x: real): real do return chpl_log1p(x);
inline proc log1p(x: real(32)): real(32) do return chpl_log1p(x: real): real(32);
inline proc ln(x: real): real do return chpl_log(x);
inline proc ln(x: real(32)): real(32) do return chpl_log(x: real): real(32);
inline proc atan2(y: real, x: real): real do return chpl_atan2(y, x);
inline proc atan2(y: real(32), x: real(32)): real(32) do return chpl_atan2(y: real, x: real): real(32);
inline proc nearbyint(x: real): real do return __primitive("nearest", x);
inline proc nearbyint(x: real(32)): real(32) do return __primitive("nearest", x);
inline proc rint(x: real): real do return __primitive("nearest", x);
inline proc rint(x: real(32)): real(32) do return __primitive("nearest", x);

/* x * 2**exp. Three steps of one sign reach every exponent, though no one power of 2 does. */
proc ldExp(x: real, exp: int(32)): real {
  const power = max(-2200, min(exp: int, 2200));
  const third = power / 3;
  return x * powerOfTwo(power - 2 * third) * powerOfTwo(third) * powerOfTwo(third);
}

proc ldExp(x: real(32), exp: int(32)): real(32) do return ldExp(x: real, exp): real(32);

private inline proc powerOfTwo(n: int): real do return __primitive("bitcast", real, (n + 1023) << 52);

// Integers

/* Rounded down. */
inline proc log2(x: integral): int {
  if x < 1 then halt("Can't take the log() of a non-positive integer");
  return 63 - __primitive("clz", x: uint): int;
}

proc log2(param x: integral) param: int where x >= 1 {
  if x == 1 then return 0;
  else return 1 + log2(x >> 1);
}

inline proc logBasePow2(x: integral, exp: integral): int do return log2(x) / exp: int;

// The formals' names before Chapel 1.32.
@lastResort inline proc log2(val: integral): int do return log2(x = val);
@lastResort proc log2(param val: integral) param: int where val >= 1 do return log2(x = val);
@lastResort inline proc logBasePow2(val: integral, baseLog2: integral): int do return logBasePow2(x = val, baseLog2);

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
  return twiceReciprSqrtPi * chpl_exp(-x * x) * sum;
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
  return 0.5 * twiceReciprSqrtPi * chpl_exp(-x * x) / tail;
}

proc erf(x: real): real {
  const size = abs(x);
  const value = if size < 1 then erfBySeries(size) else 1 - erfcByFraction(size);
  return __primitive("copysign", value, x);
}

proc erf(x: real(32)): real(32) do return erf(x: real): real(32);
proc erfc(x: real): real do return if x >= 1 then erfcByFraction(x) else 1 - erf(x);
proc erfc(x: real(32)): real(32) do return erfc(x: real): real(32);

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

proc gamma(x: real): real do return gammaOf(x);
proc gamma(x: real(32)): real(32) do return gammaOf(x: real): real(32);
proc lnGamma(x: real): real do return lnGammaOf(x);
proc lnGamma(x: real(32)): real(32) do return lnGammaOf(x: real): real(32);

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
proc sin(x: numeric) where isComplexType(x.type) do return overI(sinhOf(timesI(x: complex))): x.type;
proc cos(x: numeric) where isComplexType(x.type) do return coshOf(timesI(x: complex)): x.type;
proc tan(x: numeric) where isComplexType(x.type) do return overI(tanhOf(timesI(x: complex))): x.type;
proc sinh(x: numeric) where isComplexType(x.type) do return sinhOf(x: complex): x.type;
proc cosh(x: numeric) where isComplexType(x.type) do return coshOf(x: complex): x.type;
proc tanh(x: numeric) where isComplexType(x.type) do return tanhOf(x: complex): x.type;
proc asin(x: numeric) where isComplexType(x.type) do return asinOf(x: complex): x.type;
proc acos(x: numeric) where chpl_hasImagPart(x.type) do return acosOf(x: complex): complexFor(x.type);
proc atan(x: numeric) where chpl_hasImagPart(x.type) do return overI(atanhOf(timesI(x: complex))): complexFor(x.type);
proc asinh(x: numeric) where chpl_hasImagPart(x.type) do return overI(asinOf(timesI(x: complex))): complexFor(x.type);
proc acosh(x: numeric) where chpl_hasImagPart(x.type) do return acoshOf(x: complex): complexFor(x.type);
proc atanh(x: numeric) where isComplexType(x.type) do return atanhOf(x: complex): x.type;

// Where the result for an imaginary argument always lies on an axis, it has that axis's type.

inline proc sin(x: imag(?w)): imag(w) do return sinh(x: real(w)): imag(w);
inline proc cos(x: imag(?w)): real(w) do return cosh(x: real(w));
inline proc tan(x: imag(?w)): imag(w) do return tanh(x: real(w)): imag(w);
inline proc sinh(x: imag(?w)): imag(w) do return sin(x: real(w)): imag(w);
inline proc cosh(x: imag(?w)): real(w) do return cos(x: real(w));
inline proc tanh(x: imag(?w)): imag(w) do return tan(x: real(w)): imag(w);
inline proc asin(x: imag(?w)): imag(w) do return asinh(x: real(w)): imag(w);
inline proc atanh(x: imag(?w)): imag(w) do return atan(x: real(w)): imag(w);

// Rarely used, so they load only when called.

inline proc fma(x: real(64), y: real(64), z: real(64)): real(64) {
  use MathFused;
  return fusedMultiplyAdd(x, y, z);
}

inline proc fma(x: real(32), y: real(32), z: real(32)): real(32) {
  use MathFused;
  return fusedMultiplyAdd(x, y, z);
}

proc jn(n: int, x: real): real {
  use MathBessel;
  return besselJ(n, x);
}

proc yn(n: int, x: real): real {
  use MathBessel;
  if __primitive("checks") && x < 0 then
    halt("Input value for y", if n == 0 then "0" else if n == 1 then "1" else "n", "() must be non-negative");
  return besselY(n, x);
}

proc jn(n: int, x: real(32)): real(32) do return jn(n, x: real): real(32);
proc yn(n: int, x: real(32)): real(32) do return yn(n, x: real): real(32);
inline proc j0(x: real): real do return jn(0, x);
inline proc j0(x: real(32)): real(32) do return jn(0, x);
inline proc j1(x: real): real do return jn(1, x);
inline proc j1(x: real(32)): real(32) do return jn(1, x);
inline proc y0(x: real): real do return yn(0, x);
inline proc y0(x: real(32)): real(32) do return yn(0, x);
inline proc y1(x: real): real do return yn(1, x);
inline proc y1(x: real(32)): real(32) do return yn(1, x);
