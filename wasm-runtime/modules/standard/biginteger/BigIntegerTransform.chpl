// Multiplication in O(n log n), by number-theoretic transforms. The limbs are convolved modulo each of three primes,
// and the Chinese remainder theorem gives back every column's sum, which is less than the primes' product.
//
// Products are in Montgomery's form, so roots are stored times 2**32. The primes are below 2**30, which lets a value
// stay anywhere in 0..<4p between steps.

private use BigIntegerLimbs;

/* The greatest power of 2 that divides p - 1 for all three primes. */
param longestTransform = 1 << 23;

private param prime0 = 469762049: uint, prime1 = 754974721: uint, prime2 = 998244353: uint;

/* A block of this many values is transformed whole while it is in the cache. */
private param cachedBlock = 4096;

private proc powerModulo(in base: uint, in exponent: uint, p: uint): uint {
  var result = 1: uint;
  while exponent != 0 {
    if (exponent & 1) != 0 then result = result * base % p;
    base = base * base % p;
    exponent >>= 1;
  }
  return result;
}

/* x / 2**32 modulo p, in 0..<2p, for x < 2**32 p. As (p - 1)**2 ends in 32 zero bits, p - 2 is -1 / p. */
private inline proc reduceProduct(x: uint, param p: uint): uint {
  return (x + (x: limb * (p - 2): limb): uint * p) >> limbBits;
}

/* x modulo `bound`, for x < 2 * bound, without a branch. */
private inline proc fold(x: uint, param bound: uint): uint {
  const less = x - bound;
  return less + ((less: int >> 63): uint & bound);
}

/* The powers of a root of unity, in the order of their exponents' reversed bits. */
private proc makeRoots(roots: limbPtr, count: int, param p: uint) {
  // 29 is not a square modulo any of the primes, so its powers have every order that divides `longestTransform`.
  roots[0] = ((1: uint << limbBits) % p): limb;
  var known = 1;
  while known < count {
    const step = (powerModulo(29, (p - 1) / (4 * known): uint, p) << limbBits) % p;
    for k in 0..<known do roots[known + k] = fold(reduceProduct(roots[k]: uint * step, p), p): limb;
    known *= 2;
  }
}

/* Takes and gives values in 0..<4p, or in 0..<2p going back. */
private inline proc butterfly(ref x: uint, ref y: uint, root: uint, param p: uint, param back: bool) {
  if back {
    const difference = x + 2 * p - y;
    x = fold(x + y, 2 * p);
    y = reduceProduct(difference * root, p);
  } else {
    const even = fold(x, 2 * p), odd = reduceProduct(y * root, p);
    x = even + odd;
    y = even + 2 * p - odd;
  }
}

/* Two levels of butterflies on each of `count` blocks of `size` values, whose numbers start at `first`. */
private proc quarterBlocks(in values: limbPtr, size: int, first: int, count: int, roots: limbPtr, param p: uint,
                           param back: bool) {
  const quarter = size >> 2;
  for block in first..<first + count {
    const whole = roots[block]: uint, lower = roots[2 * block]: uint, upper = roots[2 * block + 1]: uint;
    for i in 0..<quarter {
      const at = values + i;
      var a = at[0]: uint, b = at[quarter]: uint, c = at[2 * quarter]: uint, d = at[3 * quarter]: uint;
      for param level in 0..1 {
        if (level == 0) != back {
          butterfly(a, c, whole, p, back);
          butterfly(b, d, whole, p, back);
        } else {
          butterfly(a, b, lower, p, back);
          butterfly(c, d, upper, p, back);
        }
      }
      at[0] = a: limb;
      at[quarter] = b: limb;
      at[2 * quarter] = c: limb;
      at[3 * quarter] = d: limb;
    }
    values = values + size;
  }
}

