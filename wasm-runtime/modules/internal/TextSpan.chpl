// A borrowed run of bytes, and UTF-8 over it. Strings, bytes, flags and formats all search and
// parse through this one type, so each algorithm is compiled once. Positions count bytes from 0.

private param lowBits = 0x0101_0101_0101_0101: uint;
private param highBits = lowBits << 7;

record chpl_textSpan {
  var start: chpl_ptr(uint(8));
  var size: int;

  inline proc this(i: int): int do return start[i]: int;

  inline proc wordAt(i: int): uint do return ((start + i): chpl_ptr(uint))[0];

  /* The bytes from `first` up to, but without, `end`. */
  inline proc part(first: int, end: int): chpl_textSpan do return new chpl_textSpan(start + first, end - first);

  proc hasAt(position: int, pattern: chpl_textSpan): bool {
    return position >= 0 && position + pattern.size <= size &&
           chpl_compareBytes(start + position, pattern.start, pattern.size: uint(32)) == 0;
  }

  // A literal then travels as two scalars, which is less code than a string in memory.
  inline proc equals(word: string): bool do return this.equals(word.buffer, word.length);

  proc equals(word: chpl_ptr(uint(8)), length: int(32)): bool {
    return size == length && chpl_compareBytes(start, word, length: uint(32)) == 0;
  }

  proc startsWith(word: string): bool do return this.hasAt(0, word.chpl_view);

  /* Negative, zero or positive, in dictionary order of bytes. */
  proc compare(other: chpl_textSpan): int {
    const common = if size < other.size then size else other.size;
    const order = chpl_compareBytes(start, other.start, common: uint(32)): int;
    return if order != 0 then order else size - other.size;
  }

  /* The position of the first `value`, or `size`. */
  proc findByte(value: int): int {
    var i = 0;
    while i + 8 <= size && value >> 8 == 0 {
      const word = this.wordAt(i) ^ (lowBits * value: uint);
      // The lowest set bit is in the first byte that is zero.
      const zeros = (word - lowBits) & ~word & highBits;
      if zeros != 0 then return i + (__primitive("ctz", zeros) >> 3): int;
      i += 8;
    }
    while i < size && this(i) != value do i += 1;
    return i;
  }

  /* The first match at or after `first`, or -1. An empty pattern matches nowhere. */
  proc find(pattern: chpl_textSpan, first: int): int {
    if pattern.size == 0 then return -1;
    const end = size - pattern.size + 1;
    var i = first;
    while i < end {
      i += this.part(i, end).findByte(pattern(0));
      if i < end && this(i + pattern.size - 1) == pattern(pattern.size - 1) && this.hasAt(i, pattern) then return i;
      i += 1;
    }
    return -1;
  }

  proc findLast(pattern: chpl_textSpan): int {
    var i = size - pattern.size;
    while i >= 0 && !this.hasAt(i, pattern) do i -= 1;
    return if i < 0 then -1 else i;
  }

  /* Without ASCII white space at either end. */
  proc trimmed(): chpl_textSpan {
    var first = 0;
    var end = size;
    while first < end && chpl_isAsciiSpace(this(first)) do first += 1;
    while first < end && chpl_isAsciiSpace(this(end - 1)) do end -= 1;
    return this.part(first, end);
  }

  /* Whether a codepoint starts here; the end counts as a start. */
  inline proc isBoundary(i: int): bool do return i >= size || (this(i) & 0xc0) != 0x80;

  /* How many codepoints start in eight bytes. A byte that continues a sequence has the top bits 10. */
  inline proc startsInWord(i: int): int {
    const word = this.wordAt(i);
    return 8 - __primitive("popcount", word & ~(word << 1) & highBits): int;
  }

  proc countCodepoints(): int {
    var count = 0;
    for i in 0..<size >> 3 do count += this.startsInWord(8 * i);
    for i in (size & ~7)..<size do
      if (this(i) & 0xc0) != 0x80 then count += 1;
    return count;
  }

  /* The position `count` codepoints after `first`, or `size` if there are fewer. */
  proc skipCodepoints(first: int, count: int): int {
    var i = first;
    var left = count;
    if left >= 8 {
      while left >= 8 && i + 8 <= size {
        left -= this.startsInWord(i);
        i += 8;
      }
      while !this.isBoundary(i) do i += 1;
    }
    while left > 0 && i < size {
      i += chpl_sequenceSize(this(i));
      left -= 1;
    }
    return if i < size then i else size;
  }

  /* The position `count` codepoints before `first`, or 0 if there are fewer. */
  proc skipCodepointsBack(first: int, count: int): int {
    var i = first;
    var left = count;
    while left > 8 && i >= 8 {
      i -= 8;
      left -= this.startsInWord(i);
    }
    while left > 0 && i > 0 {
      i -= 1;
      if this.isBoundary(i) then left -= 1;
    }
    return i;
  }

  /* The codepoint whose sequence, known to be whole, starts at `i`. */
  proc codepointAt(i: int): int {
    const lead = this(i);
    if lead < 0x80 then return lead;
    const count = chpl_sequenceSize(lead);
    var codepoint = lead & (0x7f >> count);
    for k in 1..<count do codepoint = (codepoint << 6) | (this(i + k) & 0x3f);
    return codepoint;
  }

  /* The size of the well-formed sequence at `i`, or minus the size of the ill-formed one. */
  proc checkSequence(i: int): int {
    const lead = this(i);
    if lead < 0x80 then return 1;
    if lead < 0xc2 || lead > 0xf4 then return -1;
    // The second byte's limits rule out overlong forms, surrogates and values past U+10FFFF.
    var low = if lead == 0xe0 then 0xa0 else if lead == 0xf0 then 0x90 else 0x80;
    var high = if lead == 0xed then 0x9f else if lead == 0xf4 then 0x8f else 0xbf;
    const count = chpl_sequenceSize(lead);
    for k in 1..<count {
      if i + k >= size || this(i + k) < low || this(i + k) > high then return -k;
      low = 0x80;
      high = 0xbf;
    }
    return count;
  }

  proc isAscii(): bool {
    var seen = 0: uint;
    for i in 0..<size >> 3 do seen |= this.wordAt(8 * i);
    for i in (size & ~7)..<size do seen |= start[i];
    return (seen & highBits) == 0;
  }

  proc isUtf8(): bool {
    var i = 0;
    while i < size {
      const count = this.checkSequence(i);
      if count < 0 then return false;
      i += count;
    }
    return true;
  }
}

inline proc chpl_isAsciiSpace(c: int): bool do return c == 0x20 || (c >= 0x09 && c <= 0x0d);

inline proc chpl_isAsciiDigit(c: int): bool do return c >= 0x30 && c <= 0x39;

/* The size of the UTF-8 sequence that starts with the byte `lead`. */
inline proc chpl_sequenceSize(lead: int): int {
  return if lead < 0xc0 then 1 else if lead < 0xe0 then 2 else if lead < 0xf0 then 3 else 4;
}

inline proc chpl_encodedSize(codepoint: int): int {
  return if codepoint < 0x80 then 1 else if codepoint < 0x800 then 2
         else if codepoint < 0x10000 then 3 else 4;
}
