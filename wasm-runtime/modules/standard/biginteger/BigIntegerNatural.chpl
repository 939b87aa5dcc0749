// The magnitude of a `bigint`. An operation stores into its receiver, which may also be one of its operands, and
// reuses the receiver's memory. So an operand's `limbs` is read only after the receiver has grown.

private use BigIntegerLimbs, BigIntegerMultiply, BigIntegerDivide;

record natural {
  var limbs: limbPtr;
  /* The top limb is never 0, so zero has no limbs. */
  var size: int(32);
  /* 0 if the limbs belong to another number. */
  var capacity: int(32);

  proc init() {}

  proc init(limbs: limbPtr, size: int) {
    this.limbs = limbs;
    this.size = size: int(32);
  }

  proc init=(const ref other: natural) {
    init this;
    this.set(other);
  }

  proc deinit() {
    if capacity != 0 then freeLimbs(limbs);
  }

  operator =(ref target: natural, const ref source: natural) do target.set(source);

  inline proc ref reserve(count: int) {
    if count > capacity then this.grow(count);
  }

  proc ref grow(count: int) {
    // A number that has outgrown its memory once is likely to again.
    const room = (if capacity == 0 then count + 3 else count + (count >> 3) + 7) & ~3;
    if capacity == 0 then limbs = allocateLimbs(room);
    else chpl_resizeBlock(limbs, room);
    capacity = room: int(32);
  }

  /* Takes the first `count` limbs as the value. */
  inline proc ref trim(in count: int) {
    while count > 0 && limbs[count - 1] == 0 do count -= 1;
    size = count: int(32);
  }

  inline proc ref swap(ref other: natural) {
    limbs <=> other.limbs;
    size <=> other.size;
    capacity <=> other.capacity;
  }

  proc ref set(const ref other: natural) {
    if limbs == other.limbs then return;
    this.reserve(other.size);
    copyLimbs(limbs, other.limbs, other.size);
    size = other.size;
  }

  inline proc ref set(word: uint) {
    if word != 0 {
      this.reserve(2);
      limbs[0] = word: limb;
      limbs[1] = (word >> limbBits): limb;
    }
    size = (word != 0): int(32) + (word > limbMask): int(32);
  }

  // Questions

  inline proc limbAt(i: int): uint do return if i < size then limbs[i]: uint else 0;
  inline proc lowWord(): uint do return this.limbAt(1) << limbBits | this.limbAt(0);
  inline proc fitsWord(): bool do return size <= 2;
  inline proc bit(i: int): bool do return (this.limbAt(i >> 5) >> (i & 31) & 1) != 0;

  proc bitLength(): int do return if size == 0 then 0 else limbBits * size: int - leadingZeros(limbs[size - 1]);

  /* The 64 bits from bit `first` up. */
  proc wordAt(first: int): uint {
    const i = first >> 5, offset = first & 31;
    return this.limbAt(i) >> offset | (this.limbAt(i + 2) << limbBits | this.limbAt(i + 1)) << (limbBits - offset);
  }

  /* Zero has more of them than any number of bits. */
  proc trailingZeros(): int {
    for i in 0..<size: int do
      if limbs[i] != 0 then return limbBits * i + __primitive("ctz", limbs[i]): int;
    return max(int);
  }

  inline proc compare(const ref other: natural): int {
    if size != other.size then return if size > other.size then 1 else -1;
    return compareLimbs(limbs, other.limbs, size);
  }

  inline proc compare(word: uint): int {
    return if !this.fitsWord() || this.lowWord() > word then 1 else -((this.lowWord() < word): int);
  }

  // Sums

  proc ref add(const ref a: natural, const ref b: natural): void {
    const aSize = a.size: int, bSize = b.size: int, count = max(aSize, bSize);
    this.reserve(count + 1);
    const carry = if aSize >= bSize then addLimbs(limbs, a.limbs, aSize, b.limbs, bSize)
                  else addLimbs(limbs, b.limbs, bSize, a.limbs, aSize);
    limbs[count] = carry: limb;
    size = (count + carry: int): int(32);
  }

  /* For a >= b. */
  proc ref subtract(const ref a: natural, const ref b: natural) {
    this.reserve(a.size);
    subtractLimbs(limbs, a.limbs, a.size, b.limbs, b.size);
    this.trim(a.size);
  }

  /* For a `step` of at most a limb, which does not take the sum below zero. */
  proc ref add(const ref a: natural, step: int) {
    const count = a.size: int;
    this.reserve(count + 1);
    limbs[count] = carryInto(limbs, a.limbs, count, step): limb;
    this.trim(count + 1);
  }

  // Products

  /* this = a * factor + addend, where each of those is at most a limb. */
  proc ref multiply(const ref a: natural, factor: uint, addend: uint = 0) {
    const count = a.size: int;
    this.reserve(count + 1);
    limbs[count] = multiplyByLimb(limbs, a.limbs, count, factor, addend): limb;
    this.trim(count + 1);
  }

