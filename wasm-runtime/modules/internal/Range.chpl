// The range type: its literals, conversions, queries and printing.
//
// A range is a span of positions (see RangeSpan). A missing bound is stored as the limit of the
// index type. Only a range with a missing bound can be unaligned.

enum boundKind { both, low, high, neither }
enum strideKind { one, negOne, positive, negative, any }

record range {
  type idxType = int;
  param bounds: boundKind = boundKind.both;
  param strides: strideKind = strideKind.one;
  var _span: chpl_span = chpl_defaultSpan(idxType, bounds, strides);

  // Ranges of one type are copied as plain bits.
  proc init=(other: range(?)) where other.type != this.type {
    this.idxType = this.type.idxType;
    this.bounds = this.type.bounds;
    this.strides = this.type.strides;
    this._span = chpl_convertedSpan(this.type, other);
  }
}

proc chpl_checkIdxType(type idxType) {
  if !chpl_isIntegerType(idxType) && !chpl_isFiniteType(idxType) && !chpl_isTextIndex(idxType) then
    compilerError("a range's indices must be integers, bools or enums, not ", idxType: string);
}

proc chpl_defaultSpan(type idxType, param bounds: boundKind, param strides: strideKind): chpl_span {
  chpl_checkIdxType(idxType);
  param stride = if chpl_isDescending(strides) then -1 else 1;
  return chpl_limited(idxType, bounds, chpl_emptySpan(idxType, stride));
}

// The span with its missing bounds set to the limits of the index type.
inline proc chpl_limited(type idxType, param bounds: boundKind, in span: chpl_span): chpl_span {
  if bounds == boundKind.high || bounds == boundKind.neither then
    span.low = chpl_minPosition(idxType);
  if bounds == boundKind.low || bounds == boundKind.neither then
    span.high = chpl_maxPosition(idxType);
  return span;
}

// Stride kinds

proc chpl_isAscending(param strides: strideKind) param do
  return strides == strideKind.one || strides == strideKind.positive;

proc chpl_isDescending(param strides: strideKind) param do
  return strides == strideKind.negOne || strides == strideKind.negative;

// The narrowest kind that allows the strides of both.
proc chpl_strideUnion(param a: strideKind, param b: strideKind) param {
  if a == b then return a;
  else if chpl_isAscending(a) && chpl_isAscending(b) then return strideKind.positive;
  else if chpl_isDescending(a) && chpl_isDescending(b) then return strideKind.negative;
  else return strideKind.any;
}

proc chpl_strideProduct(param a: strideKind, param b: strideKind) param {
  if a == strideKind.one then return b;
  else if b == strideKind.one then return a;
  else if a == strideKind.any || b == strideKind.any then return strideKind.any;
  else if a == strideKind.negOne && b == strideKind.negOne then return strideKind.one;
  else if chpl_isAscending(a) == chpl_isAscending(b) then return strideKind.positive;
  else return strideKind.negative;
}

inline proc chpl_allowsStride(param strides: strideKind, stride: int): bool {
  if strides == strideKind.one then return stride == 1;
  else if strides == strideKind.negOne then return stride == -1;
  else if strides == strideKind.positive then return stride > 0;
  else if strides == strideKind.negative then return stride < 0;
  else return true;
}

proc chpl_strideType(type idxType) type {
  if chpl_isIntegerType(idxType) then return int(__primitive("bits", idxType));
  else return int;
}

// Literals

inline proc chpl_unitRange(type idxType, param bounds: boundKind, low: int, high: int) {
  if idxType != int then chpl_checkIdxType(idxType);
  return new range(idxType, bounds, strideKind.one, new chpl_span(low, high, 1, 0));
}

inline proc chpl_range(low, high) {
  if low.type == int && high.type == int {
    return new range(int, boundKind.both, strideKind.one, new chpl_span(low, high, 1, 0));
  } else {
    // One bound of a range of string positions may be a plain integer.
    type idxType = if chpl_isIntegerType(low.type) then high.type else low.type;
    chpl_checkIdxType(idxType);
    if low.type != high.type && !chpl_isIntegerType(low.type) && !chpl_isIntegerType(high.type) then
      compilerError("a range cannot have bounds of types ", low.type: string, " and ",
                    high.type: string);
    return chpl_unitRange(idxType, boundKind.both, chpl_toPosition(low: idxType),
                          chpl_toPosition(high: idxType));
  }
}

inline proc chpl_rangeOpen(low, high) {
  var result = chpl_range(low, high);
  // Nothing precedes the least index, so the low bound moves up instead.
  if result._span.high == chpl_minPosition(result.idxType) then
    result._span.low = result._span.high + 1;
  else result._span.high -= 1;
  return result;
}

