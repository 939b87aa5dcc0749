// Exponentiation, and the mathematics that every program sees without `use Math`.

param inf: real = 1.0 / 0.0;
param nan: real = 0.0 / 0.0;

inline proc chpl_power(a, b): a.type {
  if isComplexType(a.type) then return chpl_complexPower(a: complex, b: complex): a.type;
  else if isRealType(a.type) then return if b == 2 then a * a else chpl_pow(a: real, b: real): a.type;
  else return if b == 2 then a * a else integerPower(a, b);
}

// A small whole exponent that is known while compiling takes a few multiplications.
inline proc chpl_power(a, param b): a.type where isSmallPower(b) {
  if b == 0 then return 1: a.type;
  else if b == 1 then return a;
  else if b: int % 2 == 0 then return chpl_power(a * a, b: int / 2);
  else return chpl_power(a, b: int - 1) * a;
}

private proc isSmallPower(param b) param: bool {
  if isComplexType(b.type) || isImagType(b.type) then return false;
  else if b >= 0 && b <= 8 then return b == b: int;
  else return false;
}

private proc integerPower(a, b): a.type {
  if isIntType(b.type) {
    if b < 0 {
      if a == 0 then halt("cannot compute ", a, " ** ", b);
      // Only 1 and -1 have whole reciprocals.
      if a != 1 && a != -1 then return 0;
      return if (b & 1) == 0 then 1: a.type else a;
    }
  }
  var result = 1: a.type;
  var square = a;
  var rest = b: uint;
  while rest != 0 {
    if (rest & 1) != 0 then result *= square;
    square *= square;
    rest >>= 1;
  }
  return result;
}

inline proc chpl_fmod(a: real(32), b: real(32)): real(32) do return chpl_fmod(a: real, b: real): real(32);

inline proc abs(x: numeric) {
  if isUintType(x.type) then return x;
  else if isIntType(x.type) then return if x < 0 then -x else x;
  else if isRealType(x.type) then return __primitive("abs", x);
  else if isImagType(x.type) then return __primitive("abs", x: real(numBits(x.type)));
  else return chpl_hypot(x.re: real, x.im: real): x.re.type;
}

proc abs(param x: numeric) param {
  if isComplexType(x.type) then return paramHypot(abs(x.re: real), abs(x.im: real)): x.re.type;
  else if isImagType(x.type) then return abs(x: real(numBits(x.type)));
  else if x < 0 then return -x;
  else if x == 0 then return 0: x.type;
  else return x;
}

/* For parts that are not negative. Extreme ones are scaled, so that no square overflows or vanishes. */
private proc paramHypot(param a: real, param b: real) param: real {
  param scale = if a + b > 0x1p500 then 0x1p600 else if a + b < 0x1p-500 then 0x1p-600 else 1.0;
  if a == inf || b == inf then return inf;
  else return scale * sqrt((a / scale) ** 2.0 + (b / scale) ** 2.0);
}

proc sqrt(param x: real) param: real {
  if x < 0 then compilerWarning("refused: sqrt of a negative real param; it is nan here");
  return if x == 0 then x else if x < 0 then nan else x ** 0.5;
}

proc sqrt(param x: real(32)) param: real(32) do return sqrt(x: real): real(32);

inline proc sgn(x: integral) {
  if isUintType(x.type) then return (x > 0): uint(8);
  else return (x > 0): int(8) - (x < 0): int(8);
}

proc sgn(param x: integral) param do return if x > 0 then 1 else if x == 0 then 0 else -1;

inline proc sgn(x: real(?w)): int(8) do return (x > 0): int(8) - (x < 0): int(8);

inline proc sqrt(x: real): real do return __primitive("sqrt", x);
inline proc sqrt(x: real(32)): real(32) do return __primitive("sqrt", x);
inline proc cbrt(x: real): real do return chpl_cbrt(x);
inline proc cbrt(x: real(32)): real(32) do return chpl_cbrt(x: real): real(32);
inline proc floor(x: real): real do return __primitive("floor", x);
inline proc floor(x: real(32)): real(32) do return __primitive("floor", x);
inline proc ceil(x: real): real do return __primitive("ceil", x);
inline proc ceil(x: real(32)): real(32) do return __primitive("ceil", x);
inline proc trunc(x: real): real do return __primitive("trunc", x);
inline proc trunc(x: real(32)): real(32) do return __primitive("trunc", x);

inline proc round(x: real): real do return roundAway(x);
inline proc round(x: real(32)): real(32) do return roundAway(x);

/* Halves round away from zero. */
private inline proc roundAway(x: real(?w)): real(w) {
  const whole = __primitive("trunc", x);
  if __primitive("abs", x - whole) < 0.5 then return whole;
  return whole + __primitive("copysign", 1: real(w), x);
}

