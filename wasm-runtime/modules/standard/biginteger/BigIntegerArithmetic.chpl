// Sums, products and quotients of `bigint`s. `result` may be one of the operands.
// An integer operand that fits in a limb is used as it is; a wider one becomes a `bigint` first.

private use BigInteger, BigIntegerNatural;
private use BigIntegerLimbs only limbMask;

private inline proc fitsLimb(x: integral): bool do return chpl_magnitudeOf(x) <= limbMask;

proc neg(ref result: bigint, const ref x: bigint) {
  result.set(x);
  result.chpl_setSign(!result.chpl_isNegative);
}

proc abs(ref result: bigint, const ref x: bigint) {
  result.set(x);
  result.chpl_isNegative = false;
}

// Sums

private proc addSigned(ref result: bigint, const ref x: bigint, const ref y: natural, yIsNegative: bool) {
  var isNegative = x.chpl_isNegative;
  if isNegative == yIsNegative {
    result.chpl_magnitude.add(x.chpl_magnitude, y);
  } else if x.chpl_magnitude.compare(y) >= 0 {
    result.chpl_magnitude.subtract(x.chpl_magnitude, y);
  } else {
    result.chpl_magnitude.subtract(y, x.chpl_magnitude);
    isNegative = yIsNegative;
  }
  result.chpl_setSign(isNegative);
}

private proc addSigned(ref result: bigint, const ref x: bigint, y: uint, yIsNegative: bool): void {
  const isNegative = x.chpl_isNegative;
  if !fitsLimb(y) {
    addSigned(result, x, (new bigint(y)).chpl_magnitude, yIsNegative);
  } else if isNegative == yIsNegative || x.cmpabs(y) >= 0 {
    result.chpl_magnitude.add(x.chpl_magnitude, if isNegative == yIsNegative then y: int else -(y: int));
    result.chpl_setSign(isNegative);
  } else {
    result.chpl_magnitude.set(y - x.chpl_magnitude.lowWord());
    result.chpl_isNegative = yIsNegative;
  }
}

inline proc add(ref result: bigint, const ref x: bigint, const ref y: bigint) {
  addSigned(result, x, y.chpl_magnitude, y.chpl_isNegative);
}

inline proc sub(ref result: bigint, const ref x: bigint, const ref y: bigint) {
  addSigned(result, x, y.chpl_magnitude, !y.chpl_isNegative);
}

inline proc add(ref result: bigint, const ref x: bigint, y: integral) {
  addSigned(result, x, chpl_magnitudeOf(y), y < 0);
}

inline proc sub(ref result: bigint, const ref x: bigint, y: integral) {
  addSigned(result, x, chpl_magnitudeOf(y), y > 0);
}

proc sub(ref result: bigint, x: integral, const ref y: bigint) {
  sub(result, y, x);
  neg(result, result);
}

// Products

proc mul(ref result: bigint, const ref x: bigint, const ref y: bigint): void {
  const isNegative = x.chpl_isNegative != y.chpl_isNegative;
  result.chpl_magnitude.multiply(x.chpl_magnitude, y.chpl_magnitude);
  result.chpl_setSign(isNegative);
}

proc mul(ref result: bigint, const ref x: bigint, y: integral): void {
  if fitsLimb(y) {
    result.chpl_magnitude.multiply(x.chpl_magnitude, chpl_magnitudeOf(y));
    result.chpl_setSign(x.chpl_isNegative != (y < 0));
  } else {
    mul(result, x, new bigint(y));
  }
}

private proc accumulate(ref result: bigint, const ref x: bigint, const ref y, negated: bool) {
  if y.type != bigint {
    if fitsLimb(y) {
      const opposes = result.chpl_isNegative != (x.chpl_isNegative != ((y < 0) != negated));
      const crossesZero = result.chpl_magnitude.accumulate(x.chpl_magnitude, chpl_magnitudeOf(y), opposes);
      result.chpl_setSign(result.chpl_isNegative != crossesZero);
      return;
    }
  }
  var product: bigint;
  mul(product, x, y);
  addSigned(result, result, product.chpl_magnitude, product.chpl_isNegative != negated);
}

proc addMul(ref result: bigint, const ref x: bigint, const ref y: bigint) do accumulate(result, x, y, false);
proc addMul(ref result: bigint, const ref x: bigint, y: integral) do accumulate(result, x, y, false);
proc subMul(ref result: bigint, const ref x: bigint, const ref y: bigint) do accumulate(result, x, y, true);
proc subMul(ref result: bigint, const ref x: bigint, y: integral) do accumulate(result, x, y, true);