inline proc chpl_rangeFrom(low) {
  if low.type != int then chpl_checkIdxType(low.type);
  return chpl_unitRange(low.type, boundKind.low, chpl_toPosition(low), chpl_maxPosition(low.type));
}

inline proc chpl_rangeTo(high) {
  if high.type != int then chpl_checkIdxType(high.type);
  return chpl_unitRange(high.type, boundKind.high, chpl_minPosition(high.type),
                        chpl_toPosition(high));
}

inline proc chpl_rangeToOpen(high) {
  var result = chpl_rangeTo(high);
  if result._span.high == chpl_minPosition(high.type) then
    halt("the range ..<", high, " has no high bound that ", high.type: string, " can represent");
  result._span.high -= 1;
  return result;
}

inline proc chpl_rangeAll() do
  return chpl_unitRange(int, boundKind.neither, chpl_minInt, chpl_maxInt);

// Conversions

// This range in the positions of `t`, for comparing or combining it with a range of that type.
// Missing bounds become the limits of `int`, so that they never clip the other range.
inline proc range.chpl_spanAs(type t): chpl_span {
  if idxType == t && bounds == boundKind.both {
    return _span;
  } else {
    if idxType != t && bounds != boundKind.neither &&
       (__primitive("typeKind", idxType) == "enum" || __primitive("typeKind", t) == "enum") then
      compilerError("a range of ", idxType: string, " cannot be used as a range of ", t: string);
    if (idxType == uint) == (t == uint) then return chpl_limited(int, bounds, _span);
    else return chpl_limited(int, bounds, chpl_flipSpan(_span, t == uint));
  }
}

// The same members as `r` has, cast one by one to `idxType`.
proc chpl_castSpan(type idxType, r: range(?)): chpl_span {
  if idxType == r.idxType {
    return r._span;
  } else {
    var span = r._span;
    if r.hasLowBound() then span.low = chpl_toPosition(r.lowBound: idxType);
    if r.hasHighBound() then span.high = chpl_toPosition(r.highBound: idxType);
    if r.strides != strideKind.one && r.isAligned() {
      if r.hasLowBound() then span = span.alignedTo(span.low + r._span.gapAtLow(): int);
      else if r.hasHighBound() then span = span.alignedTo(span.high - r._span.gapAtHigh(): int);
      else span = span.alignedTo(chpl_toPosition(r.alignment: idxType));
    }
    return chpl_limited(idxType, r.bounds, span);
  }
}

// What initialization and assignment allow.
inline proc chpl_convertedSpan(type target, source: range(?)): chpl_span {
  if target.bounds != source.bounds then
    compilerError("a range with boundKind.", target.bounds: string,
                  " cannot be set from a range with boundKind.", source.bounds: string);
  if chpl_strideUnion(target.strides, source.strides) != target.strides then
    compilerError("a range with strideKind.", target.strides: string,
                  " cannot be set from a range with strideKind.", source.strides: string,
                  " without an explicit cast");
  if !__primitive("isCoercible", source.idxType, target.idxType) then
    compilerError("a range of ", target.idxType: string, " cannot be set from a range of ",
                  source.idxType: string, " without an explicit cast");
  return chpl_castSpan(target.idxType, source);
}

inline proc chpl_widenRange(type t, source: range(?)) do
  return new range(t.idxType, t.bounds, t.strides, chpl_convertedSpan(t, source));

inline operator =(ref target: range(?), source: range(?)) where target.type != source.type {
  target._span = chpl_convertedSpan(target.type, source);
}

operator :(r: range(?), type t: range(?)) {
  if t.bounds != r.bounds && !(t.bounds == boundKind.both && chpl_isFiniteType(r.idxType)) then
    compilerError("cannot cast a range with boundKind.", r.bounds: string,
                  " to one with boundKind.", t.bounds: string);
  if (chpl_isAscending(t.strides) && chpl_isDescending(r.strides)) ||
     (chpl_isDescending(t.strides) && chpl_isAscending(r.strides)) then
    compilerError("cannot cast a range with strideKind.", r.strides: string,
                  " to one with strideKind.", t.strides: string);
  if !chpl_allowsStride(t.strides, r._span.stride) then
    halt("bad cast from stride ", r._span.stride, " to strideKind.", t.strides: string);
  const rebounded = new range(r.idxType, t.bounds, r.strides, r._span);
  return new range(t.idxType, t.bounds, t.strides, chpl_castSpan(t.idxType, rebounded));
}

