// Matches test names against `--filter`. Every test program holds this code, so it knows only the part of the
// regular expression syntax that names call for, and spares each of them the Regex module.

/* Whether the name, with or without its parentheses, holds a match. */
proc passesFilter(name: string, filter: string): bool {
  if filter == "" then return true;
  const pattern = filter.chpl_view;
  checkSyntax(pattern);
  var start = 0;
  for stop in 0..pattern.size {
    if stop < pattern.size && pattern(stop) != b"|".toByte() then continue;
    const choice = pattern.part(start, stop), text = name.chpl_view;
    if isFound(choice, text) || isFound(choice, text.part(0, text.size - 2)) then return true;
    start = stop + 1;
  }
  return false;
}

private param backslash = 0x5c;

private proc checkSyntax(pattern: chpl_textSpan) {
  const brackets = "()[]{}";
  var i = 0;
  while i < pattern.size {
    const isEscaped = pattern(i) == backslash;
    if isEscaped then i += 1;
    const isSpecial = i < pattern.size && brackets.chpl_view.findByte(pattern(i)) < brackets.numBytes;
    if isEscaped != isSpecial then
      halt("unsupported: groups, classes and counts in --filter; 'chplw test --filter' takes them");
    i += 1;
  }
}

private proc isFound(pattern: chpl_textSpan, text: chpl_textSpan): bool {
  if pattern.size > 0 && pattern(0) == b"^".toByte() then return matchesAt(pattern, 1, text, 0);
  for at in 0..text.size do if matchesAt(pattern, 0, text, at) then return true;
  return false;
}

/* Whether the pattern from position `p` matches the text from position `t`. */
private proc matchesAt(pattern: chpl_textSpan, p: int, text: chpl_textSpan, t: int): bool {
  if p == pattern.size then return true;
  if pattern(p) == b"$".toByte() then return t == text.size;
  const next = if pattern(p) == backslash then p + 2 else p + 1;
  const repeat = if next < pattern.size then pattern(next): int else 0;
  const isOptional = repeat == b"*".toByte() || repeat == b"?".toByte();
  const isRepeated = repeat == b"*".toByte() || repeat == b"+".toByte();
  const rest = if isOptional || isRepeated then next + 1 else next;
  if isOptional && matchesAt(pattern, rest, text, t) then return true;
  for at in t..<text.size {
    if pattern(p) != b".".toByte() && pattern(next - 1) != text(at) then break;
    if matchesAt(pattern, rest, text, at + 1) then return true;
    if !isRepeated then break;
  }
  return false;
}
