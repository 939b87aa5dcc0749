// The tokens of JSON (RFC 8259), scanned in a read channel's buffer. Each scan skips the white space before its
// token, and either consumes the token or throws an error that gives its line and column.

private use IOReadChannel, IOScan, OS;

/* How deeply lists and objects may nest. */
private param maxDepth = 1000;

private param quote = 0x22;
private param backslash = 0x5c;
private param zero = 0x30;

private type channelType = borrowed chpl_readChannel;

/* The error for what is `k` places after the cursor. */
proc malformed(channel: channelType, k: int, reason: string): owned Error {
  const hasEnded = channel.peek(k) == chpl_endOfInput;
  if channel.errno != 0 then return channel.systemError();
  const details = "while reading JSON " + channel.placeInLines(k);
  if hasEnded && k == 0 && channel.nesting == 0 then return new owned EofError(details);
  if hasEnded then return new owned UnexpectedEofError(details, reason);
  if channel.offset() == 0 && channel.peek(0) >= 0xfe then
    return new owned BadFormatError(details, "the input looks like UTF-16; save it as UTF-8");
  var end = k;
  while end < k + 16 && channel.peek(end) > 0x20 && channel.peek(end) < 0x7f do end += 1;
  const excerpt = if end == k then "" else " at `" + chpl_copySpan(string, channel.span(k, end)) + "`";
  return new owned BadFormatError(details, reason + excerpt);
}

proc beginValue(channel: channelType) {
  channel.countsLines = true;
  if channel.offset() == 0 && channel.matchesAt(0, chpl_byteOrderMark.chpl_view) then
    channel.cursor += chpl_byteOrderMark.numBytes;
}

private inline proc isSpace(c: int): bool do return c == 0x20 || c == 0x0a || c == 0x0d || c == 0x09;

private proc skipSpace(channel: channelType): int {
  while isSpace(channel.peek(0)) do channel.cursor += 1;
  return channel.peek(0);
}

/* The first byte of the next token, which is then at the cursor. */
inline proc nextByte(channel: channelType): int {
  const c = if channel.cursor < channel.limit then channel.buffer[channel.cursor]: int else 0;
  return if c > 0x20 then c else skipSpace(channel);
}

inline proc expect(channel: channelType, param mark: string, param reason: string = "expected '" + mark + "'"): void
    throws {
  if nextByte(channel) != mark.toByte() then throw malformed(channel, 0, reason);
  channel.cursor += 1;
}

proc expectEnd(channel: channelType): void throws {
  if nextByte(channel) != chpl_endOfInput then throw malformed(channel, 0, "text after the value");
}

proc accept(channel: channelType, word: string): bool {
  if nextByte(channel) != word.chpl_view(0) || !channel.matchesAt(0, word.chpl_view) then return false;
  channel.cursor += word.numBytes;
  return true;
}

// Lists and objects

/* Returns the offset of the first item. */
proc openBracket(channel: channelType, param bracket: string): int throws {
  if nextByte(channel) == bracket.toByte() && channel.nesting >= maxDepth then
    throw malformed(channel, 0, "nested more than " + maxDepth: string + " deep");
  expect(channel, bracket);
  channel.nesting += 1;
  nextByte(channel);
  return channel.offset();
}

inline proc closeBracket(channel: channelType, param bracket: string): void throws {
  expect(channel, bracket);
  channel.nesting -= 1;
}

/* Takes the comma before each item but the one at the offset `first`. */
inline proc startItem(channel: channelType, first: int, param closing: string): void throws {
  if channel.offset() != first then expect(channel, ",", "expected ',' or '" + closing + "'");
}

/* Checks a value of any shape, and keeps nothing of it. */
proc skipValue(channel: channelType): void throws {
  const c = nextByte(channel);
  if c == quote {
    var ignored: bytes;
    scanString(channel, ignored, allowsAnySurrogate = true);
  } else if c == "[".toByte() {
    const first = openBracket(channel, "[");
    while nextByte(channel) != "]".toByte() {
      startItem(channel, first, "]");
      skipValue(channel);
    }
    closeBracket(channel, "]");
  } else if c == "{".toByte() {
    skipMembers(channel, openBracket(channel, "{"));
  } else if !accept(channel, "true") && !accept(channel, "false") && !accept(channel, "null") {
    scanReal(channel, "expected a value");
  }
}