proc range.tryCast(type t: range(?)) throws {
  if !chpl_allowsStride(t.strides, _span.stride) then
    throw new IllegalArgumentError("bad cast from stride " + _span.stride: string +
                                   " to strideKind." + t.strides: string);
  const result = this: t;
  if chpl_isIntegerType(idxType) && chpl_isIntegerType(t.idxType) {
    if result != this then
      throw new IllegalArgumentError("bad cast of " + this: string + " to a range of " +
                                     t.idxType: string);
  }
  return result;
}

// Queries

proc range.hasLowBound() param do return bounds == boundKind.both || bounds == boundKind.low;
proc range.hasHighBound() param do return bounds == boundKind.both || bounds == boundKind.high;
proc range.chpl_hasLowEnd() param do return hasLowBound() || chpl_isFiniteType(idxType);
proc range.chpl_hasHighEnd() param do return hasHighBound() || chpl_isFiniteType(idxType);
proc range.chpl_isFinite() param do return bounds == boundKind.both || chpl_isFiniteType(idxType);

proc range.hasUnitStride() param do return strides == strideKind.one;
proc range.hasPosNegUnitStride() param do
  return strides == strideKind.one || strides == strideKind.negOne;
inline proc range.hasPositiveStride(): bool do return _span.step(strides) > 0;
inline proc range.hasNegativeStride(): bool do return _span.step(strides) < 0;

// What the type alone decides is a param.
inline proc range.isAligned(): bool where !hasPosNegUnitStride() do return _span.alignment != chpl_unaligned;
proc range.isAligned() param: bool where hasPosNegUnitStride() do return true;

inline proc range.chpl_checkAligned(param query: string) {
  if __primitive("checks") && bounds != boundKind.both && !hasPosNegUnitStride() then
    if !isAligned() then halt(query, " is not defined on the unaligned range ", this);
}

inline proc range.chpl_index(position: int): idxType {
  if __primitive("checks") && __primitive("typeKind", idxType) == "enum" then
    if position < 0 || position > chpl_maxPosition(idxType) then
      halt("this bound of an empty range is not a value of ", idxType: string);
  return chpl_toIndex(idxType, position);
}

inline proc range.stride where !hasPosNegUnitStride() do return _span.step(strides): chpl_strideType(idxType);

proc range.stride param where hasPosNegUnitStride() do
  return (if strides == strideKind.one then 1 else -1): chpl_strideType(idxType);

proc range.alignment param where hasPosNegUnitStride() && chpl_isIntegerType(idxType) do return 0: idxType;

proc range.alignment: idxType where !hasPosNegUnitStride() || !chpl_isIntegerType(idxType) {
  chpl_checkAligned("'alignment'");
  if idxType == uint then
    return __primitive("remainder", _span.alignment: uint + chpl_minInt: uint,
                       chpl_magnitude(_span.stride));
  else return chpl_index(_span.alignment);
}

inline proc range.lowBound: idxType {
  if !hasLowBound() then compilerError("can't query the low bound of a range without one");
  return chpl_index(_span.low);
}

inline proc range.highBound: idxType {
  if !hasHighBound() then compilerError("can't query the high bound of a range without one");
  return chpl_index(_span.high);
}

inline proc range.low: idxType {
  if !chpl_hasLowEnd() then compilerError("can't query the low bound of a range without one");
  chpl_checkAligned("'low'");
  return chpl_index(if hasPosNegUnitStride() then _span.low else _span.alignedLow());
}

inline proc range.high: idxType {
  if !chpl_hasHighEnd() then compilerError("can't query the high bound of a range without one");
  chpl_checkAligned("'high'");
  return chpl_index(if hasPosNegUnitStride() then _span.high else _span.alignedHigh());
}

// Whether the sequence has a start, or an end, supposing that it is not empty.
inline proc range.chpl_hasStart(): bool do
  return isAligned() && (if hasPositiveStride() then chpl_hasLowEnd() else chpl_hasHighEnd());

inline proc range.chpl_hasFinish(): bool do
  return isAligned() && (if hasPositiveStride() then chpl_hasHighEnd() else chpl_hasLowEnd());

inline proc range.hasFirst(): bool do return chpl_hasStart() && !isEmpty();
inline proc range.hasLast(): bool do return chpl_hasFinish() && !isEmpty();

inline proc range.first: idxType {
  if __primitive("checks") && bounds != boundKind.both then
    if !chpl_hasStart() then halt("the range ", this, " has no first index");
  return chpl_index(_span.first(strides));
}

