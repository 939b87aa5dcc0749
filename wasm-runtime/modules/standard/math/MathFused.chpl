// x * y + z with one rounding. WebAssembly has no such instruction, so it is done in integers.

/* A magnitude of 128 bits. */
private record wide {
  var high, low: uint;
}

private proc product(a: uint, b: uint): wide {
  param mask = 0xffff_ffff: uint;
  const (lowest, middle) = ((a & mask) * (b & mask), (a >> 32) * (b & mask) + (a & mask) * (b >> 32));
  const low = lowest + (middle << 32);
  return new wide((a >> 32) * (b >> 32) + (middle >> 32) + (low < lowest): uint, low);
}

private proc width(x: wide): int {
  return if x.high != 0 then 128 - __primitive("clz", x.high): int else 64 - __primitive("clz", x.low): int;
}

/* x * 2**count. If bits fall off the low end, the lowest is set, so that rounding still sees them. */
private proc shifted(x: wide, count: int): wide {
  if count == 0 then return x;
  if count >= 64 then return new wide(x.low << (count - 64), 0);
  if count > 0 then return new wide((x.high << count) | (x.low >> (64 - count)), x.low << count);
  if count <= -128 then return new wide(0, (width(x) > 0): uint);
  if count <= -64 then return shifted(new wide(0, x.high | (x.low != 0): uint), count + 64);
  const lost = x.low << (64 + count) != 0;
  return new wide(x.high >> -count, (x.low >> -count) | (x.high << (64 + count)) | lost: uint);
}

/* |x| as an integer times a power of two. */
private proc split(x: real): (uint, int) {
  const bits = __primitive("bitcast", uint, abs(x));
  const biased = (bits >> 52): int;
  return ((bits & ((1: uint << 52) - 1)) | ((biased > 0): uint << 52), max(biased, 1) - 1075);
}

/* The real nearest to x * 2**exponent. */
private proc rounded(x: wide, exponent: int): real {
  const last = max(exponent + width(x) - 53, -1074);
  if last > 971 then return inf;
  // Two more bits are kept: the half, and whether anything follows it.
  const kept = shifted(x, exponent - last + 2).low;
  const mantissa = (kept + 1 + ((kept >> 2) & 1)) >> 2;
  // The hidden bit, and a carry out of the mantissa, add themselves to the exponent field.
  return __primitive("bitcast", real, ((last + 1074): uint << 52) + mantissa);
}

proc fusedMultiplyAdd(x: real, y: real, z: real): real {
  if !isFinite(x) || !isFinite(y) || x == 0 || y == 0 then return x * y + z;
  if !isFinite(z) then return z;
  if z == 0 then return x * y;
  const ((xDigits, xExponent), (yDigits, yExponent), (zDigits, zExponent)) = (split(x), split(y), split(z));
  var (a, b) = (product(xDigits, yDigits), new wide(0, zDigits));
  const exponent = max(xExponent + yExponent + width(a), zExponent + width(b)) - 126;
  (a, b) = (shifted(a, xExponent + yExponent - exponent), shifted(b, zExponent - exponent));
  const isProductNegative = signbit(x) != signbit(y);
  var isNegative = isProductNegative;
  if a < b {
    a <=> b;
    isNegative = signbit(z);
  }
  const sum = if isProductNegative == signbit(z)
              then new wide(a.high + b.high + (a.low + b.low < a.low): uint, a.low + b.low)
              else new wide(a.high - b.high - (a.low < b.low): uint, a.low - b.low);
  if width(sum) == 0 then return 0.0;
  return if isNegative then -rounded(sum, exponent) else rounded(sum, exponent);
}

/* The product is exact in 64 bits. Rounding the sum to an odd mantissa keeps the second rounding right. */
proc fusedMultiplyAdd(x: real(32), y: real(32), z: real(32)): real(32) {
  const (exact, addend) = (x: real * y: real, z: real);
  const sum = exact + addend;
  const part = sum - exact;
  const error = (exact - (sum - part)) + (addend - part);
  const bits = __primitive("bitcast", int, sum);
  if !isFinite(sum) || error == 0 || bits & 1 == 1 then return sum: real(32);
  return __primitive("bitcast", real, bits + (if (error > 0) == (sum > 0) then 1 else -1)): real(32);
}
