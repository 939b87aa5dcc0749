// The formats of C's `printf`, as glibc writes them. Where C's behavior is undefined, the program halts.

private param space = 0x20, zero = 0x30;

/* A value as C's variadic calls pass it. */
private record argument {
  var isReal: bool;
  var bits: uint;
}

/* `args` is the format, and then its values. */
proc putFormatted(ref text: chpl_text, args: _tuple) {
  var values: args.size*argument;
  for param i in 1..<args.size {
    if isRealType(args(i).type) then values(i) = new argument(true, __primitive("bitcast", uint, args(i): real));
    else values(i) = new argument(false, args(i): uint);
  }
  var reader = new formatReader(chpl_spanOfCString(args(0): chpl_ptr(uint(8))), __primitive("address", values(0)),
                                args.size);
  reader.putAll(text);
}

private inline proc isAmong(c: int, choices: string): bool do return choices.chpl_view.findByte(c) < choices.numBytes;

private record conversion {
  var isLeft, padsWithZeros, isAlternate: bool;
  var positiveSign: int;
  var width: int;
  var precision = -1;
  /* The width of an integer argument. */
  var bits = 32;
  var letter: int;

  inline proc isOneOf(letters: string): bool do return isAmong(letter, letters);

  proc putSign(ref text: chpl_text, isNegative: bool) {
    if isNegative then text.put("-");
    else if positiveSign != 0 then text.putByte(positiveSign);
  }

  /* Zeros go between the sign or base and the digits. */
  proc pad(ref text: chpl_text, first: int, firstDigit: int, allowsZeros: bool) {
    const missing = width - (text.length - first);
    if isLeft then text.insert(text.length, space, missing);
    else if padsWithZeros && allowsZeros then text.insert(firstDigit, zero, missing);
    else text.insert(first, space, missing);
  }

  proc putText(ref text: chpl_text, span: chpl_textSpan) {
    const first = text.length;
    text.putSpan(span);
    this.pad(text, first, first, false);
  }

  proc putString(ref text: chpl_text, start: chpl_ptr(uint(8))) {
    if start == nil then return this.putText(text, "(null)".chpl_view);
    var size = 0;
    while size != precision && start[size] != 0 do size += 1;
    this.putText(text, new chpl_textSpan(start, size));
  }

  proc putInteger(ref text: chpl_text, value: uint) {
    const first = text.length, shifted = value << (64 - bits);
    const isNegative = this.isOneOf("di") && shifted: int < 0;
    var rest = (if isNegative then ~shifted + 1 else shifted) >> (64 - bits);
    const base = if this.isOneOf("xXp") then 16: uint else if this.isOneOf("o") then 8: uint else 10: uint;
    if this.isOneOf("di") then this.putSign(text, isNegative);
    if base == 16 && rest != 0 && (isAlternate || this.isOneOf("p")) then text.put("0x");
    const firstDigit = text.length;
    while rest != 0 {
      text.insert(firstDigit, "0123456789abcdef".byte((rest % base): int), 1);
      rest /= base;
    }
    const missing = (if precision < 0 then 1 else precision) - (text.length - firstDigit);
    text.insert(firstDigit, zero, if base == 8 && isAlternate then max(missing, 1) else missing);
    this.pad(text, first, firstDigit, precision < 0);
  }

  proc putReal(ref text: chpl_text, value: real) {
    const first = text.length, magnitude = abs(value);
    this.putSign(text, value == value && signbit(value));
    var firstDigit = text.length;
    if !isFinite(value) {
      text.put(if isNan(value) then "nan" else "inf");
    } else if this.isOneOf("aA") {
      text.put(try! if precision < 0 then "%@xr".format(magnitude) else "%@.*xr".format(precision, magnitude));
      firstDigit += 2;
    } else {
      this.putDecimal(text, magnitude);
    }
    this.pad(text, first, firstDigit, isFinite(value));
  }

