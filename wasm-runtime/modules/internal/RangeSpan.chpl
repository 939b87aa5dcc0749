// The arithmetic of ranges, written once for every index type.
//
// An index is mapped to its *position*, an `int` with the same order: an integer is its own
// position, a bool or an enum has its ordinal, and a uint(64) has its top bit flipped. A *span*
// is a range of positions. Nothing here overflows, even for spans that touch the limits of `int`.

param chpl_maxInt = 9223372036854775807;
param chpl_minInt = -9223372036854775807 - 1;
param chpl_maxUint = 0xffffffffffffffff;

// The alignment of a span whose members are not determined, such as `.. by 2`.
param chpl_unaligned = -1;

inline proc chpl_toPosition(i): int {
  if i.type == uint then return (i: int) ^ chpl_minInt;
  else if __primitive("typeKind", i.type) == "enum" then return __primitive("enumOrdinal", i);
  else return i: int;
}

inline proc chpl_toIndex(type idxType, position: int): idxType {
  if idxType == uint then return (position ^ chpl_minInt): uint;
  else if idxType == bool then return position != 0;
  else if __primitive("typeKind", idxType) == "enum" then
    return __primitive("enumAt", idxType, position);
  else return position: idxType;
}

proc chpl_isIntegerType(type t) param do
  return __primitive("typeKind", t) == "int" || __primitive("typeKind", t) == "uint";

proc chpl_isTextIndex(type t) param do
  return __primitive("typeKind", t) == "record" && (t == byteIndex || t == codepointIndex);

// A range of bools or enums ends where its type does, whatever its `bounds`.
proc chpl_isFiniteType(type t) param do return t == bool || __primitive("typeKind", t) == "enum";

proc chpl_minPosition(type idxType) param {
  if idxType == int || idxType == uint || chpl_isTextIndex(idxType) then return chpl_minInt;
  else if __primitive("typeKind", idxType) == "int" then
    return -(1 << (__primitive("bits", idxType) - 1));
  else return 0;
}

proc chpl_maxPosition(type idxType) param {
  if idxType == int || idxType == uint || chpl_isTextIndex(idxType) then return chpl_maxInt;
  else if idxType == bool then return 1;
  else if __primitive("typeKind", idxType) == "enum" then return idxType.size - 1;
  else if __primitive("typeKind", idxType) == "int" then
    return (1 << (__primitive("bits", idxType) - 1)) - 1;
  else return (1 << __primitive("bits", idxType)) - 1;
}

proc chpl_zeroPosition(type idxType) param {
  if idxType == uint then return chpl_minInt;
  else return 0;
}

inline proc chpl_magnitude(x: int): uint do return (if x < 0 then 0 - x else x): uint;

// `x` modulo `modulus`, never negative.
proc chpl_modulo(x: int, modulus: uint): uint {
  if x >= 0 then return __primitive("remainder", x: uint, modulus);
  return modulus - 1 - __primitive("remainder", (~x): uint, modulus);
}

record chpl_span {
  var low: int;
  var high: int;
  var stride: int;
  var alignment: int; // In 0..<|stride|, or chpl_unaligned.

  // The next three take the range's `strides`, so that a unit stride costs no division.

  inline proc step(param strides: strideKind): int {
    if strides == strideKind.one then return 1;
    else if strides == strideKind.negOne then return -1;
    else return stride;
  }

  inline proc first(param strides: strideKind): int {
    if strides == strideKind.one then return low;
    else if strides == strideKind.negOne then return high;
    else return if stride > 0 then alignedLow() else alignedHigh();
  }

  // The one span with 2**64 members reports one fewer.
  inline proc count(param strides: strideKind): uint {
    if strides == strideKind.one || strides == strideKind.negOne {
      const width = (high - low): uint;
      return if high < low then 0: uint else width + (width != chpl_maxUint): uint;
    } else {
      return stridedCount();
    }
  }

  proc stridedCount(): uint {
    const width = (high - low): uint, gap = gapAtLow();
    if high < low || gap > width then return 0;
    const steps = __primitive("divide", width - gap, chpl_magnitude(stride));
    return steps + (steps != chpl_maxUint): uint;
  }

  proc gapAtLow(): uint {
    const modulus = chpl_magnitude(stride);
    if modulus == 1 then return 0;
    return __primitive("remainder", alignment: uint + modulus - chpl_modulo(low, modulus), modulus);
  }

  proc gapAtHigh(): uint {
    const modulus = chpl_magnitude(stride);
    if modulus == 1 then return 0;
    return __primitive("remainder", chpl_modulo(high, modulus) + modulus - alignment: uint,
                       modulus);
  }

  inline proc alignedLow(): int do return low + gapAtLow(): int;
  inline proc alignedHigh(): int do return high - gapAtHigh(): int;

  inline proc contains(param strides: strideKind, position: int): bool {
    if strides == strideKind.one || strides == strideKind.negOne then
      return low <= position && position <= high;
    else
      return low <= position && position <= high &&
             chpl_modulo(position, chpl_magnitude(stride)): int == alignment;
  }

  proc containsAll(other: chpl_span): bool {
    const members = other.stridedCount();
    if members == 0 then return true;
    return contains(strideKind.any, other.alignedLow()) &&
           contains(strideKind.any, other.alignedHigh()) &&
           (members == 1 || chpl_modulo(other.stride, chpl_magnitude(stride)) == 0);
  }

  proc hasSameSequence(other: chpl_span): bool {
    const members = stridedCount();
    if members != other.stridedCount() then return false;
    if members == 0 then return true;
    return first(strideKind.any) == other.first(strideKind.any) &&
           (members == 1 || stride == other.stride);
  }

