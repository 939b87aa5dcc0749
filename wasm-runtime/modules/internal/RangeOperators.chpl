// Everything that makes one range from another (by, align, #, slicing, shifts), and equality.

proc chpl_checkAmount(type t, param role: string) {
  if !chpl_isIntegerType(t) && t != bool then
    compilerError(role, " must be an integer or a bool, not ", t: string);
}

// by

proc chpl_strideKindOf(param step) param {
  chpl_checkAmount(step.type, "the step of 'by'");
  if step: int == 0 then compilerError("the step argument of the 'by' operator is zero");
  if step: int == 1 then return strideKind.one;
  else if step: int > 0 || step.type == uint then return strideKind.positive;
  else if step: int == -1 then return strideKind.negOne;
  else return strideKind.negative;
}

proc chpl_strideKindOfType(type t) param {
  chpl_checkAmount(t, "the step of 'by'");
  if __primitive("typeKind", t) == "int" then return strideKind.any;
  else return strideKind.positive;
}

param chpl_stepTooLarge = "the step argument of the 'by' operator is too large and cannot be " +
                          "represented within the range's stride type ";

inline proc range.chpl_by(step, param kind: strideKind) {
  const factor = step: int;
  if __primitive("checks") then
    chpl_checkStep(chpl_strideType(idxType), _span.stride, factor, step.type == uint);
  return new range(idxType, bounds, chpl_strideProduct(strides, kind),
                   _span.strided(factor, chpl_hasLowEnd(), chpl_hasHighEnd()));
}

proc chpl_checkStep(type strideType, stride: int, step: int, isUnsigned: bool) {
  if step == 0 then halt("the step argument of the 'by' operator is zero");
  const limit = chpl_maxPosition(strideType): uint + ((stride < 0) != (step < 0)): uint;
  if (isUnsigned && step < 0) ||
     chpl_magnitude(step) > __primitive("divide", limit, chpl_magnitude(stride)) then
    halt(chpl_stepTooLarge, strideType: string);
}

inline operator by(r: range(?), step) do return r.chpl_by(step, chpl_strideKindOfType(step.type));

inline operator by(r: range(?), param step) {
  param kind = chpl_strideKindOf(step);
  type strideType = chpl_strideType(r.idxType);
  if (step.type == uint && step: int < 0) || step: int < chpl_minPosition(strideType) ||
     step: int > chpl_maxPosition(strideType) then
    compilerError(chpl_stepTooLarge, strideType: string);
  return r.chpl_by(step, kind);
}

// align

proc chpl_alignedSpan(type idxType, span: chpl_span, alignment): chpl_span {
  if alignment.type == idxType {
    return span.alignedTo(chpl_toPosition(alignment));
  } else {
    if __primitive("typeKind", idxType) == "enum" ||
       !(chpl_isIntegerType(alignment.type) || alignment.type == bool) then
      compilerError("can't align a range of ", idxType: string, " using a value of type ",
                    alignment.type: string);
    const modulus = chpl_magnitude(span.stride);
    const rest = if alignment.type == uint then __primitive("remainder", alignment, modulus)
                 else chpl_modulo(alignment: int, modulus);
    return span.alignedTo(chpl_zeroPosition(idxType) + rest: int);
  }
}

inline operator align(r: range(?), alignment) do
  return new range(r.idxType, r.bounds, r.strides, chpl_alignedSpan(r.idxType, r._span, alignment));

proc range.offset(offset: integral) {
  if !chpl_hasLowEnd() && strides == strideKind.one then
    compilerError("can't invoke 'offset' on an unstrided range with no low bound");
  if !chpl_hasStart() then halt("invoking 'offset' on a range without the first index");
  return new range(idxType, bounds, strides, _span.alignedTo(_span.first(strides) + offset: int));
}

// #

inline operator #(r: range(?), count) {
  if count.type != int then chpl_checkAmount(count.type, "the count of '#'");
  if r.bounds == boundKind.low && r.strides == strideKind.one && !chpl_isFiniteType(r.idxType) {
    // `low..#count` is common enough in loop headers to deserve straight-line code.
    const low = r._span.low, members = count: int;
    if __primitive("checks") then
      if (count.type != uint && members < 0) || members: uint > r._span.count(strideKind.one) then
        chpl_countError(count.type != uint && members < 0, members: uint);
    const bump = (members == 0 && low == chpl_minPosition(r.idxType)): int;
    return chpl_unitRange(r.idxType, boundKind.both, low + bump, low + members - 1 + bump);
  } else {
    if !r.chpl_hasLowEnd() && !r.chpl_hasHighEnd() then
      compilerError("the '#' operator needs a range with a low or a high bound");
    const fromLast = count.type != uint && count: int < 0;
    const members = if fromLast then chpl_magnitude(count: int) else count: uint;
    return new range(r.idxType, boundKind.both, r.strides, r.chpl_take(members, fromLast));
  }
}

proc chpl_countError(isNegative: bool, members: uint) {
  if isNegative then halt("With a negative count, the range must have a last index.");
  halt("a count of ", members, " takes the range past the limit of its index type");
}

