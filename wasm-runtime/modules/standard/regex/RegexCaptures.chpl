// `regexMatch`, and how the groups of a match reach a program's variables.

record regexMatch {
  var matched: bool;
  var byteOffset: byteIndex;
  var numBytes: int;

  inline proc chpl_isTrue: bool do return matched;
}

inline operator regexMatch.!(m: regexMatch): bool do return !m.matched;

proc string.this(m: regexMatch): string do return chpl_matchedText(string, this.chpl_view, m);
proc bytes.this(m: regexMatch): bytes do return chpl_matchedText(bytes, this.chpl_view, m);

/* The match in the slots of a group, in a text that starts at `offset`. */
inline proc chpl_matchOf(slots: chpl_ptr(int), group: int, offset: int = 0): regexMatch {
  const (start, end) = (slots[2 * group], slots[2 * group + 1]);
  return new regexMatch(end >= 0, new byteIndex(if end >= 0 then offset + start else -1), end - start);
}

proc chpl_matchedText(type t, text: chpl_textSpan, m: regexMatch): t {
  const first = if m.matched then m.byteOffset: int else 0;
  const end = if m.matched then first + m.numBytes else 0;
  if first < 0 || end < first || end > text.size then
    halt("a match of ", m.numBytes, " bytes at byte ", first, " is out of bounds for ", t: string,
         " with ", text.size, " bytes");
  if t == string then
    if !text.isBoundary(first) || !text.isBoundary(end) then halt("the match at byte ", first, " splits a codepoint");
  return chpl_copySpan(t, text.part(first, end));
}

/* Sets `capture` to a match in `text`, cast from `t`, or to its default if the group took no part. */
proc chpl_capture(type t, text: chpl_textSpan, m: regexMatch, ref capture): void throws {
  if capture.type == t {
    capture = chpl_matchedText(t, text, m);
  } else if !m.matched {
    var empty: capture.type;
    capture = empty;
  } else if capture.type == string {
    capture = chpl_matchedText(t, text, m).decode();
  } else {
    capture = chpl_matchedText(t, text, m): capture.type;
  }
}

/* Sets `capture` to a group, in a text that starts at `offset`. */
inline proc chpl_captureGroup(type t, text: chpl_textSpan, offset: int, slots: chpl_ptr(int), group: int,
                              ref capture): void throws {
  if capture.type == regexMatch then capture = chpl_matchOf(slots, group, offset);
  else chpl_capture(t, text, chpl_matchOf(slots, group), capture);
}
