// `readf`. Conversions are spelled as for `writef`. Text must match, white space matches any amount,
// and a newline matches the rest of a blank line. If the input ends or differs, nothing is consumed.

private use IOReader, IOReadChannel, IOScan, OS;

private param percent = 0x25;
private param newline = 0x0a;

record chpl_formatScanner {
  const channel: borrowed chpl_readChannel;
  const format: chpl_textSpan;
  var position: int;
  var conversion: chpl_conversion;
  /* Whether `conversion` has been read and still lacks its value. */
  var isPending: bool;
  /* Whether `advance` leaves a regular expression to its caller, in the module Regex. */
  var stopsAtPatterns: bool;

  proc complaint(problem: string): owned Error {
    return new owned IllegalArgumentError(chpl_formatComplaint(format, problem));
  }

  proc ref matchSpace(): bool {
    var newlines = 0;
    var endsInBlank = false;
    while position < format.size && chpl_isAsciiSpace(format(position)) {
      endsInBlank = format(position) != newline;
      newlines += (!endsInBlank): int;
      position += 1;
    }
    // The last line needs no newline.
    for 1..newlines do
      if !chpl_scanNewline(channel) && !channel.problem.isEmpty() then return false;
    if endsInBlank then channel.skip(chpl_pastSpace(channel, 0));
    return true;
  }

  proc ref matchText(): bool {
    const first = position;
    do position += 1;
    while position < format.size && format(position) != percent && !chpl_isAsciiSpace(format(position));
    return chpl_scanLiteral(channel, format.part(first, position));
  }

  /* Matches up to the next conversion or the end of the format. */
  proc ref advance(): bool throws {
    while !isPending && position < format.size {
      if chpl_isAsciiSpace(format(position)) {
        if !this.matchSpace() then return false;
      } else if format(position) != percent || format.hasAt(position, "%%".chpl_view) {
        if format(position) == percent then position += 1;
        if !this.matchText() then return false;
      } else {
        const first = position;
        position += 1;
        conversion = new chpl_conversion();
        isPending = conversion.parse(format, position);
        if isPending then break;
        const isPattern = format.hasAt(first, "%/".chpl_view) || format.hasAt(first, "%{/".chpl_view);
        if !isPattern then throw this.complaint(chpl_unknownConversion(format, first, position));
        if !stopsAtPatterns then
          throw this.complaint("a regular expression in a format that is not a literal needs " +
                               "'use Regex' and a reader's readf");
        position = first;
        break;
      }
    }
    return true;
  }

  proc ref give(reader, ref x): bool throws {
    if !this.advance() then return false;
    if !isPending then throw this.complaint("more arguments than conversions");
    if conversion.needsArgument() {
      if !conversion.supply(x) then throw this.complaint("'*' cannot stand for a value of type " + x.type: string);
      return true;
    }
    isPending = false;
    if conversion.isOneOf("?") then return reader.chpl_read(channel, x);
    if chpl_isText(x.type) {
      if conversion.isOneOf("sSc") then return this.scanText(x);
    } else if chpl_isParsable(x.type) {
      if isIntegralType(x.type) then
        if conversion.isOneOf("c") then return this.scanCodepoint(x);
      if conversion.isOneOf("s") then return chpl_scan(channel, x);
      if isNumericType(x.type) then
        if conversion.isOneOf("niurmz") then return this.scanNumber(x);
    }
    throw this.complaint(conversion.mismatch("read", x.type: string));
  }

  proc scanText(ref x): bool throws {
    if conversion.isOneOf("S") then return chpl_scanQuoted(channel, x, conversion.opening, conversion.closing);
    const count = if conversion.isOneOf("c") then 1 else conversion.precision;
    if count < 0 then return chpl_scanWord(channel, x, if conversion.width > 0 then conversion.width else max(int));
    channel.take(x, channel.measure(count, x.type == string));
    return x.size == count || channel.refuseAtEnd();
  }

