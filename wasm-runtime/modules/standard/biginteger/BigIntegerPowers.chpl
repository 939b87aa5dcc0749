// Powers, modular powers and roots of `bigint`s.

private use BigInteger, BigIntegerLimbs, BigIntegerNatural;

/* `exp` is a `bigint` or an integer. A negative power is rounded toward zero, as that of an `int` is. */
proc chpl_raise(ref result: bigint, const ref base: bigint, const ref exp): void {
  if base == 0 && exp < 0 then halt("cannot compute 0 ** ", exp);
  const isNegative = base.chpl_isNegative && (exp: uint & 1) != 0;
  if exp == 0 || base.cmpabs(1) == 0 {
    result = 1;
  } else if exp < 0 || base == 0 {
    result = 0;
  } else {
    // No memory holds 2**35 bits.
    if exp > (1 << 35) / (base.chpl_magnitude.bitLength() - 1) then halt("Exponent too large to compute result.");
    raiseMagnitude(result.chpl_magnitude, base.chpl_magnitude, exp: int);
  }
  result.chpl_setSign(isNegative);
}

/* The base's factors of 2 become one shift at the end. */
private proc raiseMagnitude(ref result: natural, const ref base: natural, exp: int) {
  if exp == 2 {
    result.multiply(base, base);
    return;
  }
  const twos = base.trailingZeros();
  var odd, square: natural;
  odd.shiftRight(base, twos);
  result.set(odd);
  for bit in 0..<63 - __primitive("clz", exp) by -1 {
    square.multiply(result, result);
    if (exp >> bit & 1) != 0 then result.multiply(square, odd);
    else result.swap(square);
  }
  if twos != 0 then result.shiftLeft(result, twos * exp);
}

proc pow(ref result: bigint, const ref base: bigint, exp: integral) do chpl_raise(result, base, exp);
proc pow(ref result: bigint, base: integral, exp: integral) do chpl_raise(result, new bigint(base), exp);

// Modular powers

/* Multiplies residues. For an odd modulus that is not too long they are in Montgomery's form, which spares the
   division: x stands for x / 2**(32 * size). */
private record residues {
  var modulus, product, quotient: natural;
  /* -1 / modulus in one limb, or 0 if residues are plain. */
  var inverse: limb;

  proc init(const ref modulus: natural) {
    this.modulus = modulus;
    init this;
    if modulus.bit(0) && modulus.size < 256 {
      // Each of Newton's steps doubles the bits that are right, and an odd number starts with 3.
      const low = modulus.limbs[0];
      inverse = low;
      for 1..4 do inverse *= 2 - low * inverse;
      inverse = 0 - inverse;
    }
  }

  proc ref enter(ref x: natural) {
    product.shiftLeft(x, if inverse == 0 then 0 else limbBits * modulus.size: int);
    quotient.divide(x, product, modulus);
  }

  proc ref leave(ref x: natural) {
    product.set(x);
    this.reduceInto(x);
  }

  proc ref multiply(ref x: natural, const ref y: natural) {
    product.multiply(x, y);
    this.reduceInto(x);
  }

  proc ref reduceInto(ref x: natural) {
    if inverse == 0 {
      quotient.divide(x, product, modulus);
      return;
    }
    const size = modulus.size: int;
    product.reserve(2 * size);
    const limbs = product.limbs;
    zeroLimbs(limbs + product.size: int, 2 * size - product.size);
    // Each step clears a limb, which then keeps that step's carry until all are added at once.
    for i in 0..<size do limbs[i] = addMultiple(limbs + i, modulus.limbs, size, limbs[i] * inverse): limb;
    x.reserve(size);
    if addLimbs(x.limbs, limbs + size, limbs, size) != 0 || compareLimbs(x.limbs, modulus.limbs, size) >= 0 then
      subtractLimbs(x.limbs, x.limbs, modulus.limbs, size);
    x.trim(size);
  }
}

