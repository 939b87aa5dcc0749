// Reads scalars and enum constants from text, as literals spell them, with white space allowed
// around. Nothing here throws, so casts and config flags can each complain in their own way.

private param plus = 0x2b;
private param minus = 0x2d;
private param underscore = 0x5f;

/* The value of a digit in any base up to 36, or 36 for another character. */
proc chpl_digitValue(c: int): int {
  if chpl_isAsciiDigit(c) then return c - 0x30;
  const letter = (c | 0x20) - 0x61;
  return if letter >= 0 && letter < 26 then 10 + letter else 36;
}

private proc parseMagnitude(text: chpl_textSpan, ref magnitude: uint): bool {
  const mark = if text.size > 2 && text(0) == 0x30 then text(1) | 0x20 else 0;
  const base = if mark == 0x78 then 16 else if mark == 0x6f then 8 else if mark == 0x62 then 2 else 10;
  const first = if base == 10 then 0 else 2;
  magnitude = 0;
  for i in first..<text.size {
    if text(i) == underscore && i > first then continue;
    const digit = chpl_digitValue(text(i)): uint;
    if digit >= base: uint || magnitude > (~digit) / base: uint then return false;
    magnitude = magnitude * base: uint + digit;
  }
  return text.size > 0;
}

/* Gives the two's complement bits of an integer that fits the type described. */
private proc parseInteger(text: chpl_textSpan, isSigned: bool, width: int, ref bits: uint): bool {
  const isNegative = text.size > 0 && text(0) == minus;
  const first = if isNegative || (text.size > 0 && text(0) == plus) then 1 else 0;
  if !parseMagnitude(text.part(first, text.size), bits) then return false;
  const largest = 0xffff_ffff_ffff_ffff >> (if isSigned then 65 - width else 64 - width);
  if !isNegative then return bits <= largest;
  if !isSigned || bits > largest + 1 then return false;
  bits = ~bits + 1;
  return true;
}

private proc parseReal(text: chpl_textSpan, ref value: real): bool {
  if text.size == 0 || text(0) == underscore then return false;
  var digits: chpl_text;
  for i in 0..<text.size {
    if chpl_isAsciiSpace(text(i)) then return false;
    if text(i) != underscore then digits.putByte(text(i));
  }
  return chpl_parseReal(digits.buffer, digits.length: uint(32), __primitive("address", value));
}

private proc parseImag(text: chpl_textSpan, ref value: real): bool {
  return text.hasAt(text.size - 1, "i".chpl_view) && parseReal(text.part(0, text.size - 1), value);
}

private proc parseComplex(text: chpl_textSpan, ref re: real, ref im: real): bool {
  // A sign may also belong to an exponent, so try each one as the operator.
  for i in 1..<text.size {
    if text(i) != plus && text(i) != minus then continue;
    if parseReal(text.part(0, i).trimmed(), re) && parseImag(text.part(i + 1, text.size).trimmed(), im) {
      if text(i) == minus then im = -im;
      return true;
    }
  }
  im = 0.0;
  if parseReal(text, re) then return true;
  re = 0.0;
  return parseImag(text, im);
}

proc chpl_isParsable(type t) param: bool {
  param kind = __primitive("typeKind", t);
  return kind == "int" || kind == "uint" || kind == "bool" || kind == "real" || kind == "imag" ||
         kind == "complex" || kind == "enum";
}

/* Sets `value` from `source`, or returns false. */
proc chpl_parse(source: chpl_textSpan, ref value): bool {
  type t = value.type;
  param kind = __primitive("typeKind", t);
  const text = source.trimmed();
  if kind == "int" || kind == "uint" {
    var bits: uint = 0;
    if !parseInteger(text, kind == "int", __primitive("bits", t), bits) then return false;
    value = bits: t;
    return true;
  } else if kind == "bool" {
    value = text.equals("true");
    return value || text.equals("false");
  } else if kind == "real" || kind == "imag" {
    var number = 0.0;
    const isValid = if kind == "real" then parseReal(text, number) else parseImag(text, number);
    value = number: t;
    return isValid;
  } else if kind == "complex" {
    var re = 0.0;
    var im = 0.0;
    const isValid = parseComplex(text, re, im);
    value = (re, im): t;
    return isValid;
  } else {
    param qualifier = t: string + ".";
    const name = if text.startsWith(qualifier) then text.part(qualifier.numBytes, text.size) else text;
    for ordinal in 0..<t.size {
      value = __primitive("enumAt", t, ordinal);
      if name.equals(chpl_enumName(value)) then return true;
    }
    return false;
  }
}
