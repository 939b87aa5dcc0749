// Counting and rotating the bits of integers. Results have the argument's type.

/* The bits of `x` with no sign extension. */
private inline proc bitsOf(x: integral): uint do return x: uint(numBits(x.type)): uint;

inline proc clz(x: integral): x.type {
  return (__primitive("clz", bitsOf(x)): int - (64 - numBits(x.type))): x.type;
}

inline proc ctz(x: integral): x.type {
  return if x == 0 then numBits(x.type): x.type else __primitive("ctz", bitsOf(x)): x.type;
}

inline proc popCount(x: integral): x.type do return __primitive("popcount", bitsOf(x)): x.type;

inline proc parity(x: integral): x.type do return popCount(x) & 1;

inline proc rotl(x: integral, n: integral): x.type {
  param mask = numBits(x.type) - 1;
  const bits = bitsOf(x);
  return ((bits << (n: int & mask)) | (bits >> (-(n: int) & mask))): x.type;
}

inline proc rotr(x: integral, n: integral): x.type do return rotl(x, -(n: int));

/* The product of two 8 by 8 matrices of bits, with `|` for addition. Each byte is a row. */
proc bitMatMultOr(x: uint(64), y: uint(64)): uint(64) {
  param firstColumn = 0x0101_0101_0101_0101: uint;
  var product: uint;
  for k in 0..7 do product |= ((x >> k) & firstColumn) * ((y >> (8 * k)) & 0xff);
  return product;
}