/* The rest of an object whose first member is at the offset `first`. */
proc skipMembers(channel: channelType, first: int): void throws {
  var name: bytes;
  while nextByte(channel) != "}".toByte() {
    startItem(channel, first, "}");
    scanString(channel, name, allowsAnySurrogate = true);
    expect(channel, ":");
    skipValue(channel);
  }
  closeBracket(channel, "}");
}

// Numbers

private inline proc digitAt(channel: channelType, k: int): uint do return (channel.peek(k) - zero): uint;

private proc checkLeadingDigit(channel: channelType, first: int, end: int, reason: string): void throws {
  if end == first then throw malformed(channel, first, reason);
  if channel.peek(first) == zero then throw malformed(channel, first, "a number starts with 0");
}

proc scanInteger(channel: channelType, type t): t throws {
  const first = (nextByte(channel) == "-".toByte()): int;
  var (k, magnitude, fits) = (first, 0: uint, true);
  var digit = digitAt(channel, k);
  while digit <= 9 {
    if magnitude >= 1 << 59 then fits &= magnitude <= (~digit) / 10;
    magnitude = 10 * magnitude + digit;
    k += 1;
    digit = digitAt(channel, k);
  }
  if k != first + 1 then checkLeadingDigit(channel, first, k, "expected an integer");
  const next = channel.peek(k);
  if next == ".".toByte() || next | 0x20 == "e".toByte() then throw malformed(channel, 0, "expected an integer");
  if !fits || magnitude > (if first == 0 then max(t): uint else if isIntType(t) then max(t): uint + 1 else 0) then
    throw malformed(channel, 0, "number out of range for " + t: string);
  channel.cursor += k;
  return (if first == 0 then magnitude else ~magnitude + 1): t;
}

/* Steps over digits, adding them to `digits` until that has 18. Past that, it is made negative. */
private inline proc passDigits(channel: channelType, ref k: int, ref digits: int) {
  var digit = digitAt(channel, k);
  while digit <= 9 {
    digits = if digits: uint < 100_000_000_000_000_000 then 10 * digits + digit: int else -1;
    k += 1;
    digit = digitAt(channel, k);
  }
}

/* Also takes the words for infinity and not-a-number that Chapel and Python write, though they are not JSON. */
proc scanReal(channel: channelType, reason: string = "expected a number"): real throws {
  const first = (nextByte(channel) == "-".toByte()): int;
  var (k, digits, scale) = (first, 0, 0);
  passDigits(channel, k, digits);
  if k == first {
    if accept(channel, "inf") || accept(channel, "Infinity") then return inf;
    if accept(channel, "-inf") || accept(channel, "-Infinity") then return -inf;
    if accept(channel, "nan") || accept(channel, "NaN") then return nan;
  }
  if k != first + 1 then checkLeadingDigit(channel, first, k, reason);
  if channel.peek(k) == ".".toByte() {
    k += 1;
    scale = k;
    passDigits(channel, k, digits);
    scale -= k;
    if scale == 0 then throw malformed(channel, k, "expected a digit");
  }
  if channel.peek(k) | 0x20 == "e".toByte() {
    const sign = channel.peek(k + 1);
    k += if sign == "-".toByte() || sign == "+".toByte() then 2 else 1;
    if digitAt(channel, k) > 9 then throw malformed(channel, k, "expected a digit");
    var exponent = 0;
    passDigits(channel, k, exponent);
    if exponent < 0 then digits = -1;
    scale += if sign == "-".toByte() then -exponent else exponent;
  }
  var magnitude: real;
  if digits < 0 || !chpl_scaleDecimal(digits, scale, magnitude) then magnitude = parseInFull(channel.span(first, k));
  channel.cursor += k;
  return if first == 0 then magnitude else -magnitude;
}

private proc parseInFull(spelling: chpl_textSpan): real {
  var value: real;
  chpl_parseReal(spelling.start, spelling.size: uint(32), __primitive("address", value));
  return value;
}

// Strings

/* The place of the first quote, backslash, control character or byte past ASCII from `k` on, or of the end. */
private inline proc pastPlainText(channel: channelType, in k: int): int {
  const (start, count) = (channel.buffer + channel.cursor, channel.available());
  var stops: uint = 0;
  while stops == 0 && k + 8 <= count {
    const word = ((start + k): chpl_ptr(uint))[0];
    stops = chpl_bytesEqual(word, quote) | chpl_bytesEqual(word, backslash) |
        (chpl_bytesBelow(word, 0x80) ^ chpl_bytesBelow(word, 0x20) ^ 0x8080_8080_8080_8080);
    k += __primitive("ctz", stops): int / 8;
  }
  if stops == 0 then
    while isPlain(channel.peek(k)) do k += 1;
  return k;
}

