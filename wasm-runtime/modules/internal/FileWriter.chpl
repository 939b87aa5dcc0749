// The writer and the serializer that a `serialize` method is given. `stdout` and `stderr` are
// writers too: each of their calls gathers its own text and sends it whole.

record fileWriter {
  param locking: bool = true;
  type serializerType = defaultSerializer;
  /* The text of the call that is under way, or nil to write to `chpl_descriptor`. */
  var chpl_target: chpl_ptr(chpl_text);
  var chpl_descriptor: int;

  inline proc chpl_destination(ref own: chpl_text): chpl_ptr(chpl_text) {
    return if chpl_target == nil then __primitive("address", own) else chpl_target;
  }

  inline proc chpl_finish(const ref own: chpl_text) {
    if own.length > 0 then own.send(chpl_descriptor);
  }

  proc write(const args...?n): void throws {
    var own: chpl_text;
    const text = this.chpl_destination(own);
    for param i in 0..<n do text[0].putValue(args(i));
    this.chpl_finish(own);
  }

  proc writeln(): void throws do this.write("\n");

  proc writeln(const args...?n): void throws {
    var own: chpl_text;
    const text = this.chpl_destination(own);
    for param i in 0..<n do text[0].putValue(args(i));
    text[0].put("\n");
    this.chpl_finish(own);
  }

  proc writef(format): void throws where chpl_isText(format.type) {
    var own: chpl_text;
    var formatter = new chpl_formatter(this.chpl_destination(own), format.chpl_view);
    formatter.finishOrThrow();
    this.chpl_finish(own);
  }

  proc writef(format, const args...?n): void throws where chpl_isText(format.type) {
    var own: chpl_text;
    var formatter = new chpl_formatter(this.chpl_destination(own), format.chpl_view);
    for param i in 0..<n do formatter.take(args(i));
    formatter.finishOrThrow();
    this.chpl_finish(own);
  }

  proc writeLiteral(literal: string): void throws do this.write(literal);
  proc writeLiteral(literal: bytes): void throws do this.write(literal);
  proc writeNewline(): void throws do this.write("\n");
  proc writeString(s: string): void throws do this.write(s);
  proc writeBytes(b: bytes): void throws do this.write(b);
  proc writeCodepoint(codepoint: int): void throws do this.write(codepointToString(codepoint: int(32)));

  proc writeByte(byte: uint(8)): void throws {
    var own: chpl_text;
    const text = this.chpl_destination(own);
    text[0].putByte(byte: int);
    this.chpl_finish(own);
  }

  /* Nothing is held back between calls, so there is nothing to flush. */
  proc flush(): void throws {}
}

record defaultSerializer {
  proc serializeValue(writer, const val): void throws do writer.write(val);

  proc startRecord(writer, name: string, size: int) throws do return chpl_startGroup(writer, "(", ")");
  proc startClass(writer, name: string, size: int) throws do return chpl_startGroup(writer, "{", "}");
  proc startList(writer, size: int) throws do return chpl_startGroup(writer, "[", "]");
  proc startMap(writer, size: int) throws do return chpl_startGroup(writer, "{", "}");

  proc startTuple(writer, size: int) throws {
    return chpl_startGroup(writer, "(", if size == 1 then ",)" else ")");
  }
}

proc chpl_startGroup(writer: fileWriter, opening: string, closing: string): chpl_groupSerializer throws {
  writer.write(opening);
  return new chpl_groupSerializer(writer, closing);
}

/* Writes the comma-separated items of one record, class, tuple, list or map. */
record chpl_groupSerializer {
  var writer: fileWriter;
  var closing: string;
  var isFirst: bool = true;
  /* The group of the child class, while a parent class writes its fields into it. */
  var enclosing: chpl_ptr(bool);

  proc ref separate(): void throws {
    const flag = if enclosing == nil then __primitive("address", isFirst) else enclosing;
    if !flag[0] then writer.write(", ");
    flag[0] = false;
  }

  proc ref writeField(name: string, const field): void throws {
    this.separate();
    writer.write(name, " = ", field);
  }

  proc ref writeElement(const element): void throws {
    this.separate();
    writer.write(element);
  }

  proc ref writeKey(const key): void throws do this.writeElement(key);
  proc ref writeValue(const val): void throws do writer.write(": ", val);

  proc ref startClass(writer: fileWriter, name: string, size: int): chpl_groupSerializer throws {
    const flag = if enclosing == nil then __primitive("address", isFirst) else enclosing;
    return new chpl_groupSerializer(writer, "", true, flag);
  }

  proc endRecord(): void throws do writer.write(closing);
  proc endClass(): void throws do writer.write(closing);
  proc endTuple(): void throws do writer.write(closing);
  proc endList(): void throws do writer.write(closing);
  proc endMap(): void throws do writer.write(closing);
}
