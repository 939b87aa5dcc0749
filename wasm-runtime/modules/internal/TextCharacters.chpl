// Classes and cases of characters: Unicode's for `string`, ASCII's for `bytes`.

/* The character at byte `i`. Bytes past ASCII belong to no class, which -1 stands for. */
inline proc chpl_characterAt(type t, span: chpl_textSpan, i: int): int {
  const lead = span(i);
  if t == string then return if lead < 0x80 then lead else span.codepointAt(i);
  else return if lead < 0x80 then lead else -1;
}

inline proc chpl_characterSize(type t, span: chpl_textSpan, i: int): int {
  return if t == string then chpl_sequenceSize(span(i)) else 1;
}

private proc hexNumber(table: chpl_textSpan, first: int, count: int): int {
  var number = 0;
  for i in first..<first + count do number = 16 * number + chpl_digitValue(table(i));
  return number;
}

/* What a table of UnicodeTables.chpl maps `c` to, or -1 if it does not list it. */
private proc lookUp(rows: string, c: int): int {
  const table = rows.chpl_view;
  var low = 0;
  var high = table.size / 16 - 1;
  while low <= high {
    const middle = (low + high) / 2;
    const row = 16 * middle;
    const offset = c - hexNumber(table, row, 5);
    if offset < 0 then high = middle - 1;
    else if c > hexNumber(table, row + 5, 5) then low = middle + 1;
    else if offset % hexNumber(table, row + 10, 1) != 0 then return -1;
    else return hexNumber(table, row + 11, 5) + offset;
  }
  return -1;
}

private proc isUpperCase(c: int): bool {
  return if c < 0x80 then c >= 0x41 && c <= 0x5a else lookUp(chpl_upperCaseTable, c) >= 0;
}

private proc isLowerCase(c: int): bool {
  return if c < 0x80 then c >= 0x61 && c <= 0x7a else lookUp(chpl_lowerCaseTable, c) >= 0;
}

private proc isLetter(c: int): bool {
  if c < 0x80 then return (c | 0x20) >= 0x61 && (c | 0x20) <= 0x7a;
  return lookUp(chpl_letterTable, c) >= 0;
}

/* Spaces that forbid a line break do not separate words. */
proc chpl_isSpace(c: int): bool {
  if c < 0x80 then return chpl_isAsciiSpace(c);
  return c == 0x85 || c == 0x1680 || (c >= 0x2000 && c <= 0x200a && c != 0x2007) ||
         c == 0x2028 || c == 0x2029 || c == 0x205f || c == 0x3000;
}

private proc isPrintable(c: int): bool {
  if c < 0xa0 then return c >= 0x20 && c < 0x7f;
  return c != 0x2028 && c != 0x2029 && (c < 0xd800 || c > 0xdfff);
}

enum chpl_characterClass { space, alpha, digit, alnum, printable }

/* Whether there are characters and all are of one class. */
proc chpl_allAre(type t, span: chpl_textSpan, param wanted: chpl_characterClass): bool {
  var i = 0;
  while i < span.size {
    const c = chpl_characterAt(t, span, i);
    const fits = if wanted == chpl_characterClass.space then chpl_isSpace(c)
                 else if wanted == chpl_characterClass.alpha then isLetter(c)
                 else if wanted == chpl_characterClass.digit then chpl_isAsciiDigit(c)
                 else if wanted == chpl_characterClass.alnum then chpl_isAsciiDigit(c) || isLetter(c)
                 else isPrintable(c);
    if !fits then return false;
    i += chpl_characterSize(t, span, i);
  }
  return span.size > 0;
}

/* Whether there are cased characters and all have one case. */
proc chpl_hasOneCase(type t, span: chpl_textSpan, upper: bool): bool {
  var isCased = false;
  var i = 0;
  while i < span.size {
    const c = chpl_characterAt(t, span, i);
    if isUpperCase(c) || isLowerCase(c) {
      if isUpperCase(c) != upper then return false;
      isCased = true;
    }
    i += chpl_characterSize(t, span, i);
  }
  return isCased;
}

/* Whether capitals follow only uncased characters, and small letters only cased ones. */
proc chpl_isTitle(type t, span: chpl_textSpan): bool {
  var isInWord = false;
  var i = 0;
  while i < span.size {
    const c = chpl_characterAt(t, span, i);
    if (if isInWord then isUpperCase(c) else isLowerCase(c)) then return false;
    isInWord = isUpperCase(c) || isLowerCase(c);
    i += chpl_characterSize(t, span, i);
  }
  return span.size > 0;
}

/* As in Chapel, a character stays as it is if its other case has another size in UTF-8. */
private proc withCase(c: int, upper: bool): int {
  if c < 0x80 then return if !isLetter(c) then c else if upper then c & 0x5f else c | 0x20;
  const other = if upper then lookUp(chpl_toUpperTable, c) else lookUp(chpl_toLowerTable, c);
  return if other >= 0 && chpl_encodedSize(other) == chpl_encodedSize(c) then other else c;
}

enum chpl_casing { lower, upper, title, sentence }

// Changes the case of the 26 letters from `firstLetter` on.
private proc recaseAscii(type t, span: chpl_textSpan, firstLetter: int): t {
  inline proc recased(c: int) do return if (c - firstLetter): uint < 26 then c ^ 0x20 else c;
  if span.size == 1 then return chpl_asciiText(t, recased(span(0)));
  var result = chpl_reserveText(t, span.size);
  const letters = result.buffer;
  for i in 0..<span.size do letters[i] = recased(span(i)): uint(8);
  result.length = span.size: int(32);
  result.codepointCount = result.length;
  return result;
}

proc chpl_recase(type t, span: chpl_textSpan, casing: chpl_casing): t {
  if (casing == chpl_casing.upper || casing == chpl_casing.lower) && span.isAscii() then
    return recaseAscii(t, span, firstLetter = if casing == chpl_casing.upper then 0x61 else 0x41);
  var text: chpl_text;
  var isInWord = false;
  var i = 0;
  while i < span.size {
    const c = chpl_characterAt(t, span, i);
    const upper = casing == chpl_casing.upper || (casing == chpl_casing.title && !isInWord) ||
                  (casing == chpl_casing.sentence && i == 0);
    if c < 0 then text.putByte(span(i)); else text.putCodepoint(withCase(c, upper));
    if casing == chpl_casing.title then isInWord = isLetter(c);
    i += chpl_characterSize(t, span, i);
  }
  return text.toValue(t);
}
