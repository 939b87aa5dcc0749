// Characters, and sets of them. A character is a codepoint, or a byte in a `regex(bytes)`.
// A set is a vector of ranges, each packed in one `int` so that sorting orders them by their low ends.

private use RegexVector, RegexUnicode;

param lastCodepoint = 0x10ffff;
/* What a byte outside any UTF-8 sequence reads as. No set holds it. */
param invalidCharacter = lastCodepoint + 1;

/* The character that starts at `i` with a byte past ASCII, and its size. */
proc decode(text: chpl_textSpan, i: int): 2*int {
  const lead = text(i);
  if lead >= 0xc2 && lead < 0xe0 && i + 1 < text.size && text(i + 1) & 0xc0 == 0x80 then
    return (((lead & 0x1f) << 6) | (text(i + 1) & 0x3f), 2);
  const size = chpl_sequenceSize(lead);
  if size < 3 || lead > 0xf4 || i + size > text.size then return (invalidCharacter, 1);
  var c = lead & (0x7f >> size);
  for k in 1..<size {
    if text(i + k) & 0xc0 != 0x80 then return (invalidCharacter, 1);
    c = (c << 6) | (text(i + k) & 0x3f);
  }
  return if c > lastCodepoint || chpl_encodedSize(c) != size then (invalidCharacter, 1) else (c, size);
}

/* As `decode`, for the character that ends before `end`. */
proc decodeBefore(text: chpl_textSpan, end: int): 2*int {
  var first = end - 1;
  while first > 0 && first > end - 4 && !text.isBoundary(first) do first -= 1;
  const (c, size) = decode(text, first);
  return if first + size == end then (c, size) else (invalidCharacter, 1);
}

/* Byte `k` of the `size` that spell `c` in UTF-8. */
proc encodedByte(c: int, size: int, k: int): int {
  const bits = c >> (6 * (size - 1 - k));
  return if size == 1 then c else if k == 0 then ((0xf00 >> size) | bits) & 0xff else 0x80 | (bits & 0x3f);
}

/* The last codepoint that takes `size` bytes. */
proc lastOfSize(size: int): int {
  return if size == 1 then 0x7f else if size == 4 then lastCodepoint else (2 << (5 * size)) - 1;
}

inline proc isWordCharacter(c: int): bool do return c < 0x80 && (chpl_digitValue(c) < 36 || c == 0x5f);

inline proc packRange(low: int, high: int): int do return (low << 32) | high;
inline proc lowOf(packed: int): int do return packed >> 32;
inline proc highOf(packed: int): int do return packed & 0xffff_ffff;

proc addRange(ref ranges: vector(int), low: int, high: int) {
  if low <= high then append(ranges, packRange(low, high));
}

/* Sorts the ranges, and joins those that touch. */
proc normalize(ref ranges: vector(int)) {
  sortNumbers(ranges);
  var count = 0;
  for i in 0..<ranges.size {
    if count > 0 && lowOf(ranges[i]) <= highOf(ranges[count - 1]) + 1 {
      ranges[count - 1] = packRange(lowOf(ranges[count - 1]), max(highOf(ranges[count - 1]), highOf(ranges[i])));
    } else {
      ranges[count] = ranges[i];
      count += 1;
    }
  }
  ranges.size = count;
}

proc negate(ref ranges: vector(int)) {
  normalize(ranges);
  const count = ranges.size;
  var low = 0;
  ranges.size = 0;
  for i in 0..<count {
    const excluded = ranges[i];
    addRange(ranges, low, lowOf(excluded) - 1);
    low = highOf(excluded) + 1;
  }
  addRange(ranges, low, lastCodepoint);
}

/* The number after the space at `position` in a table of RegexUnicode, which it steps over. */
private proc nextNumber(table: chpl_textSpan, ref position: int): int {
  var number = 0;
  position += 1;
  while position < table.size && chpl_digitValue(table(position)) < 36 {
    number = 36 * number + chpl_digitValue(table(position));
    position += 1;
  }
  return number;
}

/* Adds the other cases of the members. `runs` keeps the decoded table from one call to the next. */
proc addOtherCases(ref ranges: vector(int), ref runs: vector(int)) {
  if runs.size == 0 {
    const table: string = caseTable;
    var position = 0;
    while position < table.numBytes do append(runs, nextNumber(table.chpl_view, position));
  }
  // Each round takes one step round the cycles of cases, and the longest cycle has four members.
  var first = 0;
  for 1..3 {
    const end = ranges.size;
    for i in first..<end {
      const (low, high) = (lowOf(ranges[i]), highOf(ranges[i]));
      var run = runs.items;
      for 1..runs.size / 4 {
        if run[0] > high then break;
        var c = run[0];
        while c <= min(high, run[0] + run[1]) && low <= run[0] + run[1] {
          const other = c - run[0] + run[3];
          if c >= low && (other < low || other > high) then addRange(ranges, other, other);
          c += run[2];
        }
        run = run + 4;
      }
    }
    first = end;
  }
}

/* Adds every class of `table` that is called `name`, or whose name starts so. False if there is none. */
private proc addListed(ref ranges: vector(int), table: string, name: chpl_textSpan, isPrefix: bool): bool {
  const entries = table.chpl_view;
  var isFound = false;
  var position = 0;
  while position < entries.size {
    const rest = entries.part(position, entries.size);
    const entry = rest.part(0, rest.findByte(0x3b));
    position += entry.size + 1;
    var i = entry.findByte(0x20);
    if !entry.hasAt(0, name) || (i != name.size && !isPrefix) then continue;
    isFound = true;
    var last = 0;
    while i < entry.size {
      const low = last + nextNumber(entry, i);
      last = low + nextNumber(entry, i);
      addRange(ranges, low, last);
    }
  }
  return isFound;
}

/* Adds the class `[:name:]`. */
proc addAsciiClass(ref ranges: vector(int), name: chpl_textSpan): bool {
  return addListed(ranges, asciiTable, name, false);
}

/* Adds `\d`, `\s` or `\w`, by its small letter. Unlike `[:space:]`, `\s` has no vertical tab. */
proc addPerlClass(ref ranges: vector(int), letter: int) {
  if letter == 0x73 {
    addRange(ranges, 0x09, 0x0a);
    addRange(ranges, 0x0c, 0x0d);
    addRange(ranges, 0x20, 0x20);
  } else {
    const name: string = if letter == 0x64 then "digit" else "word";
    addAsciiClass(ranges, name.chpl_view);
  }
}

/* Adds the class `\p{name}`: a general category or a script. */
proc addUnicodeClass(ref ranges: vector(int), name: chpl_textSpan): bool {
  if name.equals("Any") {
    addRange(ranges, 0, lastCodepoint);
    return true;
  }
  return addListed(ranges, categoryTable, name, name.size == 1) || addListed(ranges, scriptTable, name, false);
}
