// Scans numbers, words and literals from a read channel. Each scan skips the white space before its
// subject. It either consumes the subject and returns true, or consumes nothing and records why.

private use IOReadChannel;

private param plus = 0x2b;
private param minus = 0x2d;
private param point = 0x2e;
private param zero = 0x30;
private param backslash = 0x5c;
private param malformedNumber = "malformed number";
private param missingLiteral = "missing expected literal";

private type channelType = borrowed chpl_readChannel;

/* The first place from `k` on that is not white space. */
inline proc chpl_pastSpace(channel: channelType, in k: int): int {
  while chpl_isAsciiSpace(channel.peek(k)) do k += 1;
  return k;
}

private inline proc isLetter(c: int, param letter: string): bool do return (c | 0x20) == letter.toByte();

/* Steps over a sign, and says whether it is a minus. */
private inline proc passSign(channel: channelType, ref k: int): bool {
  const c = channel.peek(k);
  if c == minus || c == plus then k += 1;
  return c == minus;
}

/* Steps over `0x`, `0o` or `0b` if a digit follows and `base` allows it. A `base` of 0 allows all. */
private proc passPrefix(channel: channelType, ref k: int, base: int): int {
  const mark = channel.peek(k + 1);
  const named = if isLetter(mark, "x") then 16 else if isLetter(mark, "o") then 8 else if isLetter(mark, "b") then 2
      else 0;
  if named == 0 || (base != 0 && base != named) || chpl_digitValue(channel.peek(k + 2)) >= named then return base;
  k += 2;
  return named;
}

/* The usual number: a short run of decimal digits, perhaps with a minus and a point, that ends within the buffer. */
private record plainNumber {
  var digits: int;
  var isNegative: bool;
  /* How many of the digits follow the point. */
  var places: int;
  /* The bytes up to its end, or 0 if the input is anything else. */
  var size: int;
}

/* It makes no call, so it runs in registers. */
private inline proc plainNumberAt(channel: channelType, param takesPoint: bool): plainNumber {
  const (start, count) = (channel.buffer + channel.cursor, channel.available());
  var k = 0;
  while k < count && chpl_isAsciiSpace(start[k]) do k += 1;
  const isNegative = k < count && start[k] == minus;
  k += isNegative: int;
  const first = k;
  var digits = 0;
  var pointAt = -1;
  while k < count {
    const digit = start[k]: int - zero;
    if digit: uint <= 9 then digits = 10 * digits + digit;
    else if takesPoint && digit == point - zero && pointAt < 0 then pointAt = k;
    else break;
    k += 1;
  }
  // A letter after it may start an exponent, or make its 0 the prefix of a base.
  const isPlain = k < count && start[k] < 0x41 && k - first > (pointAt >= 0): int && k - first <= 18;
  return new plainNumber(digits, isNegative, if pointAt < 0 then 0 else k - pointAt - 1, if isPlain then k else 0);
}

/* Gives the bits of an integer from `-lowest` to `highest`. */
private proc scanBits(channel: channelType, ref bits: uint, in base: int, lowest: uint, highest: uint): bool {
  var k = chpl_pastSpace(channel, 0);
  const start = k;
  const isNegative = passSign(channel, k);
  if channel.peek(k) == zero then base = passPrefix(channel, k, base);
  const first = k;
  var magnitude: uint = 0;
  var fits = true;
  const radix = (if base == 0 then 10 else base): uint;
  while chpl_digitValue(channel.peek(k)) < radix {
    const digit = chpl_digitValue(channel.peek(k)): uint;
    if magnitude >= 1 << 59 then fits &= magnitude <= (~digit) / radix;
    magnitude = magnitude * radix + digit;
    k += 1;
  }
  if k == first then return channel.refuse(start, malformedNumber);
  if !fits || magnitude > (if isNegative then lowest else highest) then
    return channel.refuse(start, "number out of range");
  bits = if isNegative then ~magnitude + 1 else magnitude;
  channel.cursor += k;
  return true;
}

