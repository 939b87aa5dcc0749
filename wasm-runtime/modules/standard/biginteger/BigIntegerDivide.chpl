// Division of limbs: Knuth's long division for short quotients, and Burnikel and Ziegler's recursion for long ones.
// Here a divisor has two limbs or more, and its top bit is set. The remainder is left in the dividend's low limbs.

private use BigIntegerLimbs, BigIntegerMultiply;

/* In limbs of the quotient. */
private param recursionFrom = 60;

/* `rest` has `count + size` limbs, and the top `size` of them are less than the divisor. */
proc divideLimbs(quotient: limbPtr, rest: limbPtr, in count: int, divisor: limbPtr, size: int) {
  while count > 0 {
    const block = if size < recursionFrom then count else min(count, size);
    count -= block;
    divideBlock(quotient + count, rest + count, block, divisor, size);
  }
}

/* Gives `count` limbs of the quotient, and returns the bit above them. */
private proc divideBlock(quotient: limbPtr, rest: limbPtr, count: int, divisor: limbPtr, size: int): int {
  if min(count, size) < recursionFrom then return longDivide(quotient, rest, count, divisor, size);
  if count == size {
    const low = count / 2, top = divideBlock(quotient + low, rest + low, count - low, divisor, size);
    divideBlock(quotient, rest, low, divisor, size);
    return top;
  }
  // The divisor's top `count` limbs give a quotient that is at most 2 too large.
  const ignored = size - count;
  var top = divideBlock(quotient, rest + ignored, count, divisor + ignored, count);
  const owed = allocateLimbs(size);
  multiplyLimbs(owed, quotient, count, divisor, ignored);
  var borrow = subtractLimbs(rest, rest, owed, size);
  freeLimbs(owed);
  if top != 0 then borrow += subtractLimbs(rest + count, rest + count, divisor, ignored);
  while borrow != 0 {
    top += carryInto(quotient, quotient, count, -1);
    borrow -= addLimbs(rest, rest, divisor, size);
  }
  return top;
}

private proc longDivide(quotient: limbPtr, rest: limbPtr, in count: int, divisor: limbPtr, size: int): int {
  const overflows = compareLimbs(rest + count, divisor, size) >= 0;
  if overflows then subtractLimbs(rest + count, rest + count, divisor, size);
  const first = divisor[size - 1]: uint, second = divisor[size - 2]: uint;
  while count > 0 {
    count -= 1;
    const window = rest + count, leading = window[size]: uint << limbBits | window[size - 1]: uint;
    var digit = min(__primitive("divide", leading, first), limbMask), left = leading - digit * first;
    while left <= limbMask && digit * second > (left << limbBits | window[size - 2]: uint) {
      digit -= 1;
      left += first;
    }
    if digit != 0 && subtractMultiple(window, divisor, size, digit) > window[size] {
      digit -= 1;
      addLimbs(window, window, divisor, size);
    }
    quotient[count] = digit: limb;
  }
  return overflows: int;
}
