// Products of limbs: long multiplication for short operands, Karatsuba's method for longer ones, and a transform
// for the longest. A product has `aSize + bSize` limbs, and overlaps neither operand.

private use BigIntegerLimbs, BigIntegerTransform;

// In limbs of the shorter operand: where each method starts to be the quickest.
private param karatsubaFrom = 56;
private param transformFrom = 1500;

private param rowsAtOnce = 4;

proc multiplyLimbs(product: limbPtr, a: limbPtr, aSize: int, b: limbPtr, bSize: int): void {
  if aSize < bSize then multiplyLimbs(product, b, bSize, a, aSize);
  else if bSize < karatsubaFrom {
    if a == b && aSize == bSize && aSize > 24 then longSquare(product, a, aSize);
    else longMultiply(product, a, aSize, b, bSize);
  }
  else if bSize >= transformFrom && aSize + bSize <= longestTransform then
    multiplyByTransform(product, a, aSize, b, bSize);
  else if bSize <= (aSize + 1) / 2 then multiplyInPieces(product, a, aSize, b, bSize);
  else karatsuba(product, a, aSize, b, bSize);
}

private proc longMultiply(product: limbPtr, a: limbPtr, aSize: int, b: limbPtr, bSize: int) {
  const single = bSize % rowsAtOnce;
  zeroLimbs(product, aSize);
  for j in 0..<single do product[aSize + j] = addMultiple(product + j, a, aSize, b[j]): limb;
  for j in single..<bSize by rowsAtOnce do addRows(product + j, a, aSize, b + j);
}

/* Adds `a` times several limbs of `b` in one pass, and stores the carries above. The sums between the rows stay in
   registers, which is a third quicker than a pass for each. */
private proc addRows(result: limbPtr, a: limbPtr, size: int, b: limbPtr) {
  var factors, pending: rowsAtOnce*uint;
  for param k in 0..<rowsAtOnce do factors(k) = b[k];
  for i in 0..<size {
    const digit = a[i]: uint;
    var carry = result[i]: uint;
    for param k in 0..<rowsAtOnce {
      carry += digit * factors(k) + pending(k);
      if k == 0 then result[i] = carry: limb;
      else pending(k - 1) = carry & limbMask;
      carry >>= limbBits;
    }
    pending(rowsAtOnce - 1) = carry;
  }
  for param k in 0..<rowsAtOnce do result[size + k] = pending(k): limb;
}

/* Each product of two different limbs is taken once, and doubled. */
private proc longSquare(product: limbPtr, a: limbPtr, size: int) {
  product[0] = 0;
  product[size] = multiplyByLimb(product + 1, a + 1, size - 1, a[0]): limb;
  for j in 1..<size do product[size + j] = addMultiple(product + (2 * j + 1), a + (j + 1), size - j - 1, a[j]): limb;
  var carry: uint;
  for j in 0..<size {
    const square = a[j]: uint * a[j]: uint;
    carry += 2 * product[2 * j]: uint + (square & limbMask);
    product[2 * j] = carry: limb;
    carry = (carry >> limbBits) + 2 * product[2 * j + 1]: uint + (square >> limbBits);
    product[2 * j + 1] = carry: limb;
    carry >>= limbBits;
  }
}

/* Cuts a much longer `a` into pieces as long as `b`. */
private proc multiplyInPieces(product: limbPtr, a: limbPtr, aSize: int, b: limbPtr, bSize: int): void {
  const part = allocateLimbs(2 * bSize);
  multiplyLimbs(product, a, bSize, b, bSize);
  var done = bSize;
  while done < aSize {
    const piece = min(bSize, aSize - done);
    multiplyLimbs(part, a + done, piece, b, bSize);
    addLimbs(product + done, part, piece + bSize, product + done, bSize);
    done += piece;
  }
  freeLimbs(part);
}

/* The distance between the first `half` limbs of `a` and the rest. Returns whether the rest is the greater. */
private proc differenceOfHalves(result: limbPtr, a: limbPtr, size: int, half: int): bool {
  const high = size - half;
  var low = half;
  while low > high && a[low - 1] == 0 do low -= 1;
  if low > high || compareLimbs(a, a + half, high) >= 0 {
    subtractLimbs(result, a, half, a + half, high);
    return false;
  }
  subtractLimbs(result, a + half, a, high);
  zeroLimbs(result + high, half - high);
  return true;
}

/* The middle term of (a0 + a1 X)(b0 + b1 X) is a0 b0 + a1 b1 - (a0 - a1)(b0 - b1). */
private proc karatsuba(product: limbPtr, a: limbPtr, aSize: int, b: limbPtr, bSize: int): void {
  const half = (aSize + 1) / 2, size = aSize + bSize, isSquare = a == b && aSize == bSize;
  const middle = allocateLimbs(4 * half), cross = middle + 2 * half;
  // The differences borrow the space of the middle term, which is made after them.
  const aGap = middle, bGap = if isSquare then aGap else middle + half;
  const aRises = differenceOfHalves(aGap, a, aSize, half);
  const bRises = if isSquare then aRises else differenceOfHalves(bGap, b, bSize, half);
  multiplyLimbs(cross, aGap, half, bGap, half);
  multiplyLimbs(product, a, half, b, half);
  multiplyLimbs(product + 2 * half, a + half, aSize - half, b + half, bSize - half);

  var carry = addLimbs(middle, product, 2 * half, product + 2 * half, size - 2 * half);
  if aRises == bRises then carry -= subtractLimbs(middle, middle, cross, 2 * half);
  else carry += addLimbs(middle, middle, cross, 2 * half);
  carry += addLimbs(product + half, product + half, middle, 2 * half);
  carryInto(product + 3 * half, product + 3 * half, size - 3 * half, carry: int);
  freeLimbs(middle);
}
