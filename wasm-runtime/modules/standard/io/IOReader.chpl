// `fileReader`: its position, its lock, and reading values, literals and single bytes.

public use IOLines, IOReadFormat, IOBinary;
private use IOStorage, IOReadChannel, IOScan, IODeserializer, OS, OS.POSIX;

/* Copies of a reader are the same reader. */
record fileReader {
  param locking: bool;
  type deserializerType = defaultDeserializer;
  var chpl_channel: shared chpl_readChannel?;
  var chpl_deserializer: chpl_boxType(deserializerType);

  proc const deserializer ref do return chpl_unboxed(chpl_deserializer);

  proc withDeserializer(type deserializerType) {
    var made: deserializerType;
    return this.withDeserializer(made);
  }

  proc withDeserializer(in deserializer) {
    return new fileReader(locking, deserializer.type, chpl_channel, chpl_boxed(deserializer));
  }

  /* The reader that a deserializer is given. */
  proc chpl_unlocked() do return new fileReader(false, deserializerType, chpl_channel, chpl_deserializer);

  /* The position for an error message, in the terms of the reader's format. */
  proc chpl_place(): string {
    if __primitive("declaresMethod", deserializerType, "chpl_place") then return this.deserializer.chpl_place(this);
    else return chpl_channel!.place();
  }

  /* Every call that reads is bracketed by this and `unlock`. */
  inline proc chpl_enter(): borrowed chpl_readChannel {
    if chpl_channel == nil then chpl_failWith("a fileReader is used before it is opened");
    if locking then chpl_channel!.lock.acquire();
    return chpl_channel!.borrow();
  }

  proc lock(): void throws do this.chpl_enter();

  inline proc unlock() {
    if locking then chpl_channel!.lock.release();
  }

  proc close(): void throws {
    this.chpl_enter().close();
    this.unlock();
  }

  proc isClosed(): bool do return chpl_channel == nil || chpl_channel!.isClosed;

  proc getFile() {
    use IOFile;
    defer this.unlock();
    return new file(this.chpl_enter().storage);
  }

  proc serialize(writer, ref serializer) throws {
    compilerError("a 'fileReader' cannot be written; write what it reads");
  }

  // The position

  proc offset(): int {
    defer this.unlock();
    return this.chpl_enter().offset();
  }

  proc mark(): int throws {
    const channel = this.chpl_enter();
    defer this.unlock();
    channel.marks.push(channel.offset());
    return channel.offset();
  }

  proc revert() {
    this.chpl_enter().revert();
    this.unlock();
  }

  proc commit() {
    this.chpl_enter().marks.pop();
    this.unlock();
  }

  proc seek(region: range(?)): void throws {
    const channel = this.chpl_enter();
    defer this.unlock();
    channel.seek(chpl_regionBounds(region));
  }

  proc advance(amount: int): void throws {
    const channel = this.chpl_enter();
    defer this.unlock();
    if amount < 0 then throw new owned IllegalArgumentError("amount", "must not be negative");
    if channel.skip(amount) < amount then throw channel.endError("past " + amount: string + " bytes");
  }

  proc atEOF(): bool throws {
    const channel = this.chpl_enter();
    defer this.unlock();
    const hasMore = channel.has(1);
    channel.check();
    return !hasMore;
  }

  /* Halts if anything but white space is left. */
  proc assertEOF(errStr: string = "- Not at EOF") {
    const channel = this.chpl_enter();
    defer this.unlock();
    if channel.peek(chpl_pastSpace(channel, 0)) != chpl_endOfInput then
      try! notAtEnd(errStr + " " + channel.place());
  }

  // Values

  /* False if the input has ended before the value. */
  inline proc chpl_read(channel: borrowed chpl_readChannel, ref x): bool throws {
    if deserializerType == defaultDeserializer && chpl_isScannable(x.type) {
      if chpl_scan(channel, x) then return true;
      if channel.hasEnded() then return false;
      throw channel.failure(x.type: string);
    } else {
      return this.chpl_deserialize(channel, x);
    }
  }

  proc chpl_deserialize(channel: borrowed chpl_readChannel, ref x): bool throws {
    const (nesting, marks) = (channel.nesting, channel.marks.count);
    defer channel.nesting = nesting;
    defer channel.dropMarksAbove(marks);
    try {
      this.deserializer.deserializeValue(this.chpl_unlocked(), x);
    } catch ended: EofError {
      return false;
    }
    return true;
  }

