// Indexing and slicing of `string` and `bytes`. A string counts codepoints unless the index is a
// `byteIndex`; one that is all ASCII needs no scanning.

/* Whether every position of `s` is one byte. */
inline proc chpl_isNarrow(const ref s): bool do return s.type == bytes || s.length == s.codepointCount;

proc chpl_textIndexError(i: int, size: int, kind: string) {
  halt("index ", i, " out of bounds for ", kind, " with length ", size);
}

inline proc chpl_checkTextIndex(type t, i: int, size: int) {
  if __primitive("checks") then
    if i < 0 || i >= size then chpl_textIndexError(i, size, t: string);
}

/* The byte at which codepoint `i` starts. */
inline proc chpl_byteOffset(const ref s, i: int): int {
  return if chpl_isNarrow(s) then i else chpl_seekCodepoint(s, i);
}

/* The indices low..high by stride. Unless it is empty, both ends are members. */
record chpl_positions {
  var low: int;
  var high: int;
  var stride: int;
}

/* The members of `r`, an open end being that of a value with `size` positions. */
proc chpl_positionsIn(type t, r: range(?), size: int): chpl_positions {
  var low = 0;
  var high = size - 1;
  if r.bounds == boundKind.both || r.bounds == boundKind.low then low = r.lowBound: int;
  if r.bounds == boundKind.both || r.bounds == boundKind.high then high = r.highBound: int;
  const stride = r.stride: int;
  if r.strides != strideKind.one && r.strides != strideKind.negOne {
    const step = abs(stride);
    const alignment = if r.isAligned() then r.alignment: int else if stride > 0 then low else high;
    low += mod(alignment - low, step);
    high -= mod(high - alignment, step);
  }
  if low > high then return new chpl_positions(0, -1, 1);
  if __primitive("checks") then
    if low < 0 || high >= size then
      halt("range ", r, " out of bounds for ", t: string, " with length ", size);
  return new chpl_positions(low, high, stride);
}

proc chpl_sliceBytes(type t, whole: chpl_textSpan, positions: chpl_positions): t {
  if positions.stride == 1 then return chpl_copySpan(t, whole.part(positions.low, positions.high + 1));
  var text: chpl_text;
  var i = if positions.stride > 0 then positions.low else positions.high;
  while i >= positions.low && i <= positions.high {
    // In a string, a byte index stands for the whole codepoint that starts there.
    text.putSpan(whole.part(i, if t == string then whole.skipCodepoints(i, 1) else i + 1));
    i += positions.stride;
  }
  return text.toValue(t);
}

proc chpl_sliceCodepoints(const ref s: string, positions: chpl_positions): string {
  const whole = s.chpl_view, first = chpl_byteOffset(s, positions.low), size = positions.high - positions.low + 1;
  const span = whole.part(first, if chpl_isNarrow(s) then first + size else whole.skipCodepoints(first, size));
  if positions.stride == 1 then return chpl_copySpan(string, span, size);
  var text: chpl_text;
  var count = 0;
  var i = if positions.stride > 0 then 0 else span.size - 1;
  while i >= 0 && i < span.size {
    if span.isBoundary(i) {
      if count % positions.stride == 0 then text.putSpan(span.part(i, span.skipCodepoints(i, 1)));
      count += 1;
    }
    i += if positions.stride > 0 then 1 else -1;
  }
  return text.toValue(string);
}

private proc checkBoundary(whole: chpl_textSpan, i: int, side: string) throws {
  if !whole.isBoundary(i) then
    throw new owned CodepointSplitError(
      "Byte-based string slice is not aligned to codepoint boundaries. The byte at " + side +
      " boundary " + i: string + " is not the first byte of a UTF-8 codepoint");
}

proc chpl_sliceStringBytes(whole: chpl_textSpan, positions: chpl_positions): string throws {
  if positions.low > positions.high then return "";
  checkBoundary(whole, positions.low, "low");
  if positions.stride == 1 {
    checkBoundary(whole, positions.high + 1, "high");
  } else {
    var i = positions.low;
    while i <= positions.high {
      checkBoundary(whole, i, "low");
      i += abs(positions.stride);
    }
  }
  return chpl_sliceBytes(string, whole, positions);
}

/* The bytes of `s` that a search limited to `indices` looks at, as low..high. */
proc chpl_searchRegion(const ref s, indices: range(?)): chpl_positions {
  if indices.strides != strideKind.one then compilerError("unsupported: searching within a strided range");
  if s.type == bytes || indices.idxType == byteIndex {
    return chpl_positionsIn(s.type, indices, s.length: int);
  } else {
    const positions = chpl_positionsIn(s.type, indices, s.size);
    const low = chpl_byteOffset(s, positions.low);
    return new chpl_positions(low, chpl_byteOffset(s, positions.high + 1) - 1, 1);
  }
}