proc chpl_scanInteger(channel: channelType, ref value: integral, base: int = 0): bool {
  type t = value.type;
  const plain = plainNumberAt(channel, false);
  if plain.size > 0 && (base == 0 || base == 10) && plain.digits: uint <= max(t): uint &&
      (isIntType(t) || !plain.isNegative) {
    value = (if plain.isNegative then -plain.digits else plain.digits): t;
    channel.cursor += plain.size;
    return true;
  }
  var bits: uint;
  if !scanBits(channel, bits, base, if isIntType(t) then max(t): uint + 1 else 0, max(t): uint) then return false;
  value = bits: t;
  return true;
}

private proc passWord(channel: channelType, ref k: int, word: string): bool {
  for i in 0..<word.numBytes do
    if (channel.peek(k + i) | 0x20) != word.chpl_view(i) then return false;
  k += word.numBytes;
  return true;
}

/* Steps over an exponent's sign and digits if they follow the letter at `k`. */
private proc passExponent(channel: channelType, ref k: int): int {
  var next = k + 1;
  const isNegative = passSign(channel, next);
  var exponent = 0;
  while chpl_isAsciiDigit(channel.peek(next)) {
    exponent = min(10 * exponent + channel.peek(next) - zero, 1 << 30);
    next += 1;
    k = next;
  }
  return if isNegative then -exponent else exponent;
}

private proc parse(source: chpl_textSpan, ref value: real): bool {
  return chpl_parseReal(source.start, source.size: uint(32), __primitive("address", value));
}

private proc passHexadecimal(channel: channelType, ref k: int, ref value: real): bool {
  const first = k;
  while chpl_digitValue(channel.peek(k)) < 16 do k += 1;
  if channel.peek(k) == point then
    do k += 1; while chpl_digitValue(channel.peek(k)) < 16;
  if isLetter(channel.peek(k), "p") then passExponent(channel, k);
  var spelling: chpl_text;
  spelling.put("0x");
  spelling.putSpan(channel.span(first, k));
  return parse(spelling.since(0), value);
}

/* 10**n, which is exact up to 22. */
private proc powerOfTen(in n: int): real {
  var (power, square) = (1.0, 10.0);
  while n > 0 {
    if n & 1 == 1 then power *= square;
    square *= square;
    n >>= 1;
  }
  return power;
}

/* The real nearest to digits / 10**places, by long division. `digits` is not 0, and 5**places fits 61 bits. */
private proc divideExactly(digits: uint, places: int): real {
  var divisor: uint = 1;
  for 1..places do divisor *= 5;
  var shift = __primitive("clz", digits): int;
  var (quotient, rest) = ((digits << shift) / divisor, (digits << shift) % divisor);
  while quotient < 1 << 55 {
    const step = min(__primitive("clz", divisor), __primitive("clz", quotient)): int;
    quotient = (quotient << step) | (rest << step) / divisor;
    rest = (rest << step) % divisor;
    shift += step;
  }
  // The lowest bit stands for the remainder, and lies below those that decide the rounding.
  return (quotient | (rest != 0): uint): real * __primitive("bitcast", real, (1023 - shift - places): uint << 52);
}

/* Sets `value` to digits * 10**scale, correctly rounded, or returns false if that needs the full parser. */
proc chpl_scaleDecimal(digits: int, scale: int, ref value: real): bool {
  // If both factors are exact, one rounding gives the answer.
  if digits <= 1 << 53 && abs(scale) <= 22 then
    value = if scale < 0 then digits / powerOfTen(-scale) else digits * powerOfTen(scale);
  else if digits > 0 && scale <= 0 && scale >= -26 then value = divideExactly(digits: uint, -scale);
  else return false;
  return true;
}

private proc passMagnitude(channel: channelType, ref k: int, ref value: real, in base: int): bool {
  const first = k;
  if channel.peek(k) == zero && isLetter(channel.peek(k + 1), "x") then base = passPrefix(channel, k, 16);
  if base == 16 then return passHexadecimal(channel, k, value);
  var (digits, count, scale) = (0, 0, 0);
  var isPastPoint = false;
  while true {
    const c = channel.peek(k);
    if chpl_isAsciiDigit(c) {
      if count < 18 then digits = 10 * digits + (c - zero);
      count += 1;
      scale -= isPastPoint: int;
    } else if c == point && !isPastPoint {
      isPastPoint = true;
    } else {
      break;
    }
    k += 1;
  }
  if count == 0 {
    k = first;
    value = if isLetter(channel.peek(k), "n") then nan else inf;
    return passWord(channel, k, "infinity") || passWord(channel, k, "inf") || passWord(channel, k, "nan");
  }
  if isLetter(channel.peek(k), "e") then scale += passExponent(channel, k);
  return (count <= 18 && chpl_scaleDecimal(digits, scale, value)) || parse(channel.span(first, k), value);
}