  proc putDecimal(ref text: chpl_text, magnitude: real) {
    const first = text.length, digits = if precision < 0 then 6 else precision;
    if isAlternate && this.isOneOf("gG") then putWithZeros(text, magnitude, max(digits, 1));
    else text.putDigits(magnitude, letter | 0x20, digits);
    const written = text.since(first);
    if isAlternate && written.findByte(".".toByte()) == written.size then
      text.insert(first + written.findByte("e".toByte()), ".".toByte(), 1);
  }
}

/* As `%g`, but with its trailing zeros. */
private proc putWithZeros(ref text: chpl_text, magnitude: real, digits: int) {
  const first = text.length;
  text.putDigits(magnitude, chpl_exponentStyle, digits - 1);
  const written = text.since(first);
  var exponent: int;
  chpl_parse(written.part(written.findByte("e".toByte()) + 1, written.size), exponent);
  if exponent < -4 || exponent >= digits then return;
  text.length = first;
  text.putDigits(magnitude, chpl_fixedStyle, digits - 1 - exponent);
}

private record formatReader {
  var format: chpl_textSpan;
  var values: chpl_ptr(argument);
  var valueCount: int;
  var nextValue = 1;
  var position: int;

  proc refuse(problem: string) do chpl_failWith(chpl_formatComplaint(format, problem));

  proc ref take(isReal: bool = false): uint {
    if nextValue == valueCount then this.refuse("more conversions than arguments");
    if values[nextValue].isReal != isReal then
      this.refuse("argument " + nextValue: string + (if isReal then " must be" else " cannot be") + " a real");
    nextValue += 1;
    return values[nextValue - 1].bits;
  }

  /* Steps over the next character if it is one of these. The format ends in a zero, which never is. */
  proc ref accept(choices: string): bool {
    if !isAmong(format(position), choices) then return false;
    position += 1;
    return true;
  }

  proc ref readNumber(): int {
    if this.accept("*") then return this.take(): int(32);
    var number = 0;
    while this.accept("0123456789") do number = min(10 * number + format(position - 1) - zero, max(int(32)));
    return number;
  }

  /* From just after the `%`. */
  proc ref readConversion(): conversion {
    var result: conversion;
    while true {
      if this.accept("-") then result.isLeft = true;
      else if this.accept("0") then result.padsWithZeros = true;
      else if this.accept("#") then result.isAlternate = true;
      else if this.accept("+ ") then result.positiveSign = max(result.positiveSign, format(position - 1));
      else if !this.accept("'") then break;
    }
    const width = this.readNumber();
    result.isLeft ||= width < 0;
    result.width = abs(width);
    if this.accept(".") then result.precision = this.readNumber();
    while this.accept("h") do result.bits = max(result.bits / 2, 8);
    while this.accept("lLjzt") do result.bits = 64;
    result.letter = format(position);
    if !this.accept("diuoxXpcsfFeEgGaA%") then
      this.refuse("unknown conversion at byte " + position: string);
    return result;
  }

  proc ref putConversion(ref text: chpl_text) {
    const it = this.readConversion(), first = text.length;
    if it.isOneOf("%") {
      text.put("%");
    } else if it.isOneOf("fFeEgGaA") {
      it.putReal(text, __primitive("bitcast", real, this.take(isReal = true)));
    } else {
      const value = this.take();
      var character = value: uint(8);
      if it.isOneOf("s") then it.putString(text, value: chpl_ptr(uint(8)));
      else if it.isOneOf("c") then it.putText(text, new chpl_textSpan(__primitive("address", character), 1));
      else if it.isOneOf("p") && value == 0 then it.putText(text, "(nil)".chpl_view);
      else it.putInteger(text, value);
    }
    if it.isOneOf("XFEGA") then
      for i in first..<text.length do
        if text.buffer[i] >= "a".toByte() then text.buffer[i] -= 0x20;
  }

  proc ref putAll(ref text: chpl_text) {
    while position < format.size {
      if this.accept("%") {
        this.putConversion(text);
      } else {
        text.putByte(format(position));
        position += 1;
      }
    }
  }
}