private inline proc isPlain(c: int): bool do return c >= 0x20 && c < 0x80 && c != quote && c != backslash;

private proc hexadecimalAt(channel: channelType, k: int): int throws {
  var code = 0;
  for i in k..#4 {
    const digit = chpl_digitValue(channel.peek(i));
    if digit >= 16 then throw malformed(channel, i, "expected four hexadecimal digits after \\u");
    code = 16 * code + digit;
  }
  return code;
}

/* Decodes the escape at `k`, and returns the place after it. `bytes` take \udc80 to \udcff as single bytes. */
private proc passEscape(channel: channelType, k: int, ref text: chpl_text, isBytes: bool,
                        allowsAnySurrogate: bool): int throws {
  if channel.peek(k + 1) != "u".toByte() {
    const (letters, meanings) = ("\"\\/bfnrt".chpl_view, "\"\\/\x08\f\n\r\t".chpl_view);
    const position = letters.findByte(channel.peek(k + 1));
    if position == letters.size then throw malformed(channel, k + 1, "unknown escape");
    text.putByte(meanings(position));
    return k + 2;
  }
  const code = hexadecimalAt(channel, k + 2);
  if code >> 10 == 0xd800 >> 10 && channel.matchesAt(k + 6, "\\u".chpl_view) {
    const low = hexadecimalAt(channel, k + 8);
    if low >> 10 == 0xdc00 >> 10 {
      text.putCodepoint(0x10000 + ((code & 0x3ff) << 10) + (low & 0x3ff));
      return k + 12;
    }
  }
  if code >> 11 != 0xd800 >> 11 then text.putCodepoint(code);
  else if allowsAnySurrogate || (isBytes && code >> 7 == 0xdc80 >> 7) then text.putByte(code);
  else throw malformed(channel, k, "half of a surrogate pair");
  return k + 6;
}

/* Goes on from place `k` of a string that is not plain ASCII. */
private proc scanRest(channel: channelType, in k: int, ref target, allowsAnySurrogate: bool): void throws {
  var text: chpl_text;
  var copied = 1;
  while channel.peek(k) != quote {
    const c = channel.peek(k);
    if c == backslash {
      text.putSpan(channel.span(copied, k));
      k = passEscape(channel, k, text, target.type == bytes, allowsAnySurrogate);
      copied = k;
    } else if c >= 0x80 {
      channel.has(k + chpl_sequenceSize(c));
      const size = channel.span(0, channel.available()).checkSequence(k);
      if size < 0 then throw malformed(channel, k, "the text is not UTF-8");
      k += size;
    } else {
      throw malformed(channel, k, if c < 0 || c == 0x0a || c == 0x0d then "the string has no closing quote"
                                  else "a control character in a string");
    }
    k = pastPlainText(channel, k);
  }
  if copied > 1 then text.putSpan(channel.span(copied, k));
  const contents = if copied > 1 then text.since(0) else channel.span(1, k);
  replace(target, contents, contents.countCodepoints());
  channel.cursor += k + 1;
}

private inline proc replace(ref target, contents: chpl_textSpan, codepoints: int) {
  (target.length, target.codepointCount) = (0, 0);
  chpl_appendSpan(target, contents, codepoints);
}

proc scanString(channel: channelType, ref target, allowsAnySurrogate: bool = false): void throws {
  if nextByte(channel) != quote then throw malformed(channel, 0, "expected a string");
  const k = pastPlainText(channel, 1);
  if channel.peek(k) == quote {
    replace(target, channel.span(1, k), k - 1);
    channel.cursor += k + 1;
  } else {
    scanRest(channel, k, target, allowsAnySurrogate);
  }
}

/* Reads a member's name and colon, and says whether the name is `name`. */
proc scanName(channel: channelType, name: chpl_textSpan): bool throws {
  var isSame = false;
  if nextByte(channel) == quote && pastPlainText(channel, 1) == name.size + 1 && channel.peek(name.size + 1) == quote {
    const spelling = channel.span(1, name.size + 1);
    var i = 0;
    while i < name.size && spelling(i) == name(i) do i += 1;
    isSame = i == name.size;
    channel.cursor += name.size + 2;
  } else {
    var spelling: bytes;
    scanString(channel, spelling, allowsAnySurrogate = true);
    isSame = spelling.chpl_view.compare(name) == 0;
  }
  expect(channel, ":");
  return isSame;
}