  proc ref multiply(const ref a: natural, const ref b: natural): void {
    if b.size <= 1 {
      this.multiply(a, b.limbAt(0));
    } else if a.size <= 1 {
      this.multiply(b, a.limbAt(0));
    } else if limbs == a.limbs || limbs == b.limbs {
      var product: natural;
      product.multiply(a, b);
      this.swap(product);
    } else {
      const count = a.size: int + b.size;
      this.reserve(count);
      multiplyLimbs(limbs, a.limbs, a.size, b.limbs, b.size);
      this.trim(count);
    }
  }

  /* Adds or subtracts a * factor, for a factor of one limb. A difference below zero is negated, and gives true. */
  proc ref accumulate(const ref a: natural, factor: uint, subtracts: bool): bool {
    const aSize = a.size: int, count = max(size: int, aSize) + 1;
    this.reserve(count);
    zeroLimbs(limbs + size: int, count - size);
    const carry = if subtracts then -(subtractMultiple(limbs, a.limbs, aSize, factor): int)
                  else addMultiple(limbs, a.limbs, aSize, factor): int;
    const isNegative = carryInto(limbs + aSize, limbs + aSize, count - aSize, carry) < 0;
    if isNegative then this.negateLimbs(count);
    this.trim(count);
    return isNegative;
  }

  /* The two's complement of the first `count` limbs. */
  proc ref negateLimbs(count: int) {
    for i in 0..<count do limbs[i] = ~limbs[i];
    carryInto(limbs, limbs, count, 1);
  }

  // Quotients, rounded down. A divisor is not zero.

  /* For a divisor of one limb. Returns the remainder. */
  proc ref divide(const ref a: natural, divisor: uint): uint {
    this.reserve(a.size);
    const rest = divideByLimb(limbs, a.limbs, a.size, divisor);
    this.trim(a.size);
    return rest;
  }

  inline proc remainder(divisor: uint): uint do return remainderByLimb(limbs, size, divisor);

  proc ref divide(ref rest: natural, const ref a: natural, const ref b: natural): void {
    if a.size < b.size {
      rest.set(a);
      size = 0;
    } else if b.size == 1 {
      rest.set(this.divide(a, b.limbAt(0)));
    } else {
      const aSize = a.size: int, bSize = b.size: int, count = aSize - bSize + 1;
      const shift = leadingZeros(b.limbs[bSize - 1]);
      const dividend = allocateLimbs(aSize + 1 + bSize), divisor = dividend + (aSize + 1);
      dividend[aSize] = shiftLimbsLeft(dividend, a.limbs, aSize, shift): limb;
      shiftLimbsLeft(divisor, b.limbs, bSize, shift);
      this.reserve(count);
      divideLimbs(limbs, dividend, count, divisor, bSize);
      this.trim(count);
      rest.reserve(bSize);
      shiftLimbsRight(rest.limbs, dividend, bSize, shift);
      rest.trim(bSize);
      freeLimbs(dividend);
    }
  }

  /* Returns whether there is a remainder. */
  proc ref divide(const ref a: natural, const ref b: natural): bool {
    if b.size == 1 then return this.divide(a, b.limbAt(0)) != 0;
    var rest: natural;
    // A short quotient depends only on the leading limbs, unless those leave almost no remainder.
    const ignored = 2 * b.size: int - a.size - 3;
    if a.size >= b.size && ignored > 8 {
      var estimate: natural;
      estimate.divide(rest, new natural(a.limbs + ignored, a.size - ignored),
                      new natural(b.limbs + ignored, b.size - ignored));
      if rest.compare(estimate) > 0 {
        this.set(estimate);
        return true;
      }
    }
    this.divide(rest, a, b);
    return rest.size != 0;
  }

  // Powers of 2

  proc ref shiftLeft(const ref a: natural, bits: int) {
    const whole = bits >> 5, count = a.size: int;
    if count == 0 {
      size = 0;
      return;
    }
    this.reserve(whole + count + 1);
    limbs[whole + count] = shiftLimbsLeft(limbs + whole, a.limbs, count, bits & 31): limb;
    zeroLimbs(limbs, whole);
    this.trim(whole + count + 1);
  }

  proc ref shiftRight(const ref a: natural, bits: int) {
    const whole = bits >> 5, count = max(a.size - whole, 0);
    this.reserve(count);
    if count > 0 then shiftLimbsRight(limbs, a.limbs + whole, count, bits & 31);
    this.trim(count);
  }

  /* `a`, or its negation, modulo 2**bits. */
  proc ref takeLowBits(const ref a: natural, bits: int, negated: bool) {
    const whole = bits >> 5, kept = min(whole + 1, a.size: int);
    const count = if negated && kept > 0 then whole + 1 else kept;
    this.reserve(count);
    copyLimbs(limbs, a.limbs, kept);
    zeroLimbs(limbs + kept, count - kept);
    if negated then this.negateLimbs(count);
    if count > whole then limbs[whole] &= ((1 << (bits & 31)) - 1): limb;
    this.trim(count);
  }
}
