// Replacing the matches in a text.

private use RegexVector, RegexEngine;

private param backslash = 0x5c;

/* Where to search after a match, so that an empty one is not found twice. */
inline proc pastMatch(text: chpl_textSpan, start: int, end: int, isUtf8: bool): int {
  return if end > start then end else if isUtf8 && end < text.size then end + chpl_sequenceSize(text(end)) else end + 1;
}

/* The group that `\0` to `\9` at `i` names, or -1. */
private proc groupAt(replacement: chpl_textSpan, i: int): int {
  return if i + 1 < replacement.size && chpl_isAsciiDigit(replacement(i + 1)) then replacement(i + 1) - 0x30 else -1;
}

private proc highestGroup(replacement: chpl_textSpan): int {
  var (highest, i) = (0, 0);
  while i < replacement.size {
    if replacement(i) == backslash {
      highest = max(highest, groupAt(replacement, i));
      i += 1;
    }
    i += 1;
  }
  return highest;
}

private proc putReplacement(ref result: chpl_text, replacement: chpl_textSpan, text: chpl_textSpan,
                            slots: chpl_ptr(int)) {
  var i = 0;
  while i < replacement.size {
    const isEscape = replacement(i) == backslash;
    const group = if isEscape then groupAt(replacement, i) else -1;
    if group < 0 then result.putByte(replacement(i));
    else result.putSpan(text.part(slots[2 * group], slots[2 * group + 1]));
    i += if group >= 0 || (isEscape && i + 1 < replacement.size && replacement(i + 1) == backslash) then 2 else 1;
  }
}

/* Puts `text` with up to `limit` matches replaced, or all if that is negative, and returns how many were. */
proc putReplaced(ref result: chpl_text, pattern: borrowed engine, text: chpl_textSpan, replacement: chpl_textSpan,
                 limit: int, isUtf8: bool): int {
  const highest = highestGroup(replacement);
  if highest > pattern.groupCount then
    halt("the replacement names group ", highest, ", but the regex has only ", pattern.groupCount);
  var slots: vector(int);
  slots.fill(2 * highest + 2, -1);
  ref mine = pattern.acquire()[0];
  var count, copied, next: int;
  while count != limit && next <= text.size && mine.find(text, next, anchoring.anywhere, slots.items, slots.size) {
    const (start, end) = (slots[0], slots[1]);
    next = pastMatch(text, start, end, isUtf8);
    // As in RE2, an empty match that touches the previous one is passed over.
    if count > 0 && end == copied then continue;
    result.putSpan(text.part(copied, start));
    putReplacement(result, replacement, text, slots.items);
    copied = end;
    count += 1;
  }
  mine.release();
  result.putSpan(text.part(copied, text.size));
  if isUtf8 && !pattern.compiled.tree.isUtf8 && !result.since(0).isUtf8() then
    halt("a replaced match splits a codepoint");
  return count;
}