  proc scanCodepoint(ref x): bool throws {
    var codepoint: int;
    if !chpl_scanCodepoint(channel, codepoint) then return false;
    x = codepoint: x.type;
    return true;
  }

  /* The letter says how the number is spelled, and the variable's type what it becomes. */
  proc scanNumber(ref x): bool throws {
    type t = x.type;
    const isDecimal = conversion.style == chpl_fixedStyle || !conversion.isOneOf("n");
    const base = if conversion.base != 10 || (isDecimal && !conversion.isAlternate) then conversion.base else 0;
    if isComplexType(t) {
      return chpl_scanComplex(channel, x, base);
    } else if isIntegralType(t) {
      if conversion.isOneOf("rmz") then throw this.complaint(conversion.mismatch("read", t: string));
      if !chpl_scanInteger(channel, x, base) then return false;
      // A picture or a precision writes an integer with zeros after a point.
      if conversion.isOneOf("n") && conversion.precision >= 0 && channel.peek(0) == ".".toByte() then
        do channel.cursor += 1; while channel.peek(0) == "0".toByte();
      return true;
    } else {
      if !conversion.isOneOf("iu") then return chpl_scanReal(channel, x, base);
      var whole: int;
      if !chpl_scanInteger(channel, whole, base) then return false;
      x = whole: t;
      return true;
    }
  }

  proc ref finish(): bool throws {
    if !this.advance() then return false;
    if isPending then throw this.complaint("more conversions than arguments");
    return true;
  }
}

proc chpl_startScan(channel: borrowed chpl_readChannel, format: chpl_textSpan): chpl_formatScanner {
  channel.marks.push(channel.offset());
  channel.problem = "";
  return new chpl_formatScanner(channel, format);
}

proc chpl_endScan(channel: borrowed chpl_readChannel, isMatched: bool) {
  if isMatched then channel.marks.pop(); else channel.revert();
}

/* A scan that has failed is an error, unless the input has ended. */
proc chpl_checkScan(scanner: chpl_formatScanner, isMatched: bool): bool throws {
  scanner.channel.check();
  if isMatched || scanner.channel.problem.isEmpty() then return isMatched;
  throw scanner.channel.failure("the format " + chpl_quoteFormat(scanner.format));
}

/* False if the input has ended. */
proc fileReader.readf(fmt, ref args...?n): bool throws where chpl_isText(fmt.type) {
  const channel = this.chpl_enter();
  defer this.unlock();
  var scanner = chpl_startScan(channel, fmt.chpl_view);
  var isMatched = false;
  defer chpl_endScan(channel, isMatched);
  var isGoing = true;
  for param i in 0..<n do
    if isGoing then isGoing = scanner.give(this, args(i));
  isMatched = isGoing && scanner.finish();
  return chpl_checkScan(scanner, isMatched);
}

proc fileReader.readf(fmt): bool throws where chpl_isText(fmt.type) {
  const channel = this.chpl_enter();
  defer this.unlock();
  var scanner = chpl_startScan(channel, fmt.chpl_view);
  var isMatched = false;
  defer chpl_endScan(channel, isMatched);
  isMatched = if channel.has(1) then scanner.finish() else channel.refuseAtEnd();
  return chpl_checkScan(scanner, isMatched);
}

/* Whether a literal format may hold a regular expression. Only then is the module Regex compiled. */
proc chpl_hasPattern(param fmt) param: bool {
  if chpl_isText(fmt.type) then
    for param i in 1..<fmt.numBytes do
      if fmt.byte(i) == "/".toByte() then
        if fmt.byte(i - 1) == percent || fmt.byte(i - 1) == "{".toByte() then return true;
  return false;
}

proc fileReader.readf(param fmt, ref args...): bool throws where chpl_hasPattern(fmt) {
  use RegexReadFormat;
  return chpl_readPatterns(this, fmt, (...args));
}

proc fileReader.readf(param fmt): bool throws where chpl_hasPattern(fmt) {
  use RegexReadFormat;
  return chpl_readPatterns(this, fmt);
}
