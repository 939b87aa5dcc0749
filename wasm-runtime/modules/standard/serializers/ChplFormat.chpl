// Values as Chapel's own syntax spells them: `new point(x = 1)`, `["a" => color.red]`, `[1, 2; 3, 4]`.

private use IO, IOReadChannel, IOScan;

private param quote = 0x22;
private param backslash = 0x5c;
private param escapeLetters = "\"\\'?abfnrtv";
private param escapeMeanings = "\"\\'?\x07\x08\f\n\r\t\x0b";

record chplSerializer {
  proc ref serializeValue(writer, const val): void throws {
    type t = val.type;
    if chpl_isText(t) {
      writeQuoted(writer, val.chpl_view, t == bytes);
    } else if isEnumType(t) {
      writer.writeLiteral(t: string + "." + val: string);
    } else if isNumericType(t) || isBoolType(t) {
      chpl_writeScientific(writer, val);
    } else if isDomainType(t) {
      var group = chpl_startWriting(writer, "{", "}");
      chpl_writeIndices(group, val);
      group.endList();
    } else {
      chpl_serializeComposite(val, writer, this, "nil");
    }
  }

  proc startRecord(writer, name: string, size: int) throws {
    return chpl_startWriting(writer, "new " + name + "(", ")");
  }

  proc startClass(writer, name: string, size: int) throws do return this.startRecord(writer, name, size);
  proc startTuple(writer, size: int) throws do return new defaultSerializer().startTuple(writer, size);
  proc startList(writer, size: int) throws do return chpl_startWriting(writer, "[", "]");
  proc startMap(writer, size: int) throws do return chpl_startWriting(writer, "[", "]", " => ");

  proc startArray(writer, size: int) throws {
    writer.writeLiteral("[");
    return new arrayWriter(writer);
  }
}

private proc writeQuoted(writer, contents: chpl_textSpan, isBytes: bool): void throws {
  ref text = writer.chpl_enter();
  text.put(if isBytes then "b\"" else "\"");
  for i in 0..<contents.size {
    const c = contents(i);
    const position = escapeMeanings.chpl_view.findByte(c);
    if c >= 0x20 && c != quote && c != backslash && c != 0x7f && (c < 0x80 || !isBytes) {
      text.putByte(c);
    } else if position < escapeMeanings.numBytes {
      text.putByte(backslash);
      text.putByte(escapeLetters.chpl_view(position));
    } else {
      text.put("\\x");
      new chpl_conversion(base = 16).putPowerDigits(text, c: uint, 2);
    }
  }
  text.put("\"");
  writer.chpl_leave();
}

/* A comma within a row; otherwise a semicolon for each dimension that has ended. */
private record arrayWriter {
  var writer;
  var isFirst: bool = true;
  var endedDimensions: int;

  proc startDim(size: int): void throws {}
  proc ref endDim(): void throws do endedDimensions += 1;
  proc endArray(): void throws do writer.writeLiteral("]");

  proc ref writeElement(const element): void throws {
    if !isFirst then writer.writeLiteral(if endedDimensions == 0 then ", " else ";" * endedDimensions + "\n ");
    (isFirst, endedDimensions) = (false, 0);
    writer.write(element);
  }
}

record chplDeserializer {
  proc ref deserializeType(reader, type readType): readType throws do return chpl_readTextType(reader, this, readType);

  proc ref deserializeValue(reader, ref val): void throws {
    if chpl_isText(val.type) {
      readQuoted(reader, val);
    } else if isDomainType(val.type) {
      var group = chpl_startReading(reader, "{", "}");
      chpl_readIndices(group, val);
      group.endList();
    } else {
      chpl_readTextValue(reader, this, val);
    }
  }

  proc startRecord(reader, name: string) throws {
    reader.readLiteral("new");
    reader.readLiteral(name);
    return chpl_startReading(reader, "(", ")");
  }

  proc startClass(reader, name: string) throws do return this.startRecord(reader, name);
  proc startTuple(reader) throws do return chpl_startReading(reader, "(", ")");
  proc startList(reader) throws do return chpl_startReading(reader, "[", "]");
  proc startMap(reader) throws do return chpl_startReading(reader, "[", "]", "=>");
  proc startArray(reader) throws do return new arrayReader(this.startList(reader));
}

private proc readQuoted(reader, ref val): void throws {
  const channel = reader.chpl_channel!;
  var k = chpl_pastSpace(channel, 0);
  if val.type == bytes && channel.peek(k) == "b".toByte() then k += 1;
  const closing = channel.peek(k);
  if closing != quote && closing != "'".toByte() {
    channel.refuse(k, "missing opening quote");
    throw channel.failure(val.type: string);
  }
  var text: chpl_text;
  k += 1;
  while channel.peek(k) != closing {
    const c = channel.peek(k);
    if c == chpl_endOfInput then throw chpl_badValue(reader, val.type: string, "missing closing quote");
    if c != backslash {
      text.putByte(c);
      k += 1;
    } else if channel.peek(k + 1) == "x".toByte() {
      const (high, low) = (chpl_digitValue(channel.peek(k + 2)), chpl_digitValue(channel.peek(k + 3)));
      if max(high, low) >= 16 then throw chpl_badValue(reader, val.type: string, "\\x needs two hexadecimal digits");
      text.putByte(16 * high + low);
      k += 4;
    } else {
      const position = escapeLetters.chpl_view.findByte(channel.peek(k + 1));
      if position == escapeLetters.numBytes then throw chpl_badValue(reader, val.type: string, "unknown escape");
      text.putByte(escapeMeanings.chpl_view(position));
      k += 2;
    }
  }
  channel.assign(val, text.since(0));
  channel.cursor += k + 1;
}

private record arrayReader {
  forwarding var elements;

  proc startDim(): void throws {}
  proc endDim(): void throws do elements.reader.matchLiteral(";");
  proc endArray(): void throws do elements.endList();
}
