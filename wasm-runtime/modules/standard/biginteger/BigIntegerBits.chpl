// Shifts and bit operations. A negative `bigint` acts as its two's complement, with ones above it without end.

private use BigInteger, BigIntegerLimbs;

// Powers of 2

proc mul2Exp(ref result: bigint, const ref x: bigint, exp: integral) {
  result.chpl_magnitude.shiftLeft(x.chpl_magnitude, chpl_countOf(exp, "exp"));
  result.chpl_isNegative = x.chpl_isNegative;
}

proc div2Exp(ref result: bigint, const ref numer: bigint, exp: integral, param rounding = roundingMode.zero) {
  const isNegative = numer.chpl_isNegative;
  const roundsAway = chpl_roundsAway(rounding, isNegative) && !numer.isDivisibleBy2Pow(exp);
  result.chpl_magnitude.shiftRight(numer.chpl_magnitude, chpl_countOf(exp, "exp"));
  if roundsAway then result.chpl_magnitude.add(result.chpl_magnitude, 1);
  result.chpl_setSign(isNegative);
}

proc rem2Exp(ref result: bigint, const ref numer: bigint, exp: integral, param rounding = roundingMode.zero) {
  const roundsAway = chpl_roundsAway(rounding, numer.chpl_isNegative);
  result.chpl_magnitude.takeLowBits(numer.chpl_magnitude, chpl_countOf(exp, "exp"), negated = roundsAway);
  result.chpl_setSign(numer.chpl_isNegative != roundsAway);
}

private inline proc shift(ref result: bigint, const ref x: bigint, n: integral, isLeft: bool) {
  if isLeft then mul2Exp(result, x, chpl_magnitudeOf(n));
  else div2Exp(result, x, chpl_magnitudeOf(n), roundingMode.down);
}

proc shiftLeft(ref result: bigint, const ref x: bigint, n: integral) do shift(result, x, n, isLeft = n >= 0);
proc shiftRight(ref result: bigint, const ref x: bigint, n: integral) do shift(result, x, n, isLeft = n < 0);

proc bigint.isDivisibleBy2Pow(exp: integral): bool do return chpl_magnitude.trailingZeros() >= chpl_countOf(exp, "exp");

proc bigint.isCongruentBy2Pow(const ref con: bigint, modExp: integral): bool {
  return (this - con).isDivisibleBy2Pow(modExp);
}

// Whole numbers

/* Gives a number's limbs in two's complement. */
private record complementView {
  const limbs: limbPtr, size: int, isNegative: bool;
  /* Negation leaves the zero limbs at the bottom alone, negates the next, and complements the rest. */
  const lowestSet: int;

  proc init(const ref x: bigint) {
    limbs = x.chpl_magnitude.limbs;
    size = x.chpl_magnitude.size;
    isNegative = x.chpl_isNegative;
    lowestSet = if isNegative then x.chpl_magnitude.trailingZeros() >> 5 else 0;
  }

  inline proc this(i: int): limb {
    const plain = if i < size then limbs[i] else 0: limb;
    return if isNegative then ~plain + (i <= lowestSet): limb else plain;
  }
}

private inline proc combine(param op: string, a, b) {
  return if op == "&" then a & b else if op == "|" then a | b else a ^ b;
}

private proc bitwise(param op: string, ref result: bigint, const ref x: bigint, const ref y: bigint) {
  const isNegative = combine(op, x.chpl_isNegative, y.chpl_isNegative);
  var count = max(x.chpl_magnitude.size, y.chpl_magnitude.size): int + 1;
  if op == "&" {
    if !x.chpl_isNegative then count = min(count, x.chpl_magnitude.size);
    if !y.chpl_isNegative then count = min(count, y.chpl_magnitude.size);
  }
  ref bits = result.chpl_magnitude;
  bits.reserve(count);
  const a = new complementView(x), b = new complementView(y);
  for i in 0..<count do bits.limbs[i] = combine(op, a(i), b(i));
  if isNegative then bits.negateLimbs(count);
  bits.trim(count);
  result.chpl_isNegative = isNegative;
}

proc and(ref result: bigint, const ref x: bigint, const ref y: bigint) do bitwise("&", result, x, y);
proc or(ref result: bigint, const ref x: bigint, const ref y: bigint) do bitwise("|", result, x, y);
proc xor(ref result: bigint, const ref x: bigint, const ref y: bigint) do bitwise("^", result, x, y);
proc com(ref result: bigint, const ref x: bigint) do sub(result, -1, x);

// Counts and searches. Where the answer is infinite, they give `max(uint)`.

proc bigint.popCount(): uint {
  if chpl_isNegative then return max(uint);
  var count: uint;
  for i in 0..<chpl_magnitude.size: int do count += __primitive("popcount", chpl_magnitude.limbs[i]);
  return count;
}

proc bigint.hammingDistance(const ref x: bigint): uint do return (this ^ x).popCount();

private proc findNext(const ref x: bigint, start: int, wanted: bool): uint {
  const bits = new complementView(x), first = start >> 5;
  for i in first..max(first, bits.size) {
    var matches = if wanted then bits(i) else ~bits(i);
    if i == first then matches &= max(limb) << (start & 31);
    if matches != 0 then return (limbBits * i): uint + __primitive("ctz", matches);
  }
  return max(uint);
}

proc bigint.findNext0(startBitIdx: integral): uint {
  return findNext(this, chpl_countOf(startBitIdx, "startBitIdx"), false);
}

proc bigint.findNext1(startBitIdx: integral): uint {
  return findNext(this, chpl_countOf(startBitIdx, "startBitIdx"), true);
}

// Single bits

proc bigint.getBit(idx: integral): int {
  const i = chpl_countOf(idx, "idx");
  return ((new complementView(this))(i >> 5) >> (i & 31) & 1): int;
}

proc ref bigint.toggleBit(idx: integral) {
  const i = chpl_countOf(idx, "idx"), place = i >> 5, size = chpl_magnitude.size: int;
  // Setting a bit adds its worth to the number, and so takes that from the magnitude of a negative one.
  const worth = 1 << (i & 31), grows = (this.getBit(i) == 0) != chpl_isNegative, count = max(size, place + 1) + 1;
  ref bits = chpl_magnitude;
  bits.reserve(count);
  zeroLimbs(bits.limbs + size, count - size);
  carryInto(bits.limbs + place, bits.limbs + place, count - place, if grows then worth else -worth);
  bits.trim(count);
}

proc ref bigint.setBit(idx: integral) {
  if this.getBit(idx) == 0 then this.toggleBit(idx);
}

proc ref bigint.clearBit(idx: integral) {
  if this.getBit(idx) == 1 then this.toggleBit(idx);
}
