// One conversion of a format string: `%[flags][width][.precision][base][notation]letter`,
// perhaps in braces, or a picture such as `%{##.###}`.

private param space = 0x20;
private param plus = 0x2b;
private param minus = 0x2d;
private param zero = 0x30;
private param backslash = 0x5c;
private param anyNumber = 0x6e; // the letter n

private inline proc isAmong(c: int, param choices: string): bool {
  var isFound = false;
  for param i in 0..<choices.numBytes do isFound |= c == choices.byte(i);
  return isFound;
}

private inline proc byteAt(format: chpl_textSpan, position: int): int {
  return if position < format.size then format(position) else 0;
}

private proc acceptByte(format: chpl_textSpan, ref position: int, c: int): bool {
  if byteAt(format, position) != c then return false;
  position += 1;
  return true;
}

/* Steps over `character` if it comes next. */
private inline proc accept(format: chpl_textSpan, ref position: int, param character: string): bool {
  return acceptByte(format, position, character.toByte());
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
  var endsInPoint: bool;
  var padsWithZeros: bool;
  var isLeft: bool;
  var isCentered: bool;
  /* What stands before a number that is not negative, or 0. */
  var positiveSign: int;
  /* What stands before and after the text of `%S`. */
  var opening: int = 0x22;
  var closing: int = 0x22;
  var needsOpening: bool;
  var needsClosing: bool;
  /* Whether one argument gives both. */
  var needsQuote: bool;

  inline proc isOneOf(param letters: string): bool do return isAmong(letter, letters);

  /* Reads from just after the `%`. On failure `position` is at the byte that does not fit. */
  proc ref parse(format: chpl_textSpan, ref position: int): bool {
    const isBraced = accept(format, position, "{");
    if isBraced && this.parseQuotes(format, position) then return true;
    this.parseFlags(format, position);
    const afterPoint = if byteAt(format, position) == 0x2e then position + 1 else position;
    if isBraced && isAmong(byteAt(format, afterPoint), "#") {
      this.parsePicture(format, position);
    } else {
      if accept(format, position, "*") then needsWidth = true;
      else width = readNumber(format, position);
      if accept(format, position, ".") {
        needsPrecision = accept(format, position, "*");
        precision = readNumber(format, position);
      }
      this.parseNotation(format, position);
      letter = byteAt(format, position);
      if !this.isOneOf("niurmzscS?") || (base != 10 && !this.isOneOf("niu") && !(base == 16 &&
          this.isOneOf("rmz"))) then
        return false;
      // In `%*S` the argument is the quote, not the width.
      if this.isOneOf("S") && isAmong(format(position - 1), "*") then needsQuote <=> needsWidth;
      position += 1;
    }
    return !isBraced || accept(format, position, "}");
  }

  /* `%{cS}`, `%{xSy}`, `%{*S}` and `%{*S*}`, after the brace. `%{xyS}` is taken for `%{xSy}`. */
  proc ref parseQuotes(format: chpl_textSpan, ref position: int): bool {
    if isAmong(byteAt(format, position + 1), "S") && isAmong(byteAt(format, position + 3), "}") &&
        !isAmong(format(position + 2), "}") {
      (opening, letter, closing) = (format(position), format(position + 1), format(position + 2));
      needsOpening = isAmong(opening, "*") && isAmong(closing, "*");
      needsClosing = needsOpening;
      position += 4;
      return true;
    }
    for count in 1..2 {
      if !format.hasAt(position + count, "S}".chpl_view) then continue;
      opening = format(position);
      closing = format(position + count - 1);
      needsQuote = count == 1 && isAmong(opening, "*");
      letter = format(position + count);
      position += count + 2;
      return true;
    }
    return false;
  }

  proc ref parsePicture(format: chpl_textSpan, ref position: int) {
    const first = position;
    while accept(format, position, "#") {}
    precision = 0;
    if accept(format, position, ".") {
      while accept(format, position, "#") do precision += 1;
      endsInPoint = precision == 0;
    }
    width = position - first;
    style = chpl_fixedStyle;
    letter = anyNumber;
  }

  proc ref parseFlags(format: chpl_textSpan, ref position: int) {
    while isAmong(byteAt(format, position), "@0+ <-^>") {
      const c = format(position);
      position += 1;
      isAlternate |= isAmong(c, "@");
      padsWithZeros |= c == zero;
      isLeft |= isAmong(c, "<-");
      isCentered |= isAmong(c, "^");
      if c == plus || (c == space && positiveSign == 0) then positiveSign = c;
    }
  }

  proc ref parseNotation(format: chpl_textSpan, ref position: int) {
    while isAmong(byteAt(format, position), "dxXobeE'\"") {
      const c = format(position);
      position += 1;
      isUpperCase |= isAmong(c, "XE");
      if isAmong(c, "d") then style = chpl_fixedStyle;
      else if isAmong(c, "eE") then style = chpl_exponentStyle;
      else if isAmong(c, "'\"") then (opening, closing) = (c, c);
      else base = if isAmong(c, "xX") then 16 else if isAmong(c, "o") then 8 else 2;
    }
  }

  inline proc needsArgument(): bool do return needsWidth || needsPrecision || needsQuote || needsClosing;

  /* Takes the argument that a `*` stands for, or returns false if its type does not suit. */
  proc ref supply(const x): bool {
    if isIntegralType(x.type) {
      this.supplyNumber(x: int);
      return true;
    } else if chpl_isText(x.type) {
      if !(needsQuote || needsClosing) || x.length != 1 then return false;
      this.supplyNumber(x.chpl_view(0));
      return true;
    } else {
      return false;
    }
  }

  proc ref supplyNumber(number: int) {
    if needsWidth {
      needsWidth = false;
      if number < 0 then isLeft = true;
      width = if number < 0 then -number else number;
    } else if needsPrecision {
      needsPrecision = false;
      precision = number;
    } else {
      if needsQuote || needsOpening then opening = number;
      closing = number;
      (needsQuote, needsOpening, needsClosing) = (false, false, needsOpening);
    }
  }

  proc mismatch(verb: string, typeName: string): string {
    var text: chpl_text;
    text.put("'%");
    text.putByte(letter);
    text.put("' cannot ");
    text.put(verb);
    text.put(" a value of type ");
    text.put(typeName);
    return text.toValue(string);
  }

  /* Writes `x`, or returns false if the conversion does not suit its type. */
  proc apply(ref text: chpl_text, const x): bool {
    const first = text.length;
    if this.isOneOf("?") {
      text.putValue(x);
    } else if this.isOneOf("sS") {
      if chpl_isText(x.type) {
        this.putText(text, x.chpl_view, x.type == string);
      } else if chpl_isParsable(x.type) {
        const spelled = x: string;
        this.putText(text, spelled.chpl_view, true);
      } else {
        return false;
      }
    } else if this.isOneOf("c") {
      if isIntegralType(x.type) then text.put(codepointToString(x: int(32)));
      else if chpl_isText(x.type) then text.putSpan(x.chpl_view.part(0, x.chpl_view.skipCodepoints(0, 1)));
      else return false;
    } else {
      if !this.putNumber(text, x) then return false;
    }
    this.pad(text, first);
    return true;
  }

  proc putNumber(ref text: chpl_text, const x): bool {
    if isComplexType(x.type) {
      if !this.isOneOf("nz") || base < 10 then return false;
      this.putComplex(text, x.re: real, x.im: real);
    } else if isImagType(x.type) {
      if !this.isOneOf("nmrz") || base < 10 then return false;
      if this.isOneOf("z") then this.putComplex(text, 0.0, x: real);
      else this.putReal(text, x: real);
      if this.isOneOf("nm") then text.put("i");
    } else if isRealType(x.type) || isIntegralType(x.type) || isBoolType(x.type) {
      const showsZeros = this.isOneOf("r") && precision >= 0 && style == chpl_generalStyle && base == 10;
      if this.isOneOf("iu") || ((this.isOneOf("n") || showsZeros) && !isRealType(x.type)) {
        const isNegative = !isUintType(x.type) && !this.isOneOf("u") && x: int < 0;
        this.putInteger(text, isNegative, if isNegative then (-(x: int)): uint else x: uint);
      } else if base < 10 {
        return false;
      } else if this.isOneOf("z") {
        this.putComplex(text, x: real, 0.0);
      } else {
        this.putReal(text, x: real);
        if this.isOneOf("m") then text.put("i");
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
    if base == 10 then text.putUint(magnitude);
    else this.putPowerDigits(text, magnitude, 1);
    if precision >= 0 && this.isOneOf("iu") {
      warning("'%i' and '%u' ignore a precision");
    } else if precision > 0 || endsInPoint {
      text.put(".");
      text.insert(text.length, zero, precision);
    }
    if padsWithZeros && !isLeft then text.insert(firstDigit, zero, width - (text.length - first));
  }

  /* At least `least` digits, in a base that is a power of two. */
  proc putPowerDigits(ref text: chpl_text, value: uint, least: int) {
    const bits = __primitive("ctz", base);
    const digits = (if isUpperCase then "0123456789ABCDEF".chpl_view else "0123456789abcdef".chpl_view);
    var count = max(least, (63 + bits - __primitive("clz", value): int) / bits);
    while count > 0 {
      count -= 1;
      text.putByte(digits((value >> (bits * count)): int & (base - 1)));
    }
  }

  /* As C's %a, with the `0x` only for the `@` flag. A fraction has 13 digits. */
  proc putHexadecimal(ref text: chpl_text, magnitude: real) {
    const bits = __primitive("bitcast", uint, magnitude);
    const biased = (bits >> 52): int;
    var mantissa = (bits & ((1: uint << 52) - 1)) | ((biased > 0): uint << 52);
    const count = if precision >= 0 then min(precision, 13) else 13 - min(__primitive("ctz", mantissa): int / 4, 13);
    const dropped = 4 * (13 - count);
    if dropped > 0 then mantissa = (mantissa + (1: uint << (dropped - 1)) - 1 + ((mantissa >> dropped) & 1)) >> dropped;
    if isAlternate then text.put("0x");
    this.putPowerDigits(text, mantissa, count + 1);
    if count > 0 then text.insert(text.length - count, 0x2e, 1);
    text.insert(text.length, zero, precision - count);
    const exponent = if bits == 0 then 0 else max(biased, 1) - 1023;
    text.put(if exponent < 0 then "p" else "p+");
    text.putInt(exponent);
  }

  proc putMagnitude(ref text: chpl_text, value: real) {
    const first = text.length;
    const magnitude = __primitive("abs", value);
    if base == 16 && isFinite(value) then this.putHexadecimal(text, magnitude);
    else if precision >= 0 then text.putDigits(magnitude, style, precision);
    else if style == chpl_generalStyle then text.putSixDigits(magnitude);
    else text.putDigits(magnitude, style, 6);
    if endsInPoint && isFinite(value) then text.put(".");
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
    if !isAlternate && (re != re || im != im) {
      text.put("nan");
      return;
    }
    if isAlternate then text.put("(");
    this.putSign(text, re);
    this.putMagnitude(text, re);
    if isAlternate {
      text.put(",");
      this.putSign(text, im);
    } else {
      text.put(if signbit(im) then " - " else " + ");
    }
    this.putMagnitude(text, im);
    text.put(if isAlternate then ")" else "i");
  }

  proc putText(ref text: chpl_text, whole: chpl_textSpan, isUtf8: bool) {
    var end = whole.size;
    if precision >= 0 && precision < end then
      end = if isUtf8 then whole.skipCodepoints(0, precision) else precision;
    if this.isOneOf("s") {
      text.putSpan(whole.part(0, end));
      return;
    }
    text.putByte(opening);
    for i in 0..<end {
      if whole(i) == closing || whole(i) == backslash then text.putByte(backslash);
      text.putByte(whole(i));
    }
    text.putByte(closing);
  }

  proc pad(ref text: chpl_text, first: int) {
    if width == 0 then return;
    const missing = width - text.since(first).countCodepoints();
    const before = if isLeft then 0 else if isCentered then missing / 2 else missing;
    text.insert(first, space, before);
    text.insert(text.length, space, missing - before);
  }
}