  proc chpl_readType(channel: borrowed chpl_readChannel, type t): t throws {
    if deserializerType == defaultDeserializer && chpl_isScannable(t) {
      var x: t;
      if !chpl_scan(channel, x) then throw channel.failure(t: string);
      return x;
    } else {
      const (nesting, marks) = (channel.nesting, channel.marks.count);
      defer channel.nesting = nesting;
      defer channel.dropMarksAbove(marks);
      return this.deserializer.deserializeType(this.chpl_unlocked(), t);
    }
  }

  proc chpl_readTypes(channel: borrowed chpl_readChannel, type t, type rest...) throws {
    if rest.size == 1 then return (this.chpl_readType(channel, t), this.chpl_readType(channel, rest(0)));
    else return (this.chpl_readType(channel, t), (...this.chpl_readTypes(channel, (...rest))));
  }

  proc read(ref args...?n): bool throws {
    const channel = this.chpl_enter();
    defer this.unlock();
    for param i in 0..<n do
      if !this.chpl_read(channel, args(i)) then return false;
    return true;
  }

  /* A value, or a tuple of several. */
  proc read(type t...?n) throws {
    const channel = this.chpl_enter();
    defer this.unlock();
    if n == 1 then return this.chpl_readType(channel, t(0));
    else return this.chpl_readTypes(channel, (...t));
  }

  /* Skips the rest of the line. */
  proc readln(): bool throws {
    const channel = this.chpl_enter();
    defer this.unlock();
    const isFound = channel.has(1);
    channel.skip(channel.findByte(0x0a, 0) + 1);
    channel.check();
    return isFound;
  }

  proc readln(ref args...): bool throws {
    this.chpl_enter();
    defer this.unlock();
    if !this.read((...args)) then return false;
    this.readln();
    return true;
  }

  proc readln(type t...) throws {
    this.chpl_enter();
    defer this.unlock();
    const values = this.read((...t));
    this.readln();
    return values;
  }

  // Literals

  proc matchLiteral(literal, ignoreWhitespace: bool = true): bool throws where chpl_isText(literal.type) {
    const channel = this.chpl_enter();
    defer this.unlock();
    const isFound = chpl_scanLiteral(channel, literal.chpl_view, !ignoreWhitespace);
    channel.check();
    return isFound;
  }

  proc readLiteral(literal, ignoreWhitespace: bool = true): void throws where chpl_isText(literal.type) {
    const channel = this.chpl_enter();
    defer this.unlock();
    if !chpl_scanLiteral(channel, literal.chpl_view, !ignoreWhitespace) then
      throw channel.failure(chpl_describeLiteral(literal.chpl_view));
  }

  proc matchNewline(): bool throws do return this.matchLiteral("\n");
  proc readNewline(): void throws do this.readLiteral("\n");

  // Bytes, codepoints and bits

  proc readByte(ref b: uint(8)): bool throws {
    const channel = this.chpl_enter();
    defer this.unlock();
    const c = channel.peek(0);
    if c == chpl_endOfInput {
      channel.check();
      return false;
    }
    channel.cursor += 1;
    b = c: uint(8);
    return true;
  }

  proc readByte(): uint(8) throws {
    var b: uint(8);
    if !this.readByte(b) then throw chpl_channel!.endError("a byte");
    return b;
  }

  proc readCodepoint(ref c: int): bool throws {
    const channel = this.chpl_enter();
    defer this.unlock();
    const isFound = chpl_scanCodepoint(channel, c);
    channel.check();
    return isFound;
  }

  proc readCodepoint(): int throws {
    var c: int;
    if !this.readCodepoint(c) then throw chpl_channel!.endError("a codepoint");
    return c;
  }

  proc readBits(ref x: integral, numBits: int): bool throws {
    const channel = this.chpl_enter();
    defer this.unlock();
    if numBits < 0 || numBits > __primitive("bits", x.type) then
      throw new owned IllegalArgumentError("numBits", "does not fit " + x.type: string);
    var bits: uint;
    const isFound = channel.takeBits(bits, numBits);
    channel.check();
    if isFound then x = bits: x.type;
    return isFound;
  }

  proc readBits(type resultType, numBits: int): resultType throws {
    var x: resultType;
    if !this.readBits(x, numBits) then throw chpl_channel!.endError("bits");
    return x;
  }
}

private proc notAtEnd(details: string): void throws {
  throw chpl_fileError(EIO, "assert failed " + details);
}

proc chpl_describeLiteral(literal: chpl_textSpan): string {
  if literal.equals("\n") then return "a newline";
  return if literal.isUtf8() then "\"" + chpl_copySpan(string, literal) + "\"" else "a literal";
}

proc chpl_makeReader(param locking: bool, storage: shared chpl_storage, bounds: 2*int, in deserializer) {
  return new fileReader(locking, deserializer.type, new shared chpl_readChannel(storage, bounds),
                        chpl_boxed(deserializer));
}
