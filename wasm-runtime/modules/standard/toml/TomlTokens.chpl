// A cursor in TOML text, and its smallest parts: white space, comments, keys and strings.

private use TomlValue;

/* Of tables and arrays within one another. */
param maxDepth = 200;
param tooDeep = "The data nests more than " + maxDepth: string + " deep";

// What a backslash and each letter stand for.
param escapeLetters = "btnfr\"\\";
param escapedCharacters = "\x08\t\n\f\r\"\\";

private param newline = 0x0a;

proc isControl(c: int): bool do return (c < 0x20 && c != 0x09) || c == 0x7f;
proc isBareKeyCharacter(c: int): bool do return chpl_digitValue(c) < 36 || c == "_".toByte() || c == "-".toByte();

record tokenizer {
  var text: chpl_textSpan;
  var position: int;

  proc peek(k: int = 0): int do return if position + k < text.size then text(position + k) else -1;
  proc sees(word: string): bool do return text.hasAt(position, word.chpl_view);

  proc ref accept(word: string): bool {
    if !this.sees(word) then return false;
    position += word.numBytes;
    return true;
  }

  proc errorAt(place: int, problem: string, namesColumn: bool = true): owned Error {
    var (line, lineStart) = (1, 0);
    for i in 0..<place do
      if text(i) == newline then (line, lineStart) = (line + 1, i + 1);
    const column = text.part(lineStart, place).countCodepoints() + 1;
    const ending = if namesColumn then " (column " + column: string + ")" else "";
    return new owned TomlError("Line " + line: string + ": " + problem + ending, line, column);
  }

  proc expected(what: string): owned Error {
    const c = this.peek();
    const found = if c < 0 then "the end of the input"
                  else if c == newline || this.sees("\r\n") then "the end of the line"
                  else if c == 0x0d then "a carriage return with no line feed"
                  else if text.codepointAt(position) == 0xa0 then "a no-break space"
                  else if isControl(c) then "the control character " + c: string
                  else "'" + chpl_copySpan(string, text.part(position, position + chpl_sequenceSize(c))) + "'";
    return this.errorAt(position, "Expected " + what + ", but found " + found);
  }

  proc ref expect(word: string): void throws {
    if !this.accept(word) then throw this.expected("'" + word + "'");
  }

  /* Drops a byte-order mark, and refuses text that is not UTF-8. */
  proc ref start(): void throws {
    if text.hasAt(0, b"\xef\xbb\xbf".chpl_view) then text = text.part(3, text.size);
    var i = 0;
    while i < text.size {
      const size = text.checkSequence(i);
      if size < 0 then throw this.errorAt(i, "The input is not UTF-8; save it in that encoding");
      i += size;
    }
  }

  proc ref skipSpaces() {
    while this.peek() == 0x20 || this.peek() == 0x09 do position += 1;
  }

  proc ref acceptNewline(): bool do return this.accept("\n") || this.accept("\r\n");

  /* Skips spaces and a comment, and says whether the line ends there. */
  proc ref endsLine(): bool {
    this.skipSpaces();
    if this.accept("#") then
      while position < text.size && !isControl(this.peek()) do position += 1;
    return position == text.size || this.acceptNewline();
  }

  proc ref skipBlankLines() {
    while position < text.size && this.endsLine() {}
  }

  proc seesString(): bool do return this.sees("\"") || this.sees("'");

  /* One part of a dotted key, with the spaces around it. */
  proc ref readKey(): string throws {
    this.skipSpaces();
    const first = position;
    while isBareKeyCharacter(this.peek()) do position += 1;
    if position == first && !this.seesString() then throw this.expected("a key");
    const key = if position > first then chpl_copySpan(string, text.part(first, position)) else this.readString(false);
    this.skipSpaces();
    return key;
  }

  /* A string in either kind of quote. A line break within one always becomes `\n`. */
  proc ref readString(mayBeLong: bool): string throws {
    const (first, quote) = (position, this.peek());
    const isLong = mayBeLong && this.peek(1) == quote && this.peek(2) == quote;
    position += if isLong then 3 else 1;
    if isLong then this.acceptNewline();
    var value: chpl_text;
    while true {
      const c = this.peek();
      if c == quote {
        // Up to two quotes may stand just inside the three that close.
        var count = 1;
        while isLong && count < 5 && this.peek(count) == quote do count += 1;
        position += count;
        value.insert(value.length, quote, if !isLong then 0 else count % 3);
        if !isLong || count >= 3 then break;
      } else if quote == "\"".toByte() && this.accept("\\") {
        this.readEscape(value, isLong);
      } else if c < 0 || this.acceptNewline() {
        if c < 0 || !isLong then throw this.errorAt(first, "The string is not closed");
        value.putByte(newline);
      } else {
        if isControl(c) then throw this.expected("text");
        value.putByte(c);
        position += 1;
      }
    }
    return value.toValue(string);
  }

  /* After the backslash. */
  proc ref readEscape(ref value: chpl_text, isLong: bool): void throws {
    const first = position - 1;
    const (letters, escaped): 2*string = (escapeLetters, escapedCharacters);
    const k = letters.chpl_view.findByte(this.peek());
    if k < letters.numBytes {
      value.putByte(escaped.byte(k));
      position += 1;
    } else if this.peek() | 0x20 == "u".toByte() {
      const count = if this.sees("u") then 4 else 8;
      var c = 0;
      position += 1;
      for 1..count {
        if chpl_digitValue(this.peek()) >= 16 then throw this.expected("a hexadecimal digit");
        c = 16 * c + chpl_digitValue(this.peek());
        position += 1;
      }
      if c > 0x10ffff || (c >= 0xd800 && c <= 0xdfff) then
        throw this.errorAt(first, "The escape is not a Unicode character");
      value.putCodepoint(c);
    } else {
      this.skipSpaces();
      if !isLong || !this.acceptNewline() then
        throw this.errorAt(first, "Unknown escape; write \\\\ for a backslash, or use single quotes");
      do this.skipSpaces(); while this.acceptNewline();
    }
  }
}