private proc passReal(channel: channelType, ref k: int, ref value: real, base: int): bool {
  k = chpl_pastSpace(channel, k);
  const start = k;
  const isNegative = passSign(channel, k);
  if !passMagnitude(channel, k, value, base) then return channel.refuse(start, malformedNumber);
  if isNegative then value = -value;
  return true;
}

private proc passByte(channel: channelType, ref k: int, param character: string): bool {
  if channel.peek(k) != character.toByte() then return false;
  k += 1;
  return true;
}

/* A `real` or an `imag`, whose `i` may be left out. */
proc chpl_scanReal(channel: channelType, ref value, base: int = 0): bool {
  const plain = plainNumberAt(channel, true);
  if plain.size > 0 && base != 16 && plain.digits <= 1 << 53 {
    // Both operands are exact, so one rounding gives the answer.
    const magnitude = plain.digits / powerOfTen(plain.places);
    value = (if plain.isNegative then -magnitude else magnitude): value.type;
    channel.cursor += plain.size;
    return true;
  }
  var k = 0;
  var number: real;
  if !passReal(channel, k, number, base) then return false;
  if isImagType(value.type) then passByte(channel, k, "i");
  value = number: value.type;
  channel.cursor += k;
  return true;
}

private proc passPair(channel: channelType, ref k: int, ref re: real, ref im: real, base: int): bool {
  param reason = "malformed (#.#, #.#) complex";
  if !passReal(channel, k, re, base) then return false;
  k = chpl_pastSpace(channel, k);
  if !passByte(channel, k, ",") then return channel.refuse(0, reason);
  if !passReal(channel, k, im, base) then return false;
  k = chpl_pastSpace(channel, k);
  return passByte(channel, k, ")") || channel.refuse(0, reason);
}

private proc passSum(channel: channelType, ref k: int, ref re: real, ref im: real, base: int): bool {
  if !passReal(channel, k, re, base) then return false;
  if passByte(channel, k, "i") {
    re <=> im;
    return true;
  }
  var next = chpl_pastSpace(channel, k);
  if channel.peek(next) != plus && channel.peek(next) != minus then return true;
  const isNegative = passSign(channel, next);
  k = next;
  if !passReal(channel, k, im, base) then return false;
  if isNegative then im = -im;
  return passByte(channel, k, "i") || channel.refuse(0, "missing i when reading #.# + #.#i complex");
}

/* `1.0 + 2.0i`, either part alone, or `(1.0, 2.0)`. */
proc chpl_scanComplex(channel: channelType, ref value, base: int = 0): bool {
  var k = chpl_pastSpace(channel, 0);
  var (re, im) = (0.0, 0.0);
  if !(if passByte(channel, k, "(") then passPair(channel, k, re, im, base) else passSum(channel, k, re, im, base)) then
    return false;
  value = (re, im): value.type;
  channel.cursor += k;
  return true;
}

/* Unless it is exact, more white space may come before `literal`, and that which ends it need not be in the input. */
proc chpl_scanLiteral(channel: channelType, literal: chpl_textSpan, isExact: bool = false): bool {
  const core = if isExact then literal else literal.trimmed();
  var k = 0;
  if core.size == 0 {
    while !channel.matchesAt(k, literal) && chpl_isAsciiSpace(channel.peek(k)) do k += 1;
    if !channel.matchesAt(k, literal) then return channel.refuse(k, missingLiteral);
    channel.cursor += k + literal.size;
    return true;
  }
  var leading = 0;
  while !isExact && chpl_isAsciiSpace(channel.peek(k)) {
    leading += (channel.peek(k) == literal(leading)): int;
    k += 1;
  }
  if (!isExact && chpl_isAsciiSpace(literal(leading))) || !channel.matchesAt(k, core) then
    return channel.refuse(k, missingLiteral);
  channel.cursor += k + core.size;
  for i in literal.findLast(core) + core.size..<literal.size {
    if channel.peek(0) != literal(i) then break;
    channel.cursor += 1;
  }
  return true;
}

