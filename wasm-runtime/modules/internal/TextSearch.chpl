// Searching, splitting and joining, shared by `string` and `bytes`. One UTF-8 sequence never
// matches inside another, so strings are searched by bytes too.

inline proc chpl_wholeRegion(const ref s): chpl_positions do return new chpl_positions(0, s.length: int - 1, 1);

proc chpl_find(whole: chpl_textSpan, pattern: chpl_textSpan, region: chpl_positions): int {
  return whole.part(0, region.high + 1).find(pattern, region.low);
}

proc chpl_findLast(whole: chpl_textSpan, pattern: chpl_textSpan, region: chpl_positions): int {
  const span = whole.part(region.low, region.high + 1);
  if span.size == 0 then return -1;
  // Chapel answers an empty pattern with the region's size, wherever the region starts.
  if pattern.size == 0 then return span.size;
  const position = span.findLast(pattern);
  return if position < 0 then -1 else region.low + position;
}

/* Matches may overlap. An empty pattern matches around every position. */
proc chpl_count(type t, whole: chpl_textSpan, pattern: chpl_textSpan, region: chpl_positions): int {
  const span = whole.part(region.low, region.high + 1);
  if pattern.size == 0 then return 1 + (if t == string then span.countCodepoints() else span.size);
  var count = 0;
  var position = span.find(pattern, 0);
  while position >= 0 {
    count += 1;
    position = span.find(pattern, position + 1);
  }
  return count;
}

proc chpl_replace(type t, whole: chpl_textSpan, pattern: chpl_textSpan, replacement: chpl_textSpan, count: int): t {
  var text: chpl_text;
  var first = 0;
  var left = count;
  while left != 0 {
    const position = whole.find(pattern, first);
    if position < 0 then break;
    text.putSpan(whole.part(first, position));
    text.putSpan(replacement);
    first = position + pattern.size;
    left -= 1;
  }
  text.putSpan(whole.part(first, whole.size));
  return text.toValue(t);
}

/* Finds the next piece between separators from `first`, which it moves on. False at the end. */
proc chpl_nextPiece(whole: chpl_textSpan, separator: chpl_textSpan, isLast: bool, ignoreEmpty: bool,
                    ref first: int, ref piece: chpl_textSpan): bool {
  while first <= whole.size {
    const position = if isLast then -1 else whole.find(separator, first);
    piece = whole.part(first, if position < 0 then whole.size else position);
    first = if position < 0 then whole.size + 1 else position + separator.size;
    if piece.size > 0 || !ignoreEmpty then return true;
  }
  return false;
}

/* As `chpl_nextPiece`, for words between runs of white space. */
proc chpl_nextWord(type t, whole: chpl_textSpan, isLast: bool, ref first: int, ref word: chpl_textSpan): bool {
  var i = first;
  while i < whole.size && chpl_isSpace(chpl_characterAt(t, whole, i)) do i += chpl_characterSize(t, whole, i);
  if i >= whole.size then return false;
  const start = i;
  if isLast then i = whole.size;
  while i < whole.size && !chpl_isSpace(chpl_characterAt(t, whole, i)) do i += chpl_characterSize(t, whole, i);
  word = whole.part(start, i);
  first = i;
  return true;
}

proc chpl_join(const ref separator, const ref parts): separator.type {
  var result: separator.type;
  var isFirst = true;
  for part in parts {
    if part.type != separator.type then
      compilerError("join() on ", separator.type: string, " cannot take a value of type ", part.type: string);
    if !isFirst then chpl_appendText(result, separator);
    isFirst = false;
    chpl_appendText(result, part);
  }
  return result;
}

proc chpl_strip(type t, whole: chpl_textSpan, characters: chpl_textSpan, leading: bool, trailing: bool): t {
  var first = 0;
  var end = whole.size;
  while leading && first < end {
    const next = first + chpl_characterSize(t, whole, first);
    if characters.find(whole.part(first, next), 0) < 0 then break;
    first = next;
  }
  while trailing && first < end {
    var last = end - 1;
    if t == string then
      while last > first && !whole.isBoundary(last) do last -= 1;
    if characters.find(whole.part(last, end), 0) < 0 then break;
    end = last;
  }
  return chpl_copySpan(t, whole.part(first, end));
}

proc chpl_partitionText(type t, whole: chpl_textSpan, separator: chpl_textSpan): 3*t {
  const position = whole.find(separator, 0);
  const first = if position < 0 then whole.size else position;
  const end = if position < 0 then whole.size else position + separator.size;
  return (chpl_copySpan(t, whole.part(0, first)), chpl_copySpan(t, whole.part(first, end)),
          chpl_copySpan(t, whole.part(end, whole.size)));
}

private proc indentOf(line: chpl_textSpan): int {
  var i = 0;
  while i < line.size && (line(i) == 0x20 || line(i) == 0x09) do i += 1;
  return i;
}

/* The size of the indentation that all lines with text share. */
private proc commonIndent(whole: chpl_textSpan, ignoreFirst: bool): int {
  var margin: chpl_textSpan;
  var line: chpl_textSpan;
  var hasMargin = false;
  var first = 0;
  if ignoreFirst then chpl_nextPiece(whole, "\n".chpl_view, false, false, first, line);
  while chpl_nextPiece(whole, "\n".chpl_view, false, false, first, line) {
    const indent = indentOf(line);
    if indent == line.size then continue;
    if !hasMargin then margin = line.part(0, indent);
    hasMargin = true;
    while !line.hasAt(0, margin) do margin.size -= 1;
  }
  return margin.size;
}

proc chpl_dedent(type t, whole: chpl_textSpan, columns: int, ignoreFirst: bool): t {
  const margin = if columns > 0 then columns else commonIndent(whole, ignoreFirst);
  var text: chpl_text;
  var line: chpl_textSpan;
  var first = 0;
  var isFirst = true;
  while chpl_nextPiece(whole, "\n".chpl_view, false, false, first, line) {
    const indent = indentOf(line);
    var cut = if indent < margin || (columns <= 0 && indent == line.size) then indent else margin;
    if !isFirst then text.put("\n");
    else if ignoreFirst then cut = 0;
    isFirst = false;
    text.putSpan(line.part(cut, line.size));
  }
  return text.toValue(t);
}
