// Linear-time loops over limbs: the digits of a number in base 2**32, least significant first.
// Wasm has no wider product than 64 bits, which just holds a product of two limbs plus two more.
// A result may lie at the same address as an operand. A carry or borrow out of the top is returned.

type limb = uint(32);
type limbPtr = chpl_ptr(limb);

param limbBits = 32;
param limbMask = 0xffff_ffff: uint;

inline proc allocateLimbs(count: int): limbPtr do return chpl_alloc(4 * count: uint, __primitive("site")): limbPtr;
inline proc freeLimbs(block: limbPtr) do chpl_free(block: chpl_ptr(void));

inline proc copyLimbs(result: limbPtr, a: limbPtr, count: int) {
  // A bulk copy is a call into the engine, which a few limbs are not worth.
  if count > 16 then __primitive("copy", result, a, 4 * count);
  else for i in 0..<count do result[i] = a[i];
}

inline proc zeroLimbs(result: limbPtr, count: int) do for i in 0..<count do result[i] = 0;

inline proc leadingZeros(x: limb): int do return __primitive("clz", x): int;

proc compareLimbs(a: limbPtr, b: limbPtr, in count: int): int {
  while count > 0 {
    count -= 1;
    if a[count] != b[count] then return if a[count] > b[count] then 1 else -1;
  }
  return 0;
}

proc addLimbs(result: limbPtr, a: limbPtr, b: limbPtr, count: int): uint {
  var carry: uint;
  for i in 0..<count {
    carry += a[i]: uint + b[i]: uint;
    result[i] = carry: limb;
    carry >>= limbBits;
  }
  return carry;
}

proc subtractLimbs(result: limbPtr, a: limbPtr, b: limbPtr, count: int): uint {
  var carry: int;
  for i in 0..<count {
    carry += a[i]: int - b[i]: int;
    result[i] = carry: limb;
    carry >>= limbBits;
  }
  return (-carry): uint;
}

/* Adds `carry`, which may be negative. In place, it stops as soon as nothing is left to carry. */
proc carryInto(result: limbPtr, a: limbPtr, count: int, in carry: int): int {
  var i = 0;
  while carry != 0 && i < count {
    carry += a[i]: int;
    result[i] = carry: limb;
    carry >>= limbBits;
    i += 1;
  }
  if result != a then copyLimbs(result + i, a + i, count - i);
  return carry;
}

/* For aSize >= bSize. */
inline proc addLimbs(result: limbPtr, a: limbPtr, aSize: int, b: limbPtr, bSize: int): uint {
  const carry = addLimbs(result, a, b, bSize);
  return carryInto(result + bSize, a + bSize, aSize - bSize, carry: int): uint;
}

/* For aSize >= bSize. */
inline proc subtractLimbs(result: limbPtr, a: limbPtr, aSize: int, b: limbPtr, bSize: int): uint {
  const borrow = subtractLimbs(result, a, b, bSize);
  return (-carryInto(result + bSize, a + bSize, aSize - bSize, -(borrow: int))): uint;
}

/* result = a * factor + carry. */
proc multiplyByLimb(result: limbPtr, a: limbPtr, count: int, factor: uint, in carry: uint = 0): uint {
  for i in 0..<count {
    carry += a[i]: uint * factor;
    result[i] = carry: limb;
    carry >>= limbBits;
  }
  return carry;
}

/* result += a * factor. */
proc addMultiple(result: limbPtr, a: limbPtr, count: int, factor: uint): uint {
  var carry: uint;
  for i in 0..<count {
    carry += a[i]: uint * factor + result[i]: uint;
    result[i] = carry: limb;
    carry >>= limbBits;
  }
  return carry;
}

/* result -= a * factor. It adds to the complement of `result`, so that the carry needs no sign. */
proc subtractMultiple(result: limbPtr, a: limbPtr, count: int, factor: uint): uint {
  var borrow: uint;
  for i in 0..<count {
    borrow += a[i]: uint * factor + (~result[i]): uint;
    result[i] = ~(borrow: limb);
    borrow >>= limbBits;
  }
  return borrow;
}

/* Returns the remainder. */
proc divideByLimb(quotient: limbPtr, a: limbPtr, in count: int, divisor: uint): uint {
  var rest: uint;
  while count > 0 {
    count -= 1;
    const part = rest << limbBits | a[count]: uint, digit = __primitive("divide", part, divisor);
    quotient[count] = digit: limb;
    rest = part - digit * divisor;
  }
  return rest;
}

proc remainderByLimb(a: limbPtr, in count: int, divisor: uint): uint {
  var rest: uint;
  while count > 0 {
    count -= 1;
    rest = __primitive("remainder", rest << limbBits | a[count]: uint, divisor);
  }
  return rest;
}

/* For count > 0 and bits < 32. It works downward, so `result` may lie above `a`. */
proc shiftLimbsLeft(result: limbPtr, a: limbPtr, count: int, bits: int): uint {
  const back = (limbBits - bits) & 63;
  var i = count - 1, window = a[i]: uint;
  const lost = window >> back;
  while i > 0 {
    window = window << limbBits | a[i - 1]: uint;
    result[i] = (window >> back): limb;
    i -= 1;
  }
  result[0] = (window << bits): limb;
  return lost;
}

/* For count > 0 and bits < 32. It works upward, so `result` may lie below `a`. */
proc shiftLimbsRight(result: limbPtr, a: limbPtr, count: int, bits: int) {
  for i in 0..<count - 1 do result[i] = ((a[i + 1]: uint << limbBits | a[i]: uint) >> (bits & 31)): limb;
  result[count - 1] = (a[count - 1]: uint >> bits): limb;
}
