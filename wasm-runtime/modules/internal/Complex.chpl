// Arithmetic in which an operand is `imag` or `complex`. A part that an operand lacks takes no
// part in the sum or product, so infinities and signed zeros come through as they do in C.

proc chpl_hasImagPart(type t) param: bool do return isImagType(t) || isComplexType(t);
private proc eitherHasImagPart(type a, type b) param: bool do return chpl_hasImagPart(a) || chpl_hasImagPart(b);

/* The width that `t` asks of each part of a result. Integers go along with the other operand. */
private proc partWidth(type t) param: int {
  if isComplexType(t) then return numBits(t) / 2;
  else if isIntegralType(t) then return 32;
  else return numBits(t);
}

private proc partType(type a, type b) type {
  if partWidth(a) == 32 && partWidth(b) == 32 then return real(32);
  else return real(64);
}

private inline proc realPart(x, type t): t {
  if isComplexType(x.type) then return x.re: t;
  else if isImagType(x.type) then return 0: t;
  else return x: t;
}

private inline proc imagPart(x, type t): t {
  if isComplexType(x.type) then return x.im: t;
  else if isImagType(x.type) then return x: t;
  else return 0: t;
}

private inline proc makeComplex(re, im) do return (re, im): complex(2 * numBits(re.type));
private inline proc makeImag(im) do return im: imag(numBits(im.type));

inline operator +(a: numeric) where chpl_hasImagPart(a.type) do return a;

inline operator -(a: numeric) where chpl_hasImagPart(a.type) {
  if isImagType(a.type) then return makeImag(-(a: real(numBits(a.type))));
  else return makeComplex(-a.re, -a.im);
}

inline operator +(a: numeric, b: numeric) where eitherHasImagPart(a.type, b.type) {
  type t = partType(a.type, b.type);
  const im = if !chpl_hasImagPart(a.type) then imagPart(b, t)
             else if !chpl_hasImagPart(b.type) then imagPart(a, t)
             else imagPart(a, t) + imagPart(b, t);
  if isImagType(a.type) && isImagType(b.type) then return makeImag(im);
  else if isImagType(a.type) then return makeComplex(realPart(b, t), im);
  else if isImagType(b.type) then return makeComplex(realPart(a, t), im);
  else return makeComplex(realPart(a, t) + realPart(b, t), im);
}

inline operator -(a: numeric, b: numeric) where eitherHasImagPart(a.type, b.type) {
  if isIntegralType(b.type) then return a + (-(b: partType(a.type, b.type)));
  else return a + (-b);
}

inline operator *(a: numeric, b: numeric) where eitherHasImagPart(a.type, b.type) {
  type t = partType(a.type, b.type);
  if isComplexType(a.type) {
    const re = a.re: t;
    const im = a.im: t;
    if isComplexType(b.type) then return makeComplex(re * b.re: t - im * b.im: t, re * b.im: t + im * b.re: t);
    else if isImagType(b.type) then return makeComplex(-(im * b: t), re * b: t);
    else return makeComplex(re * b: t, im * b: t);
  } else if isComplexType(b.type) {
    return b * a;
  } else if isImagType(a.type) && isImagType(b.type) {
    return -(a: t * b: t);
  } else {
    return makeImag(a: t * b: t);
  }
}

inline operator /(a: numeric, b: numeric) where eitherHasImagPart(a.type, b.type) {
  type t = partType(a.type, b.type);
  if isComplexType(b.type) {
    return divide(realPart(a, real), imagPart(a, real), b.re: real, b.im: real): complex(2 * numBits(t));
  } else if isComplexType(a.type) {
    if isImagType(b.type) then return makeComplex(a.im: t / b: t, -(a.re: t / b: t));
    else return makeComplex(a.re: t / b: t, a.im: t / b: t);
  } else if !isImagType(b.type) {
    return makeImag(a: t / b: t);
  } else if isImagType(a.type) {
    return a: t / b: t;
  } else {
    return makeImag(-(a: t / b: t));
  }
}

/* (a + bi) / (c + di), scaled by the larger part of the divisor so that no square overflows. */
private proc divide(a: real, b: real, c: real, d: real): complex {
  if d == 0 then return (a / c, b / c): complex;
  if abs(c) >= abs(d) {
    const ratio = d / c;
    const scale = c + d * ratio;
    return ((a + b * ratio) / scale, (b - a * ratio) / scale): complex;
  }
  const ratio = c / d;
  const scale = c * ratio + d;
  return ((a * ratio + b) / scale, (b * ratio - a) / scale): complex;
}

operator **(a: numeric, b: numeric) where eitherHasImagPart(a.type, b.type) {
  return chpl_complexPower(a: complex, b: complex): complex(2 * numBits(partType(a.type, b.type)));
}