/* Takes the exponent's bits from the top, in windows that end in a 1, with a table of the base's odd powers. */
private proc raiseModulo(ref x: natural, const ref exp: natural, const ref modulus: natural) {
  var ring = new residues(modulus), oddPowers: 16*natural;
  var left = exp.bitLength();
  const widest = if left > 240 then 5 else if left > 24 then 3 else 1;
  ring.enter(x);
  oddPowers(0) = x;
  if widest > 1 then ring.multiply(x, x);
  for i in 1..<1 << (widest - 1) {
    oddPowers(i) = oddPowers(i - 1);
    ring.multiply(oddPowers(i), x);
  }
  x.set(1: uint);
  ring.enter(x);
  while left > 0 {
    var width = if exp.bit(left - 1) then min(widest, left) else 1;
    while width > 1 && !exp.bit(left - width) do width -= 1;
    left -= width;
    for 1..width do ring.multiply(x, x);
    if exp.bit(left) then ring.multiply(x, oddPowers((exp.wordAt(left): int & ((1 << width) - 1)) >> 1));
  }
  ring.leave(x);
}

/* The result is not negative, whatever the signs. */
proc powMod(ref result: bigint, const ref base: bigint, const ref exp: bigint, const ref mod: bigint): void {
  var x, modulus: bigint;
  abs(modulus, mod);
  rem(x, base, modulus, roundingMode.down);
  if exp < 0 && !chpl_invert(x, x, modulus) then halt("a negative power needs an inverse, which does not exist");
  raiseModulo(x.chpl_magnitude, exp.chpl_magnitude, modulus.chpl_magnitude);
  result.swap(x);
}

proc powMod(ref result: bigint, const ref base: bigint, exp: integral, const ref mod: bigint): void {
  powMod(result, base, new bigint(exp), mod);
}

// Roots

/* For x >= 0. Sets `power` to the root's nth power. */
private proc floorRoot(ref result: bigint, ref power: bigint, const ref x: bigint, n: int): void {
  const length = x.chpl_magnitude.bitLength(), rootLength = (length - 1) / n + 1;
  if length <= n {
    result = x.sgn();
    power = result;
    return;
  }
  // Start above the root: by a real's estimate, or by the root of the leading half.
  if rootLength <= 40 {
    const (fraction, exponent) = x.getD2Exp();
    result.set(chpl_exp2((chpl_log2(fraction) + exponent) / n) * (1 + 1e-13));
  } else {
    const dropped = rootLength / 2 - 8;
    floorRoot(result, power, x >> (n * dropped), n);
    result = (result + 1) << dropped;
    stepToRoot(result, x, n);
  }
  pow(power, result, n);
  while power > x {
    if rootLength <= 40 then result -= 1;
    else stepToRoot(result, x, n);
    pow(power, result, n);
  }
}

/* Newton's step, which from above never passes the root's whole part. */
private proc stepToRoot(ref guess: bigint, const ref x: bigint, n: int) {
  guess = (guess * (n - 1) + x / guess ** (n - 1)) / n;
}

proc rootRem(ref result: bigint, ref remain: bigint, const ref x: bigint, n: uint) {
  if n == 0 then halt("cannot take the 0th root of a bigint");
  if x < 0 && n % 2 == 0 then halt("cannot take an even root of a negative bigint");
  var found, power: bigint;
  if n == 1 {
    found = x;
    power = x;
  } else {
    floorRoot(found, power, x * x.sgn(), chpl_countOf(n, "n"));
    found.chpl_setSign(x < 0);
    power.chpl_setSign(x < 0);
  }
  sub(remain, x, power);
  result.swap(found);
}

/* Returns 1 if the root is exact, and otherwise 0. */
proc root(ref result: bigint, const ref x: bigint, n: uint): int {
  var remain: bigint;
  rootRem(result, remain, x, n);
  return (remain == 0): int;
}

proc sqrtRem(ref result: bigint, ref remain: bigint, const ref x: bigint) do rootRem(result, remain, x, 2);

proc sqrt(ref result: bigint, const ref x: bigint) {
  root(result, x, 2);
}

proc bigint.isPerfectSquare(): bool {
  // A square is an even power of 2 times a number that is 1 modulo 8.
  if this <= 0 then return this == 0;
  const twos = chpl_magnitude.trailingZeros();
  var found: bigint;
  return twos % 2 == 0 && (chpl_magnitude.wordAt(twos) & 7) == 1 && root(found, this, 2) != 0;
}

proc bigint.isPerfectPower(): bool {
  if this.cmpabs(1) <= 0 then return true;
  const twos = chpl_magnitude.trailingZeros();
  var found: bigint;
  for n in (if chpl_isNegative then 3 else 2)..<chpl_magnitude.bitLength() do
    if twos % n == 0 && chpl_isSmallPrime(n) && root(found, this, n: uint) != 0 then return true;
  return false;
}
