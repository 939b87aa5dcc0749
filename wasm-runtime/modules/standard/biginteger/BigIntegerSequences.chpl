// Factorials, binomial coefficients, and Fibonacci and Lucas numbers.

private use BigInteger;

/* first * (first + 1) * ..., with `count` factors. Halving keeps the operands of a size, which multiplies quickest. */
private proc risingProduct(const ref first, count: int): bigint {
  if count > 16 then return risingProduct(first, count / 2) * risingProduct(first + count / 2, count - count / 2);
  var product = new bigint(1);
  for i in 0..<count do product *= first + i;
  return product;
}

proc fac(ref result: bigint, a: integral) {
  var product = risingProduct(1, chpl_countOf(a, "a"));
  result.swap(product);
}

/* A negative `n` follows from bin(-n, k) = (-1)**k bin(n + k - 1, k). */
proc bin(ref result: bigint, const ref n: bigint, k: integral): void {
  var count = chpl_countOf(k, "k");
  const top = if n < 0 then count - 1 - n else n, isNegative = n < 0 && count % 2 == 1;
  if top < count {
    result = 0;
    return;
  }
  if top - count < count then count = (top - count): int;
  div(result, risingProduct(top - count + 1, count), risingProduct(1, count));
  result.chpl_setSign(isNegative);
}

proc bin(ref result: bigint, n: integral, k: integral): void do bin(result, new bigint(n), k);

/* Doubles the index for each bit of `n`, with two squarings. */
proc fib2(ref result: bigint, ref fnsub1: bigint, n: integral) {
  const last = chpl_countOf(n, "n");
  result = 0;
  fnsub1 = 1;
  for bit in 0..<64 - __primitive("clz", last) by -1 {
    // F(2k - 1) = F(k)**2 + F(k - 1)**2, and F(2k + 1) = 4 F(k)**2 - F(k - 1)**2 + 2 (-1)**k.
    const square = result * result, before = fnsub1 * fnsub1;
    add(fnsub1, square, before);
    sub(result, if (last >> bit & 2) == 0 then 2 else -2, before);
    addMul(result, square, 4);
    if (last >> bit & 1) == 0 then result -= fnsub1;
    else sub(fnsub1, result, fnsub1);
  }
}

proc fib(ref result: bigint, n: integral) {
  var before: bigint;
  fib2(result, before, n);
}

proc lucNum2(ref result: bigint, ref fnsub1: bigint, n: integral) {
  var current, before: bigint;
  fib2(current, before, n);
  add(result, current, before * 2);
  sub(fnsub1, current * 2, before);
}

proc lucNum(ref result: bigint, n: integral) {
  var before: bigint;
  lucNum2(result, before, n);
}