proc chpl_complexPower(a: complex, b: complex): complex {
  // Small whole powers are exact by multiplication, where logarithms would leave dust.
  if b.im == 0 && b.re == trunc(b.re) && abs(b.re) <= 64 {
    var product = (1.0, 0.0): complex;
    for 1..abs(b.re): int do product = product * a;
    return if b.re < 0 then 1.0 / product else product;
  }
  if a.re == 0 && a.im == 0 && b.re > 0 then return (0.0, 0.0): complex;
  return chpl_complexExp(b * chpl_complexLog(a));
}

proc chpl_complexExp(z: complex): complex {
  const size = chpl_exp(z.re);
  if z.im == 0 then return (size, z.im): complex;
  return (size * chpl_cos(z.im), size * chpl_sin(z.im)): complex;
}

proc chpl_complexLog(z: complex): complex do return (chpl_log(abs(z)), chpl_atan2(z.im, z.re)): complex;

inline operator ==(a: numeric, b: numeric): bool where eitherHasImagPart(a.type, b.type) {
  type t = partType(a.type, b.type);
  return realPart(a, t) == realPart(b, t) && imagPart(a, t) == imagPart(b, t);
}

inline operator !=(a: numeric, b: numeric): bool where eitherHasImagPart(a.type, b.type) do return !(a == b);

private proc bothImag(type a, type b) param: bool do return isImagType(a) && isImagType(b);

inline operator <(a: numeric, b: numeric) where bothImag(a.type, b.type) do return a: real < b: real;
inline operator <=(a: numeric, b: numeric) where bothImag(a.type, b.type) do return a: real <= b: real;
inline operator >(a: numeric, b: numeric) where bothImag(a.type, b.type) do return a: real > b: real;
inline operator >=(a: numeric, b: numeric) where bothImag(a.type, b.type) do return a: real >= b: real;

// A literal does not widen a `complex(64)`.

private proc narrows(type z, type literal) param: bool {
  return z == complex(64) && (literal == real(64) || literal == imag(64));
}

private inline proc narrow(x) do return if isImagType(x.type) then x: imag(32) else x: real(32);

inline operator +(a: numeric, param b: numeric) where narrows(a.type, b.type) do return a + narrow(b);
inline operator +(param a: numeric, b: numeric) where narrows(b.type, a.type) do return narrow(a) + b;
inline operator -(a: numeric, param b: numeric) where narrows(a.type, b.type) do return a - narrow(b);
inline operator -(param a: numeric, b: numeric) where narrows(b.type, a.type) do return narrow(a) - b;
inline operator *(a: numeric, param b: numeric) where narrows(a.type, b.type) do return a * narrow(b);
inline operator *(param a: numeric, b: numeric) where narrows(b.type, a.type) do return narrow(a) * b;
inline operator /(a: numeric, param b: numeric) where narrows(a.type, b.type) do return a / narrow(b);
inline operator /(param a: numeric, b: numeric) where narrows(b.type, a.type) do return narrow(a) / b;

inline proc numeric.re where isFloatType(this.type) do return realPart(this, real(numBits(this.type)));
inline proc numeric.im where isFloatType(this.type) do return imagPart(this, real(numBits(this.type)));

inline proc conj(x: numeric): x.type {
  if isComplexType(x.type) then return makeComplex(x.re, -x.im);
  else if isImagType(x.type) then return -x;
  else return x;
}

proc phase(x: numeric) where isComplexType(x.type) do return chpl_atan2(x.im: real, x.re: real): x.re.type;

/* The projection on the Riemann sphere, where all infinities are one point. */
proc riemProj(x: numeric): x.type where isComplexType(x.type) {
  if !isInf(x.re) && !isInf(x.im) then return x;
  return (inf, __primitive("copysign", 0.0, x.im: real)): x.type;
}

/* The part of the root that needs no subtraction. */
private proc largerPart(param z: complex) param: real do return sqrt(abs(z.re) / 2 + abs(z) / 2);

private proc hasPlainRoot(param x: numeric) param: bool {
  if isComplexType(x.type) then return abs(x) > 0 && abs(x) < inf;
  else return false;
}

proc sqrt(param x: numeric) param: x.type where hasPlainRoot(x) {
  param larger = largerPart(x), smaller = abs(x.im) / (2 * larger), sign = if x.im < 0 || 1 / x.im < 0 then -1 else 1;
  if x.re >= 0 then return (larger + (sign * smaller): imag): x.type;
  else return (smaller + (sign * larger): imag): x.type;
}

proc sqrt(x: numeric) where chpl_hasImagPart(x.type) {
  type t = complex(2 * partWidth(x.type));
  const re = realPart(x, real);
  const im = imagPart(x, real);
  if re == 0 && im == 0 then return (0.0, im): t;
  if isInf(im) then return (inf, im): t;
  // Take the part that needs no subtraction first, and get the other from it.
  const larger = __primitive("sqrt", abs(re) / 2 + chpl_hypot(re, im) / 2);
  const smaller = abs(im) / (2 * larger);
  if re >= 0 then return (larger, __primitive("copysign", smaller, im)): t;
  return (smaller, __primitive("copysign", larger, im)): t;
}