inline proc range.last: idxType {
  if __primitive("checks") && bounds != boundKind.both then
    if !chpl_hasFinish() then halt("the range ", this, " has no last index");
  if strides == strideKind.one then return chpl_index(_span.high);
  else return chpl_index(if _span.stride > 0 then _span.alignedHigh() else _span.alignedLow());
}

inline proc range.isEmpty(): bool {
  chpl_checkAligned("isEmpty()");
  if chpl_isFinite() then return _span.count(strides) == 0;
  else return false;
}

inline proc range.size: int do return sizeAs(int);

inline proc range.sizeAs(type t: integral): t {
  if !chpl_isFinite() then compilerError("'size' is not defined on unbounded ranges");
  const members = _span.count(strides);
  if __primitive("checks") {
    const fits = if t == uint then _span.low != chpl_minInt || _span.high != chpl_maxInt ||
                                   chpl_magnitude(_span.stride) != 1
                 else members <= chpl_maxPosition(t): uint;
    if !fits then chpl_sizeOverflow(t, this);
  }
  return members: t;
}

proc chpl_sizeOverflow(type t, in r: range(?)) {
  halt("range.size exceeds max(", t: string, ") for: '", r, "'");
}

inline proc range.contains(ind: idxType): bool {
  chpl_checkAligned("contains()");
  return _span.contains(strides, chpl_toPosition(ind));
}

proc range.contains(other: range(?)): bool {
  chpl_checkAligned("contains()");
  other.chpl_checkAligned("contains()");
  if chpl_isFiniteType(idxType) && idxType == other.idxType {
    return _span.containsAll(other._span);
  } else {
    const theirs = other.chpl_spanAs(idxType);
    // Members that the change of positions dropped are not ours.
    if (idxType == uint) != (other.idxType == uint) && other.bounds == boundKind.both then
      if theirs.stridedCount() != other._span.stridedCount() then return false;
    return chpl_spanAs(idxType).containsAll(theirs);
  }
}

// Whether `other` stays within this range's bounds; a bound that it lacks is taken from ours.
proc range.boundsCheck(other: range(?)): bool {
  if !isAligned() then return false;
  if other.bounds == boundKind.both then
    if other.isEmpty() then return true;
  const theirs = other.chpl_spanAs(idxType);
  if other.hasLowBound() {
    if idxType == uint && other.idxType != uint then
      if other._span.low < 0 then return false;
    if (if other.isAligned() then theirs.alignedLow() else theirs.low) < _span.low then
      return false;
  }
  if other.hasHighBound() then
    if (if other.isAligned() then theirs.alignedHigh() else theirs.high) > _span.high then
      return false;
  return true;
}

inline proc range.boundsCheck(i: idxType): bool do return contains(i);

proc range.indexOrder(ind: idxType): int {
  if !contains(ind) then return -1;
  if __primitive("checks") && !chpl_hasStart() then
    halt("indexOrder() is not defined on the range ", this, ", which has no first index");
  return _span.orderOf(chpl_toPosition(ind));
}

proc range.orderToIndex(ord: integral): idxType {
  if __primitive("checks") {
    if !chpl_hasStart() then
      halt("invoking orderToIndex on the range ", this, ", which has no first index");
    if ord < 0 then halt("invoking orderToIndex on a negative integer: ", ord);
    if ord: uint >= _span.count(strides) then
      halt("invoking orderToIndex on an integer ", ord,
           " that is larger than the range's number of indices ", _span.count(strides));
  }
  return chpl_toIndex(idxType, _span.first(strides) + ord: int * _span.step(strides));
}

proc range.hash(): uint do return _span.sequenceHash();

// Printing

operator :(r: range(?), type t: string): string {
  const span = r._span;
  if __primitive("typeKind", r.idxType) == "enum" && r.bounds == boundKind.both then
    if span.low > chpl_maxPosition(r.idxType) then
      return r.highBound: string + "..<" + r.highBound: string;

  var text = "..";
  if r.hasLowBound() then text = r.lowBound: string + text;
  if r.hasHighBound() then text += r.highBound: string;
  if r.strides != strideKind.one {
    if span.stride != 1 then text += " by " + span.stride: string;
    if r.isAligned() && chpl_magnitude(span.stride) != 1 {
      const isImplied = if span.stride > 0 then r.chpl_hasLowEnd() && span.gapAtLow() == 0
                        else r.chpl_hasHighEnd() && span.gapAtHigh() == 0;
      if !isImplied then text += " align " + r.alignment: string;
    }
  }
  return text;
}

proc range.serialize(writer, ref serializer) throws {
  writer.writeLiteral(this: string);
}