/* White space up to and with the next newline. */
proc chpl_scanNewline(channel: channelType): bool {
  return chpl_scanLiteral(channel, "\n".chpl_view);
}

proc chpl_scanBool(channel: channelType, ref value: bool): bool {
  var k = chpl_pastSpace(channel, 0);
  const isTrue = passWord(channel, k, "true");
  if !isTrue && !passWord(channel, k, "false") then return channel.refuse(k, missingLiteral);
  value = isTrue;
  channel.cursor += k;
  return true;
}

/* The longest name that matches, with or without the enum's own before it. */
proc chpl_scanEnum(channel: channelType, ref value: enum): bool {
  param qualifier = value.type: string + ".";
  var k = chpl_pastSpace(channel, 0);
  if channel.matchesAt(k, qualifier.chpl_view) then k += qualifier.numBytes;
  var longest = 0;
  for ordinal in 0..<value.type.size {
    const candidate = __primitive("enumAt", value.type, ordinal);
    const name = chpl_enumName(candidate);
    if name.numBytes > longest && channel.matchesAt(k, name.chpl_view) then
      (value, longest) = (candidate, name.numBytes);
  }
  if longest == 0 then return channel.refuse(k, missingLiteral);
  channel.cursor += k + longest;
  return true;
}

private inline proc endsItem(c: int): bool do return c == 0x2c || c == 0x29 || c == 0x5d || c == 0x7d;

/* Up to white space or `most` bytes; within brackets, also up to a comma or a closing bracket. */
proc chpl_scanWord(channel: channelType, ref value, most: int = max(int)): bool throws {
  const first = chpl_pastSpace(channel, 0);
  if channel.peek(first) == chpl_endOfInput then return channel.refuseAtEnd();
  var k = first;
  while k - first < most {
    const c = channel.peek(k);
    if c == chpl_endOfInput || chpl_isAsciiSpace(c) || (channel.nesting > 0 && endsItem(c)) then break;
    k += 1;
  }
  if k - first == most && value.type == string then
    while k > first && channel.peek(k) & 0xc0 == 0x80 do k -= 1;
  // A map's key ends in the colon before its value.
  if channel.isAtKey && k > first && channel.peek(k - 1) == 0x3a then k -= 1;
  channel.assign(value, channel.span(first, k));
  channel.cursor += k;
  return true;
}

/* Text between two marks, in which a backslash protects the next byte. */
proc chpl_scanQuoted(channel: channelType, ref value, opening: int, closing: int): bool throws {
  var k = chpl_pastSpace(channel, 0);
  if channel.peek(k) != opening then return channel.refuse(k, "missing opening quote");
  var contents: chpl_text;
  k += 1;
  while channel.peek(k) != closing {
    if channel.peek(k) == backslash then k += 1;
    if channel.peek(k) == chpl_endOfInput then return channel.refuse(0, "missing closing quote");
    contents.putByte(channel.peek(k));
    k += 1;
  }
  channel.assign(value, contents.since(0));
  channel.cursor += k + 1;
  return true;
}

proc chpl_scanCodepoint(channel: channelType, ref codepoint: int): bool throws {
  const size = channel.measure(1, true);
  if size == 0 then return channel.refuseAtEnd();
  if channel.peek(0) >= 0x80 then channel.countCodepoints(channel.span(0, size));
  codepoint = channel.span(0, size).codepointAt(0);
  channel.cursor += size;
  return true;
}

proc chpl_isScannable(type t) param: bool do return chpl_isParsable(t) || chpl_isText(t);

/* A value of a scannable type in the default format. */
inline proc chpl_scan(channel: channelType, ref value): bool throws {
  type t = value.type;
  if isIntegralType(t) then return chpl_scanInteger(channel, value);
  else if isFloatType(t) then return chpl_scanReal(channel, value);
  else if isComplexType(t) then return chpl_scanComplex(channel, value);
  else if isBoolType(t) then return chpl_scanBool(channel, value);
  else if isEnumType(t) then return chpl_scanEnum(channel, value);
  else return chpl_scanWord(channel, value);
}