inline proc isNan(x: real(?w)): bool do return x != x;
inline proc isInf(x: real(?w)): bool do return __primitive("abs", x: real) == inf;
inline proc isFinite(x: real(?w)): bool do return __primitive("abs", x: real) < inf;
inline proc signbit(x: real(?w)): bool do return __primitive("bitcast", int, x: real) < 0;

proc isClose(x: numeric, y: numeric, relTol: real = 1e-5, absTol: real = 0.0): bool {
  if __primitive("checks") then
    if relTol < 0 || absTol < 0 then halt("isClose() needs tolerances that are not negative");
  if x == y then return true;
  const distance = abs(x: complex - y: complex);
  const scale = max(abs(x: complex), abs(y: complex));
  return distance < inf && (distance <= absTol || distance <= relTol * scale);
}

/* The remainder with the sign of the divisor, unlike that of `%`. */
inline proc mod(x: integral, y: integral) {
  if isIntType(x.type) && isUintType(y.type) {
    const rest = (if x < 0 then (-(x: int)): uint else x: uint) % y: uint;
    return (if x < 0 && rest != 0 then y: uint - rest else rest): (x + y).type;
  } else if isUintType(x.type) && isIntType(y.type) {
    const rest = (x: uint % (if y < 0 then (-(y: int)): uint else y: uint)): int;
    return if y < 0 && rest != 0 then rest + y else rest;
  } else {
    const rest = x % y;
    return if rest != 0 && (rest < 0) != (y < 0) then rest + y else rest;
  }
}

proc mod(param x: integral, param y: integral) param {
  param rest = x % y;
  if rest != 0 && (rest < 0) != (y < 0) then return rest + y;
  else return rest;
}

inline proc mod(x: real, y: real): real do return x - y * __primitive("floor", x / y);
inline proc mod(x: real(32), y: real(32)): real(32) do return x - y * __primitive("floor", x / y);

// Two numbers meet in the type of their sum. A param is passed on as one, so that it takes the
// other's type if it fits. A NaN wins either way.

private inline proc lesser(x, y) do return if x < y || x != x then x else y;
private inline proc greater(x, y) do return if x > y || x != x then x else y;

private proc differInSign(type a, type b) param: bool {
  return (isIntType(a) && isUintType(b)) || (isUintType(a) && isIntType(b));
}

inline proc min(x: numeric, y: numeric) {
  if !differInSign(x.type, y.type) {
    return lesser(x: (x + y).type, y: (x + y).type);
  } else {
    type t = int(numBits((x + y).type));
    return if x < 0 then x: t else if y < 0 then y: t else lesser(x: uint, y: uint): t;
  }
}

inline proc max(x: numeric, y: numeric) {
  type t = (x + y).type;
  if !differInSign(x.type, y.type) then return greater(x: t, y: t);
  else return if x < 0 then y: t else if y < 0 then x: t else greater(x: t, y: t);
}

inline proc min(x: numeric, param y: numeric) {
  if isUintType(x.type) && isIntType(y.type) && y < 0 then return y;
  else if isIntType(x.type) && isUintType(y.type) then return if x < 0 || x: uint < y then x else y: x.type;
  else return lesser(x: (x + y).type, y: (x + y).type);
}

inline proc max(x: numeric, param y: numeric) {
  type t = (x + y).type;
  if !differInSign(x.type, y.type) then return greater(x: t, y: t);
  else return if x < 0 then y: t else if y < 0 then x: t else greater(x: t, y: t);
}

inline proc min(param x: numeric, y: numeric) do return min(y, x);
inline proc max(param x: numeric, y: numeric) do return max(y, x);

proc min(param x: numeric, param y: numeric) param do return (if x < y then x else y): (x + y).type;
proc max(param x: numeric, param y: numeric) param do return (if x > y then x else y): (x + y).type;

private proc areOrderedWhole(type a, type b) param: bool {
  return !(isNumericType(a) && isNumericType(b)) && !chpl_promotes(a) && !chpl_promotes(b);
}

proc min(x, y) where areOrderedWhole(x.type, y.type) do return if x < y then x else y;
proc max(x, y) where areOrderedWhole(x.type, y.type) do return if x > y then x else y;

inline proc min(x, y, rest...) do return min(min(x, y), (...rest));
inline proc max(x, y, rest...) do return max(max(x, y), (...rest));
proc min(param x: numeric, param y: numeric, param rest...) param do return min(min(x, y), (...rest));
proc max(param x: numeric, param y: numeric, param rest...) param do return max(max(x, y), (...rest));