// Quotients

/* Whether an inexact quotient with this sign is rounded away from zero. */
inline proc chpl_roundsAway(param rounding: roundingMode, isNegative: bool): bool {
  return rounding == if isNegative then roundingMode.down else roundingMode.up;
}

private inline proc checkDivisor(const ref denom) {
  if denom == 0 then halt("Attempt to divide by zero");
}

private inline proc finishQuotient(ref result: bigint, isInexact: bool, isNegative: bool, param rounding) {
  if isInexact && chpl_roundsAway(rounding, isNegative) then result.chpl_magnitude.add(result.chpl_magnitude, 1);
  result.chpl_setSign(isNegative);
}

proc div(ref result: bigint, const ref numer: bigint, const ref denom: bigint,
         param rounding = roundingMode.zero): void {
  checkDivisor(denom);
  const isNegative = numer.chpl_isNegative != denom.chpl_isNegative;
  const isInexact = result.chpl_magnitude.divide(numer.chpl_magnitude, denom.chpl_magnitude);
  finishQuotient(result, isInexact, isNegative, rounding);
}

proc div(ref result: bigint, const ref numer: bigint, denom: integral, param rounding = roundingMode.zero): void {
  checkDivisor(denom);
  if fitsLimb(denom) {
    const rest = result.chpl_magnitude.divide(numer.chpl_magnitude, chpl_magnitudeOf(denom));
    finishQuotient(result, rest != 0, numer.chpl_isNegative != (denom < 0), rounding);
  } else {
    div(result, numer, new bigint(denom), rounding);
  }
}

proc divRem(ref result: bigint, ref remain: bigint, const ref numer: bigint, const ref denom: bigint,
            param rounding = roundingMode.zero): void {
  checkDivisor(denom);
  const restIsNegative = numer.chpl_isNegative, isNegative = restIsNegative != denom.chpl_isNegative;
  const roundsAway = chpl_roundsAway(rounding, isNegative);
  // The division may overwrite the divisor.
  var divisor: natural;
  if roundsAway then divisor.set(denom.chpl_magnitude);
  ref rest = remain.chpl_magnitude;
  result.chpl_magnitude.divide(rest, numer.chpl_magnitude, denom.chpl_magnitude);
  if roundsAway && rest.size != 0 then rest.subtract(divisor, rest);
  remain.chpl_setSign(restIsNegative != roundsAway);
  finishQuotient(result, rest.size != 0, isNegative, rounding);
}

proc divRem(ref result: bigint, ref remain: bigint, const ref numer: bigint, denom: integral,
            param rounding = roundingMode.zero): void {
  divRem(result, remain, numer, new bigint(denom), rounding);
}

proc rem(ref result: bigint, const ref numer: bigint, const ref denom: bigint,
         param rounding = roundingMode.zero): void {
  if denom.chpl_magnitude.size == 1 {
    remainderByLimb(result, numer, denom: int, rounding);
  } else {
    var quotient: bigint;
    divRem(quotient, result, numer, denom, rounding);
  }
}

proc rem(ref result: bigint, const ref numer: bigint, denom: integral, param rounding = roundingMode.zero): void {
  checkDivisor(denom);
  if fitsLimb(denom) then remainderByLimb(result, numer, denom: int, rounding);
  else rem(result, numer, new bigint(denom), rounding);
}

private proc remainderByLimb(ref result: bigint, const ref numer: bigint, denom: int, param rounding) {
  var rest = numer.chpl_magnitude.remainder(abs(denom): uint): int;
  if rest != 0 && chpl_roundsAway(rounding, numer.chpl_isNegative != (denom < 0)) then rest -= abs(denom);
  result.set(if numer.chpl_isNegative then -rest else rest);
}

proc divExact(ref result: bigint, const ref numer: bigint, const ref denom: bigint) do div(result, numer, denom);
proc divExact(ref result: bigint, const ref numer: bigint, denom: integral) do div(result, numer, denom);

proc mod(ref result: bigint, const ref x: bigint, const ref y: bigint) do rem(result, x, y, roundingMode.down);

proc mod(ref result: bigint, const ref x: bigint, y: integral): int {
  rem(result, x, y, roundingMode.down);
  return result: int;
}
