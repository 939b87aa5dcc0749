// `writef` and `format`: walks a format string, giving each conversion its argument.
// FormatConversion.chpl reads and applies one conversion.

private param percent = 0x25;

record chpl_formatter {
  var text: chpl_ptr(chpl_text);
  var format: chpl_textSpan;
  var position: int;
  var conversion: chpl_conversion;
  /* Whether `conversion` has been read and still lacks its value. */
  var isPending: bool;
  /* The first thing that went wrong; nothing is written after it. */
  var problem: string;

  /* Copies text up to the next conversion and reads that. False if there is none to use. */
  proc ref advance(): bool {
    while position < format.size {
      const c = format(position);
      position += 1;
      if c != percent {
        text[0].putByte(c);
      } else if position < format.size && format(position) == percent {
        text[0].putByte(c);
        position += 1;
      } else {
        const first = position - 1;
        conversion = new chpl_conversion();
        isPending = conversion.parse(format, position);
        if !isPending then problem = chpl_unknownConversion(format, first, position);
        return isPending;
      }
    }
    return false;
  }

  proc ref take(const x): void {
    if problem.length > 0 then return;
    if !isPending && !this.advance() {
      if problem.length == 0 then problem = "more arguments than conversions";
    } else if conversion.needsArgument() {
      if !conversion.supply(x) then problem = "'*' cannot stand for a value of type " + x.type: string;
    } else {
      isPending = false;
      if !conversion.apply(text[0], x) then
        problem = conversion.mismatch("write", x.type: string);
    }
  }

  /* Steps over the next conversion if it is `%?`, whose value a serializer is to write. */
  proc ref skipGeneral(): bool {
    if problem.length > 0 || (!isPending && !this.advance()) || !conversion.isOneOf("?") then return false;
    isPending = false;
    return true;
  }

  /* Copies the text after the last conversion, and says whether all went well. */
  proc ref finish(): bool {
    if problem.length > 0 then return false;
    if isPending || this.advance() then problem = "more conversions than arguments";
    return problem.length == 0;
  }

  proc error(): owned Error do return new owned IllegalArgumentError(chpl_formatComplaint(format, problem));

  proc ref finishAndSend() {
    const isWhole = this.finish();
    text[0].send(chpl_stdout);
    if !isWhole then chpl_failWith(chpl_formatComplaint(format, problem));
  }
}

proc chpl_quoteFormat(format: chpl_textSpan): string {
  var text: chpl_text;
  text.put("\"");
  for i in 0..<format.size do
    if format(i) == 0x0a then text.put("\\n"); else text.putByte(format(i));
  text.put("\"");
  return text.toValue(string);
}

proc chpl_formatComplaint(format: chpl_textSpan, problem: string): string {
  return "bad format " + chpl_quoteFormat(format) + ": " + problem;
}

/* `last` is the position of the byte that does not fit. */
proc chpl_unknownConversion(format: chpl_textSpan, first: int, last: int): string {
  const spelling = chpl_copySpan(string, format.part(first, format.skipCodepoints(last, 1)));
  if format.hasAt(last, "/".chpl_view) then return "the regular expression at '" + spelling + "' can only be read";
  return "unknown conversion '" + spelling + "'";
}

proc writef(fmt) where chpl_isText(fmt.type) {
  var text: chpl_text;
  var formatter = new chpl_formatter(__primitive("address", text), fmt.chpl_view);
  formatter.finishAndSend();
}

proc writef(fmt, const args...?n) where chpl_isText(fmt.type) {
  var text: chpl_text;
  var formatter = new chpl_formatter(__primitive("address", text), fmt.chpl_view);
  for param i in 0..<n do formatter.take(args(i));
  formatter.finishAndSend();
}

proc chpl_format(type t, format: chpl_textSpan, const args...?n): t throws {
  var text: chpl_text;
  var formatter = new chpl_formatter(__primitive("address", text), format);
  for param i in 0..<n do formatter.take(args(i));
  if !formatter.finish() then throw formatter.error();
  if t == string then
    if !text.since(0).isUtf8() then throw new owned DecodeError();
  return text.toValue(t);
}

proc _string.format(const args...): _string throws do return chpl_format(_string, this.chpl_view, (...args));

proc _bytes.format(const args...): _bytes throws do return chpl_format(_bytes, this.chpl_view, (...args));