/* For a size that is a power of 4. The way back uses the same roots, and so gives index k at index -k. */
private proc transformBlocks(values: limbPtr, size: int, first: int, count: int, roots: limbPtr, param p: uint,
                             param back: bool): void {
  if size == 1 then return;
  if count > 1 && size >= cachedBlock {
    for k in 0..<count do transformBlocks(values + k * size, size, first + k, 1, roots, p, back);
    return;
  }
  if !back then quarterBlocks(values, size, first, count, roots, p, back);
  transformBlocks(values, size >> 2, 4 * first, 4 * count, roots, p, back);
  if back then quarterBlocks(values, size, first, count, roots, p, back);
}

private proc transform(values: limbPtr, size: int, roots: limbPtr, param p: uint, param back: bool) {
  if (__primitive("ctz", size) & 1) == 0 {
    transformBlocks(values, size, 0, 1, roots, p, back);
    return;
  }
  const half = size >> 1, one = roots[0]: uint;
  if back then transformBlocks(values, half, 0, 2, roots, p, back);
  for i in 0..<half {
    var x = values[i]: uint, y = values[half + i]: uint;
    butterfly(x, y, one, p, back);
    values[i] = x: limb;
    values[half + i] = y: limb;
  }
  if !back then transformBlocks(values, half, 0, 2, roots, p, back);
}

private proc transformOperand(values: limbPtr, size: int, a: limbPtr, aSize: int, roots: limbPtr, param p: uint) {
  const one = roots[0]: uint;
  for i in 0..<aSize do values[i] = reduceProduct(a[i]: uint * one, p): limb;
  zeroLimbs(values + aSize, size - aSize);
  transform(values, size, roots, p, back = false);
}

/* Leaves column k of the product, modulo p and in 0..<2p, at index -k. `spare` holds 3/2 of `size` limbs. */
private proc convolve(columns: limbPtr, size: int, a: limbPtr, aSize: int, b: limbPtr, bSize: int, spare: limbPtr,
                      param p: uint) {
  const roots = spare + size, other = if a == b && aSize == bSize then columns else spare;
  makeRoots(roots, size >> 1, p);
  transformOperand(columns, size, a, aSize, roots, p);
  if other != columns then transformOperand(other, size, b, bSize, roots, p);
  // Divides by `size`, and makes up for the two reductions.
  const scale = powerModulo(2, (64 - __primitive("ctz", size)): uint, p);
  for i in 0..<size {
    const product = reduceProduct(fold(columns[i], 2 * p) * fold(other[i], 2 * p), p);
    columns[i] = reduceProduct(product * scale, p): limb;
  }
  transform(columns, size, roots, p, back = true);
}

private proc montgomeryInverse(x: uint, p: uint): uint do return (powerModulo(x, p - 2, p) << limbBits) % p;

proc multiplyByTransform(product: limbPtr, a: limbPtr, aSize: int, b: limbPtr, bSize: int) {
  const count = aSize + bSize, size = 1 << (64 - __primitive("clz", count - 1));
  const first = allocateLimbs(4 * size + size / 2), second = first + size, third = second + size, spare = third + size;
  convolve(first, size, a, aSize, b, bSize, spare, prime0);
  convolve(second, size, a, aSize, b, bSize, spare, prime1);
  convolve(third, size, a, aSize, b, bSize, spare, prime2);

  // Garner's form: a column is x + prime0 * (y + prime1 * z).
  const over0In1 = montgomeryInverse(prime0, prime1), over0In2 = montgomeryInverse(prime0, prime2),
        over1In2 = montgomeryInverse(prime1, prime2);
  var carry: uint;
  for k in 0..<count {
    const i = -k & (size - 1), x = fold(first[i], prime0);
    const y = fold(reduceProduct((second[i]: uint + prime1 - x) * over0In1, prime1), prime1);
    const rest = reduceProduct((third[i]: uint + prime2 - x) * over0In2, prime2);
    const z = fold(reduceProduct((rest + prime2 - y) * over1In2, prime2), prime2);
    const upper = y + prime1 * z, low = carry + x + prime0 * (upper & limbMask);
    product[k] = low: limb;
    carry = (low >> limbBits) + prime0 * (upper >> limbBits);
  }
  freeLimbs(first);
}
