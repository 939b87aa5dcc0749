// One conversion of a format string: `%[flags][width][.precision][base][notation]letter`,
// perhaps in braces, or a picture such as `%{##.###}`.

private param space = 0x20;
private param plus = 0x2b;
private param minus = 0x2d;
private param zero = 0x30;
private param backslash = 0x5c;
private param anyNumber = 0x6e; // the letter n

private proc isOneOf(c: int, choices: string): bool do return choices.chpl_view.findByte(c) < choices.length;

/* Steps over `word` if it comes next. */
private proc accept(format: chpl_textSpan, ref position: int, word: string): bool {
  if !format.hasAt(position, word.chpl_view) then return false;
  position += word.length: int;
  return true;
}

private proc readNumber(format: chpl_textSpan, ref position: int): int {
  var number = 0;
  while position < format.size && chpl_isAsciiDigit(format(position)) && number < 100_000_000 {
    number = 10 * number + format(position) - zero;
    position += 1;
  }
  return number;
}

record chpl_conversion {
  var letter: int;
  var width: int;
  var precision: int = -1;
  var needsWidth: bool;
  var needsPrecision: bool;
  var base: int = 10;
  var style: int = chpl_generalStyle;
  var isUpperCase: bool;
  var isAlternate: bool;
  var padsWithZeros: bool;
  var isLeft: bool;
  var isCentered: bool;
  /* What stands before a number that is not negative, or 0. */
  var positiveSign: int;
  var quote: int = 0x22;

  /* Reads from just after the `%`. On failure `position` is at the byte that does not fit. */
  proc ref parse(format: chpl_textSpan, ref position: int): bool {
    const isBraced = accept(format, position, "{");
    if isBraced && (format.hasAt(position, "#".chpl_view) || format.hasAt(position, ".#".chpl_view)) {
      this.parsePicture(format, position);
    } else {
      this.parseFlags(format, position);
      if accept(format, position, "*") then needsWidth = true;
      else width = readNumber(format, position);
      if accept(format, position, ".*") then needsPrecision = true;
      else if accept(format, position, ".") then precision = readNumber(format, position);
      this.parseNotation(format, position);
      if position == format.size || !isOneOf(format(position), "niurmzscS?") then return false;
      letter = format(position);
      if base != 10 && !isOneOf(letter, "niu") then return false;
      position += 1;
    }
    return !isBraced || accept(format, position, "}");
  }

  proc ref parsePicture(format: chpl_textSpan, ref position: int) {
    const first = position;
    while accept(format, position, "#") {}
    precision = 0;
    if accept(format, position, ".") then
      while accept(format, position, "#") do precision += 1;
    width = position - first;
    style = chpl_fixedStyle;
    letter = anyNumber;
  }

  proc ref parseFlags(format: chpl_textSpan, ref position: int) {
    while true {
      if accept(format, position, "@") then isAlternate = true;
      else if accept(format, position, "0") then padsWithZeros = true;
      else if accept(format, position, "+") then positiveSign = plus;
      else if accept(format, position, " ") then positiveSign = space;
      else if accept(format, position, "<") || accept(format, position, "-") then isLeft = true;
      else if accept(format, position, "^") then isCentered = true;
      else if !accept(format, position, ">") then return;
    }
  }

  proc ref parseNotation(format: chpl_textSpan, ref position: int) {
    isUpperCase = position < format.size && isOneOf(format(position), "XE");
    if accept(format, position, "d") then style = chpl_fixedStyle;
    else if accept(format, position, "x") || accept(format, position, "X") then base = 16;
    else if accept(format, position, "o") then base = 8;
    else if accept(format, position, "b") then base = 2;
    else if accept(format, position, "'") || accept(format, position, "\"") then quote = format(position - 1);
    if accept(format, position, "e") || accept(format, position, "E") then style = chpl_exponentStyle;
  }

  /* Takes the argument that a `*` stands for. */
  proc ref supply(number: int) {
    if needsWidth {
      needsWidth = false;
      if number < 0 then isLeft = true;
      width = if number < 0 then -number else number;
    } else {
      needsPrecision = false;
      precision = number;
    }
  }

  /* Writes `x`, or returns false if the conversion does not suit its type. */
  proc apply(ref text: chpl_text, const x): bool {
    const first = text.length;
    if isOneOf(letter, "?") {
      text.putValue(x);
    } else if isOneOf(letter, "sS") {
      if chpl_isText(x.type) {
        this.putText(text, x.chpl_view, x.type == string);
      } else if isNumericType(x.type) || isBoolType(x.type) || isEnumType(x.type) {
        const spelled = x: string;
        this.putText(text, spelled.chpl_view, true);
      } else {
        return false;
      }
    } else if isOneOf(letter, "c") {
      if isIntegralType(x.type) then text.put(codepointToString(x: int(32)));
      else if x.type == string then text.putSpan(x.chpl_view.part(0, x.chpl_view.skipCodepoints(0, 1)));
      else return false;
    } else {
      if !this.putNumber(text, x) then return false;
    }
    this.pad(text, first);
    return true;
  }

