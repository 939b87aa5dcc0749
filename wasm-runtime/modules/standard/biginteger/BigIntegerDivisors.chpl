// Divisibility of `bigint`s: common divisors, modular inverses and the Jacobi symbol.

private use BigInteger;

proc bigint.isDivisible(const ref div: bigint): bool do return if div == 0 then this == 0 else this % div == 0;
proc bigint.isDivisible(div: integral): bool do return if div == 0 then this == 0 else this % div == 0;
proc bigint.isCongruent(const ref con: bigint, const ref mod: bigint): bool do return (this - con).isDivisible(mod);
proc bigint.isCongruent(con: integral, mod: integral): bool do return (this - con).isDivisible(mod);

/* Divides by `fac` as often as it goes, by way of its square so that many factors take few steps. */
private proc divideOut(ref x: bigint, const ref fac: bigint): uint {
  var quotient, rest: bigint;
  divRem(quotient, rest, x, fac);
  if rest != 0 then return 0;
  x.swap(quotient);
  const pairs = divideOut(x, fac * fac);
  divRem(quotient, rest, x, fac);
  if rest != 0 then return 2 * pairs + 1;
  x.swap(quotient);
  return 2 * pairs + 2;
}

proc removeFactor(ref result: bigint, const ref x: bigint, const ref fac: bigint): uint {
  if fac == 0 then halt("Attempt to divide by zero");
  var rest = x;
  const count = if x == 0 || fac.cmpabs(1) == 0 then 0: uint else divideOut(rest, fac);
  result.swap(rest);
  return count;
}

// Euclid's algorithm, with Lehmer's shortcut: the leading bits alone decide a run of quotients.

/* The matrix of the steps that the leading bits decide, for a >= b. Each entry fits in a limb. */
private proc leadingSteps(const ref a: bigint, const ref b: bigint): 4*int {
  const dropped = max(a.chpl_magnitude.bitLength() - 62, 0);
  var x = a.chpl_magnitude.wordAt(dropped): int, y = b.chpl_magnitude.wordAt(dropped): int;
  var (p, q, r, s) = (1, 0, 0, 1);
  while y + r > 0 && y + s > 0 {
    const quotient = (x + p) / (y + r);
    if quotient != (x + q) / (y + s) || quotient >= 1 << 31 || abs(q - quotient * s) >= 1 << 31 then break;
    (p, q, r, s) = (r, s, p - quotient * r, q - quotient * s);
    (x, y) = (y, x - quotient * y);
  }
  return (p, q, r, s);
}

private proc applySteps(ref a: bigint, ref b: bigint, ref spare: bigint, (p, q, r, s): 4*int) {
  mul(spare, a, p);
  addMul(spare, b, q);
  b *= s;
  addMul(b, a, r);
  a.swap(spare);
}

/* Sets `divisor` to the greatest common one, and `factor`, if wanted, so that factor * x = divisor modulo y. */
private proc euclid(ref divisor: bigint, ref factor: bigint, const ref x: bigint, const ref y: bigint,
                    param wantsFactor: bool) {
  var a, b, aFactor, bFactor, spare: bigint;
  abs(a, x);
  abs(b, y);
  if wantsFactor then aFactor = x.sgn();
  while b != 0 {
    const steps = if a >= b then leadingSteps(a, b) else (1, 0, 0, 1);
    if steps(1) != 0 {
      applySteps(a, b, spare, steps);
      if wantsFactor then applySteps(aFactor, bFactor, spare, steps);
    } else {
      divRem(spare, a, a, b);
      a.swap(b);
      if wantsFactor {
        subMul(aFactor, bFactor, spare);
        aFactor.swap(bFactor);
      }
    }
  }
  divisor.swap(a);
  if wantsFactor then factor.swap(aFactor);
}

proc gcd(ref result: bigint, const ref a: bigint, const ref b: bigint): void {
  if a.chpl_magnitude.fitsWord() && b.chpl_magnitude.fitsWord() {
    var x = a: uint, y = b: uint;
    while y != 0 do (x, y) = (y, x % y);
    result = x;
  } else {
    euclid(result, result, a, b, wantsFactor = false);
  }
}

proc gcd(ref result: bigint, const ref a: bigint, b: integral): void do gcd(result, a, new bigint(b));

/* a * s + b * t == result, with the smallest such factors. */
proc gcd(ref result: bigint, const ref a: bigint, const ref b: bigint, ref s: bigint, ref t: bigint): void {
  var divisor, factor: bigint;
  euclid(divisor, factor, a, b, wantsFactor = true);
  if b == 0 then t = 0;
  else t = (divisor - a * factor) / b;
  s.swap(factor);
  result.swap(divisor);
}

proc lcm(ref result: bigint, const ref a: bigint, const ref b: bigint): void {
  var divisor: bigint;
  gcd(divisor, a, b);
  if divisor == 0 then result = 0;
  else abs(result, a / divisor * b);
}

proc lcm(ref result: bigint, const ref a: bigint, b: integral): void do lcm(result, a, new bigint(b));

class InversionError: Error {
  proc init() do super.init("inverse does not exist");
}

/* False, with `result` as it was, if there is no inverse. */
proc chpl_invert(ref result: bigint, const ref x: bigint, const ref y: bigint): bool {
  var divisor, factor: bigint;
  euclid(divisor, factor, x, y, wantsFactor = true);
  if divisor != 1 || y == 0 then return false;
  mod(result, factor, y * y.sgn());
  return true;
}

proc invert(ref result: bigint, const ref x: bigint, const ref y: bigint) throws {
  if !chpl_invert(result, x, y) then throw new InversionError();
}

// Quadratic residues

/* Takes the factors of 2 out of `x`. Returns whether they negate the symbol of `x` and an odd `other`. */
private proc dropTwos(ref x: bigint, const ref other: bigint): bool {
  const twos = x.chpl_magnitude.trailingZeros(), low = other: uint & 7;
  x >>= twos;
  return twos % 2 == 1 && (low == 3 || low == 5);
}

proc kronecker(const ref a: bigint, const ref b: bigint): int {
  if b == 0 then return (a.cmpabs(1) == 0): int;
  if a.isEven() && b.isEven() then return 0;
  var top, bottom: bigint;
  abs(bottom, b);
  var isNegative = dropTwos(bottom, a) != (a < 0 && b < 0);
  mod(top, a, bottom);
  while top != 0 {
    if dropTwos(top, bottom) then isNegative = !isNegative;
    // The law of quadratic reciprocity.
    if (top: uint & bottom: uint & 2) != 0 then isNegative = !isNegative;
    top.swap(bottom);
    top %= bottom;
  }
  return if bottom != 1 then 0 else if isNegative then -1 else 1;
}

proc kronecker(const ref a: bigint, b: integral): int do return kronecker(a, new bigint(b));
proc kronecker(a: integral, const ref b: bigint): int do return kronecker(new bigint(a), b);
proc jacobi(const ref a: bigint, const ref b: bigint): int do return kronecker(a, b);
proc legendre(const ref a: bigint, const ref p: bigint): int do return kronecker(a, p);