proc range.chpl_take(members: uint, fromLast: bool): chpl_span {
  if !isAligned() then halt("count -- Cannot count off elements from a range which is unaligned.");
  if members == 0 {
    const width = chpl_magnitude(_span.stride);
    if chpl_hasLowEnd() {
      if (_span.low - chpl_minPosition(idxType)): uint >= width then
        return _span.between(_span.low, _span.low - width: int);
    } else if (chpl_maxPosition(idxType) - _span.high): uint >= width {
      return _span.between(_span.high + width: int, _span.high);
    }
    const empty = chpl_emptySpan(idxType, _span.stride);
    return empty.alignedTo(if _span.stride > 0 then empty.low else empty.high);
  }
  if __primitive("checks") {
    if fromLast && !chpl_hasFinish() then chpl_countError(true, members);
    if !fromLast && !chpl_hasStart() then
      halt("With a positive count, the range must have a first index.");
    if members > _span.count(strides) {
      if !chpl_isFinite() then chpl_countError(false, members);
      halt("range of size ", _span.count(strides), " is too small for counting ", members,
           " elements");
    }
  }
  return _span.take(members, fromLow = (_span.stride > 0) != fromLast);
}

// Slicing

proc chpl_boundsOf(param hasLow: bool, param hasHigh: bool) param {
  if hasLow && hasHigh then return boundKind.both;
  else if hasLow then return boundKind.low;
  else if hasHigh then return boundKind.high;
  else return boundKind.neither;
}

inline proc range.this(other: range(?)) {
  param sliceBounds = chpl_boundsOf(hasLowBound() || other.hasLowBound(),
                                    hasHighBound() || other.hasHighBound());
  chpl_checkAligned("slicing");
  const theirs = other.chpl_spanAs(idxType);
  var span = _span;
  if other.strides == strideKind.one {
    if theirs.low > span.low then span.low = theirs.low;
    if theirs.high < span.high then span.high = theirs.high;
  } else {
    span = chpl_stridedSlice(idxType, span, theirs, sliceBounds == boundKind.both);
  }
  if idxType != other.idxType then
    if span.low > chpl_maxPosition(idxType) || span.high < chpl_minPosition(idxType) then
      span = chpl_emptySpan(idxType, span.stride);
  return new range(idxType, sliceBounds, chpl_strideProduct(strides, other.strides), span);
}

proc chpl_stridedSlice(type idxType, ours: chpl_span, theirs: chpl_span, isBounded: bool) {
  const (span, meet) = chpl_intersect(ours, theirs);
  if meet then return span;
  if !isBounded then halt("the slice of these unbounded ranges is empty and has no bounds");
  const empty = chpl_emptySpan(idxType, span.stride);
  return empty.alignedTo(if span.stride > 0 then empty.low else empty.high);
}

// Shifts and their relatives

// A range of this type over another span, whose bounds the index type must be able to hold.
inline proc range.chpl_over(span: chpl_span) {
  const result = new range(idxType, bounds, strides, chpl_limited(idxType, bounds, span));
  if __primitive("checks") && idxType != int && idxType != uint {
    param least = chpl_minPosition(idxType), greatest = chpl_maxPosition(idxType);
    const low = result._span.low, high = result._span.high;
    if low <= high && (low < least || high > greatest) then
      halt("the bounds of the new range cannot be represented as ", idxType: string);
  }
  return result;
}

inline proc range.translate(offset: integral) {
  const distance = offset: int;
  if hasPosNegUnitStride() then
    return chpl_over(_span.between(_span.low + distance, _span.high + distance));
  else return chpl_over(_span.shifted(distance));
}

inline proc range.expand(offset: integral) {
  if bounds != boundKind.both then compilerError("expand() is not supported on unbounded ranges");
  return chpl_over(_span.between(_span.low - offset: int, _span.high + offset: int));
}

proc range.interior(offset: integral) {
  if bounds != boundKind.both then compilerError("interior() is not supported on unbounded ranges");
  const width = offset: int;
  if width < 0 then return chpl_over(_span.between(_span.low, _span.low - 1 - width));
  if width > 0 then return chpl_over(_span.between(_span.high + 1 - width, _span.high));
  return this;
}

proc range.exterior(offset: integral) {
  if bounds != boundKind.both then compilerError("exterior() is not supported on unbounded ranges");
  const width = offset: int;
  if width < 0 then return chpl_over(_span.between(_span.low + width, _span.low - 1));
  if width > 0 then return chpl_over(_span.between(_span.high + 1, _span.high + width));
  return this;
}

inline operator +(r: range(?), amount: integral) do return r.translate(amount);
inline operator +(amount: integral, r: range(?)) do return r.translate(amount);
inline operator -(r: range(?), amount: integral) do return r.translate(0 - amount: int);

inline operator +=(ref r: range(?), amount: integral) {
  r._span = r.translate(amount)._span;
}

inline operator -=(ref r: range(?), amount: integral) {
  r._span = r.translate(0 - amount: int)._span;
}

// Equality

operator ==(a: range(?), b: range(?)): bool {
  if a.chpl_isFinite() && b.chpl_isFinite() {
    if (a.idxType == uint) == (b.idxType == uint) then return a._span.hasSameSequence(b._span);
    else return a._span.stridedCount() == b._span.stridedCount() &&
                a._span.hasSameSequence(b.chpl_spanAs(a.idxType));
  } else if a.bounds != b.bounds {
    return false;
  } else {
    const ours = a.chpl_spanAs(a.idxType), theirs = b.chpl_spanAs(a.idxType);
    if ours.stride != theirs.stride || ours.alignment != theirs.alignment then return false;
    if !a.isAligned() then return ours.low == theirs.low && ours.high == theirs.high;
    return ours.alignedLow() == theirs.alignedLow() && ours.alignedHigh() == theirs.alignedHigh();
  }
}

inline operator !=(a: range(?), b: range(?)): bool do return !(a == b);