  // Agrees with hasSameSequence.
  proc sequenceHash(): uint {
    const members = stridedCount();
    return if members == 0 then members else first(strideKind.any): uint * 1000003 + members;
  }

  // How many members come before this one, which must be a member.
  proc orderOf(position: int): int {
    const distance = if stride > 0 then position - alignedLow() else alignedHigh() - position;
    return __primitive("divide", distance: uint, chpl_magnitude(stride)): int;
  }

  proc alignedTo(position: int): chpl_span do
    return new chpl_span(low, high, stride, chpl_modulo(position, chpl_magnitude(stride)): int);

  inline proc between(newLow: int, newHigh: int): chpl_span do
    return new chpl_span(newLow, newHigh, stride, alignment);

  proc shifted(amount: int): chpl_span {
    var result = between(low + amount, high + amount);
    if alignment != chpl_unaligned {
      const modulus = chpl_magnitude(stride);
      const sum = alignment: uint + chpl_modulo(amount, modulus);
      result.alignment = __primitive("remainder", sum, modulus): int;
    }
    return result;
  }

  // The `by` operator. A missing bound cannot anchor the new alignment.
  proc strided(factor: int, hasLow: bool, hasHigh: bool): chpl_span {
    var result = new chpl_span(low, high, stride * factor, alignment);
    if alignment == chpl_unaligned || chpl_magnitude(factor) == 1 then return result;
    if result.stride > 0 && hasLow then return result.alignedTo(alignedLow());
    if result.stride < 0 && hasHigh then return result.alignedTo(alignedHigh());
    if chpl_magnitude(stride) == 1 then result.alignment = chpl_unaligned;
    return result;
  }

  // The `#` operator, for 1 <= members <= count. The far bound moves as little as it can.
  proc take(members: uint, fromLow: bool): chpl_span {
    const modulus = chpl_magnitude(stride);
    const needed = (members - 1) * modulus;
    if modulus - 1 >= (high - low): uint - needed then return this;
    const extent = (needed + modulus - 1): int;
    return if fromLow then between(low, low + extent) else between(high - extent, high);
  }
}

// `1..0`, the empty span that every index type but a one-valued enum can express.
inline proc chpl_emptySpan(type idxType, stride: int): chpl_span {
  param zero = chpl_zeroPosition(idxType);
  return new chpl_span(zero + 1, zero, stride, 0);
}

// The span of the same integers once the top bit of each position is flipped, which moves it
// between the positions of uint(64) and those of the other types. Members that the other side
// cannot express are dropped.
proc chpl_flipSpan(span: chpl_span, toUnsigned: bool): chpl_span {
  var result = span.shifted(chpl_minInt);
  if !toUnsigned && span.alignment != chpl_unaligned {
    const modulus = chpl_magnitude(span.stride);
    const sum = span.alignment: uint + chpl_minInt: uint;
    result.alignment = __primitive("remainder", sum, modulus): int;
  }
  const zero = if toUnsigned then chpl_minInt else 0;
  const isLost = if toUnsigned then span.high < 0 else span.low >= 0;
  if isLost then return result.between(zero + 1, zero);
  if toUnsigned && span.low < 0 then result.low = chpl_minInt;
  if !toUnsigned && span.high >= 0 then result.high = chpl_maxInt;
  return result;
}

// `a * b` modulo `modulus`, for operands below a modulus of at most 2**63.
proc chpl_productModulo(in a: uint, in b: uint, modulus: uint): uint {
  var product: uint = 0;
  while b != 0 {
    if (b & 1) != 0 then product = __primitive("remainder", product + a, modulus);
    a = __primitive("remainder", a + a, modulus);
    b >>= 1;
  }
  return product;
}

// Euclid's algorithm: the greatest common divisor, and a factor with factor * a = gcd (mod b).
proc chpl_extendedGcd(in a: uint, in b: uint): (uint, int) {
  var factor = 1, nextFactor = 0;
  while b != 0 {
    const quotient = __primitive("divide", a, b);
    const rest = a - quotient * b, following = factor - quotient: int * nextFactor;
    a = b;
    b = rest;
    factor = nextFactor;
    nextFactor = following;
  }
  return (a, factor);
}

// The members that two spans share. `a` must be aligned; `b` is aligned to suit it if need be.
// The second result is false when their alignments never meet.
proc chpl_intersect(a: chpl_span, in b: chpl_span): (chpl_span, bool) {
  var result = a.between(if a.low > b.low then a.low else b.low,
                         if a.high < b.high then a.high else b.high);
  const ascending = (a.stride > 0) == (b.stride > 0);
  if b.alignment == chpl_unaligned then
    b = b.alignedTo(if ascending then result.alignedLow() else result.alignedHigh());

  const aStep = chpl_magnitude(a.stride), bStep = chpl_magnitude(b.stride);
  const (divisor, factor) = chpl_extendedGcd(aStep, bStep);
  const period = __primitive("divide", bStep, divisor);
  if period > 1 && period > __primitive("divide", chpl_maxInt: uint, aStep) then
    halt("the stride of a range slice cannot be represented as an int");
  const combined = (aStep * period): int;
  result.stride = if ascending then combined else 0 - combined;

  // The Chinese remainder theorem gives the steps from a's alignment to a shared member.
  const distance = chpl_modulo(b.alignment - a.alignment, bStep);
  if __primitive("remainder", distance, divisor) != 0 then return (result, false);
  const steps = chpl_productModulo(__primitive("divide", distance, divisor),
                                   chpl_modulo(factor, period), period);
  result.alignment = a.alignment + (steps * aStep): int;
  return (result, true);
}
