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
        var fresh: chpl_conversion;
        isPending = fresh.parse(format, position);
        conversion = fresh;
        if !isPending {
          const spelling = format.part(first, format.skipCodepoints(position, 1));
          problem = "unknown or unsupported conversion '" + chpl_copySpan(string, spelling) + "'";
        }
        return isPending;
      }
    }
    return false;
  }

  proc ref take(const x): void {
    if problem.length > 0 then return;
    if !isPending && !this.advance() {
      if problem.length == 0 then problem = "more arguments than conversions";
    } else if conversion.needsWidth || conversion.needsPrecision {
      if isIntegralType(x.type) then conversion.supply(x: int);
      else problem = "'*' needs an integer, not a value of type " + x.type: string;
    } else {
      isPending = false;
      if !conversion.apply(text[0], x) then
        problem = "'%" + codepointToString(conversion.letter: int(32)) +
                  "' cannot write a value of type " + x.type: string;
    }
  }

  /* Copies the text after the last conversion, and says whether all went well. */
  proc ref finish(): bool {
    if problem.length > 0 then return false;
    if isPending || this.advance() then problem = "more conversions than arguments";
    return problem.length == 0;
  }

  proc complaint(): string {
    return "bad format \"" + chpl_copySpan(string, format) + "\": " + problem;
  }

  proc ref finishOrThrow(): void throws {
    if !this.finish() then throw new owned IllegalArgumentError(this.complaint());
  }

  proc ref finishAndSend() {
    const isWhole = this.finish();
    text[0].send(chpl_stdout);
    if !isWhole then chpl_failWith(this.complaint());
  }
}

proc writef(format) where chpl_isText(format.type) {
  var text: chpl_text;
  var formatter = new chpl_formatter(__primitive("address", text), format.chpl_view);
  formatter.finishAndSend();
}

proc writef(format, const args...?n) where chpl_isText(format.type) {
  var text: chpl_text;
  var formatter = new chpl_formatter(__primitive("address", text), format.chpl_view);
  for param i in 0..<n do formatter.take(args(i));
  formatter.finishAndSend();
}

proc chpl_format(type t, format: chpl_textSpan, const args...?n): t throws {
  var text: chpl_text;
  var formatter = new chpl_formatter(__primitive("address", text), format);
  for param i in 0..<n do formatter.take(args(i));
  formatter.finishOrThrow();
  if t == string then
    if !text.since(0).isUtf8() then throw new owned DecodeError();
  return text.toValue(t);
}

proc _string.format(const args...): _string throws do return chpl_format(_string, this.chpl_view, (...args));

proc _bytes.format(const args...): _bytes throws do return chpl_format(_bytes, this.chpl_view, (...args));