  proc putNumber(ref text: chpl_text, const x): bool {
    if isComplexType(x.type) {
      if !isOneOf(letter, "nz") || base != 10 then return false;
      this.putComplex(text, x.re: real, x.im: real);
    } else if isImagType(x.type) {
      if !isOneOf(letter, "nmrz") || base != 10 then return false;
      if isOneOf(letter, "z") then this.putComplex(text, 0.0, x: real);
      else this.putReal(text, x: real);
      if isOneOf(letter, "nm") then text.put("i");
    } else if isRealType(x.type) || isIntegralType(x.type) || isBoolType(x.type) {
      if isOneOf(letter, "iu") || (isOneOf(letter, "n") && !isRealType(x.type)) {
        const isNegative = !isUintType(x.type) && !isOneOf(letter, "u") && x: int < 0;
        this.putInteger(text, isNegative, if isNegative then (-(x: int)): uint else x: uint);
      } else if base != 10 {
        return false;
      } else if isOneOf(letter, "z") {
        this.putComplex(text, x: real, 0.0);
      } else {
        this.putReal(text, x: real);
        if isOneOf(letter, "m") then text.put("i");
      }
    } else if x.type == byteIndex || x.type == codepointIndex {
      return this.putNumber(text, x: int);
    } else if isEnumType(x.type) {
      if __primitive("enumHasValue", x.type, 0) then return this.putNumber(text, x: int);
      else return false;
    } else {
      return false;
    }
    return true;
  }

  proc putInteger(ref text: chpl_text, isNegative: bool, magnitude: uint) {
    const first = text.length;
    if isNegative then text.putByte(minus);
    else if positiveSign != 0 then text.putByte(positiveSign);
    if isAlternate {
      if base == 16 then text.put(if isUpperCase then "0X" else "0x");
      else if base == 8 then text.put("0o");
      else if base == 2 then text.put("0b");
    }
    const firstDigit = text.length;
    const ten = if isUpperCase then 0x41 else 0x61;
    var rest = magnitude;
    do {
      const digit = (rest % base: uint): int;
      text.insert(firstDigit, if digit < 10 then zero + digit else ten + digit - 10, 1);
      rest /= base: uint;
    } while rest != 0;
    if precision > 0 {
      text.put(".");
      text.insert(text.length, zero, precision);
    }
    if padsWithZeros && !isLeft then text.insert(firstDigit, zero, width - (text.length - first));
  }

  proc putMagnitude(ref text: chpl_text, value: real) {
    const first = text.length;
    const magnitude = __primitive("abs", value);
    if precision >= 0 then text.putDigits(magnitude, style, precision);
    else if style == chpl_generalStyle then text.putSixDigits(magnitude);
    else text.putDigits(magnitude, style, 6);
    if isUpperCase then
      for i in first..<text.length do
        if text.buffer[i] >= 0x61 then text.buffer[i] -= 0x20;
  }

  proc putSign(ref text: chpl_text, value: real) {
    if value == value && signbit(value) then text.putByte(minus);
    else if positiveSign != 0 then text.putByte(positiveSign);
  }

  proc putReal(ref text: chpl_text, value: real) {
    const first = text.length;
    this.putSign(text, value);
    const firstDigit = text.length;
    this.putMagnitude(text, value);
    if isAlternate then text.ensurePoint(firstDigit);
    if padsWithZeros && !isLeft && isFinite(value) then
      text.insert(firstDigit, zero, width - (text.length - first));
  }

  proc putComplex(ref text: chpl_text, re: real, im: real) {
    if isAlternate then text.put("(");
    this.putSign(text, re);
    this.putMagnitude(text, re);
    if isAlternate {
      text.put(",");
      this.putSign(text, im);
    } else {
      text.put(if im == im && signbit(im) then " - " else " + ");
    }
    this.putMagnitude(text, im);
    text.put(if isAlternate then ")" else "i");
  }

  proc putText(ref text: chpl_text, whole: chpl_textSpan, isUtf8: bool) {
    var end = whole.size;
    if precision >= 0 && precision < end then
      end = if isUtf8 then whole.skipCodepoints(0, precision) else precision;
    if isOneOf(letter, "s") {
      text.putSpan(whole.part(0, end));
      return;
    }
    text.putByte(quote);
    for i in 0..<end {
      if whole(i) == quote || whole(i) == backslash then text.putByte(backslash);
      text.putByte(whole(i));
    }
    text.putByte(quote);
  }

  proc pad(ref text: chpl_text, first: int) {
    if width == 0 then return;
    const missing = width - text.since(first).countCodepoints();
    const before = if isLeft then 0 else if isCentered then missing / 2 else missing;
    text.insert(first, space, before);
    text.insert(text.length, space, missing - before);
  }
}
