// How `jsonDeserializer` reads each kind of value, and its helpers for objects, lists, maps and arrays.

private use IO, IOReadChannel, IOScan, JSON, JSONScan;

inline proc readNew(reader, ref deserializer, type t): t throws {
  if chpl_isScannable(t) {
    var made: t;
    readInPlace(reader, deserializer, made);
    return made;
  } else {
    if isNilableClassType(t) then
      if accept(reader.chpl_channel!, "null") then return nil;
    return chpl_deserializeNew(reader, deserializer, t);
  }
}

proc readInPlace(reader, ref deserializer, ref val): void throws {
  type t = val.type;
  const channel = reader.chpl_channel!;
  if isIntegralType(t) {
    val = scanInteger(channel, t);
  } else if isRealType(t) {
    val = scanReal(channel): t;
  } else if chpl_isText(t) {
    scanString(channel, val);
  } else if isBoolType(t) {
    if accept(channel, "true") then val = true;
    else if accept(channel, "false") then val = false;
    else throw malformed(channel, 0, "expected true or false");
  } else if t == nothing {
    if !accept(channel, "null") then throw malformed(channel, 0, "expected null");
  } else if isNumericType(t) {
    nextByte(channel);
    if !chpl_scan(channel, val) then throw malformed(channel, 0, "expected a number");
  } else if isEnumType(t) || isRangeType(t) {
    var text: string;
    scanString(channel, text);
    chpl_parseWhole(reader, text, val, new defaultDeserializer());
  } else if isNilableClassType(t) {
    if accept(channel, "null") then val = nil;
    else chpl_deserializeComposite(reader, deserializer, val);
  } else {
    chpl_deserializeComposite(reader, deserializer, val);
  }
}

/* Reads an item in the reader's own format, which may be one that only borrows these helpers. */
private inline proc readItem(reader, ref item): void throws {
  if reader.deserializerType == jsonDeserializer then readInPlace(reader, reader.deserializer, item);
  else reader.deserializer.deserializeValue(reader, item);
}

private inline proc readItem(reader, type t): t throws {
  if reader.deserializerType == jsonDeserializer then return readNew(reader, reader.deserializer, t);
  else return reader.deserializer.deserializeType(reader, t);
}

proc startObject(reader) throws {
  const channel = reader.chpl_channel!;
  const first = openBracket(channel, "{");
  channel.marks.push(first);
  return new objectReader(reader, first);
}

/* Moves to the value of the member `name`: usually the next, but it may be any of those from the offset `first` on. */
private proc findMember(channel: borrowed chpl_readChannel, first: int, name: chpl_textSpan): bool throws {
  var hasWrapped = channel.offset() == first;
  while true {
    if nextByte(channel) != "}".toByte() {
      startItem(channel, first, "}");
      if scanName(channel, name) then return true;
      skipValue(channel);
    } else if hasWrapped {
      break;
    } else {
      hasWrapped = true;
      channel.cursor = first - channel.base;
    }
  }
  return false;
}

/* Members may come in any order, so a mark keeps the object in the buffer. Those that are not asked for are skipped. */
record objectReader {
  var reader;
  /* The offset of the first member. */
  var first: int;
  /* Whether this is a parent class's view of its child's object. */
  var isParent: bool;

  // A parent class's `deserialize` is given this in place of the deserializer.
  forwarding reader.deserializer;

  inline proc seekField(name: string): void throws {
    if !findMember(reader.chpl_channel!, first, name.chpl_view) then
      throw malformed(reader.chpl_channel!, 0, "the object has no field \"" + name + "\"");
  }

  proc readField(name: string, ref field): void throws {
    this.seekField(name);
    readItem(reader, field);
  }

  proc readField(name: string, type fieldType): fieldType throws {
    this.seekField(name);
    return readItem(reader, fieldType);
  }

  proc chpl_isNext(name: string): bool throws {
    const channel = reader.chpl_channel!;
    defer channel.cursor = first - channel.base;
    return findMember(channel, first, name.chpl_view);
  }

  proc startClass(reader, name: string) throws do return new objectReader(reader, first, true);

  proc endRecord(): void throws {
    if isParent then return;
    reader.chpl_channel!.marks.pop();
    skipMembers(reader.chpl_channel!, first);
  }

  proc endClass(): void throws do this.endRecord();
}

record listReader {
  var reader;
  /* The offset of the first element. */
  var first: int;

  inline proc hasMore(): bool throws do return nextByte(reader.chpl_channel!) != "]".toByte();

  proc readElement(ref element): void throws {
    startElement(reader.chpl_channel!, first);
    readItem(reader, element);
  }

  proc readElement(type eltType): eltType throws {
    startElement(reader.chpl_channel!, first);
    return readItem(reader, eltType);
  }

  proc endList(): void throws do closeList(reader.chpl_channel!);
  proc endTuple(): void throws do this.endList();
}

private inline proc startElement(channel: borrowed chpl_readChannel, first: int): void throws {
  if nextByte(channel) == "]".toByte() then throw malformed(channel, 0, "the list has too few elements");
  startItem(channel, first, "]");
}

private proc closeList(channel: borrowed chpl_readChannel): void throws {
  if nextByte(channel) == ",".toByte() then throw malformed(channel, 0, "the list has too many elements");
  closeBracket(channel, "]");
}

/* A list for each dimension. */
record arrayReader {
  var reader;
  /* The offset of the first item of the latest list, or -1 before the outermost. */
  var first: int = -1;

  proc ref startDim(): void throws {
    if first >= 0 then startElement(reader.chpl_channel!, first);
    first = openBracket(reader.chpl_channel!, "[");
  }

  proc readElement(ref element): void throws {
    startElement(reader.chpl_channel!, first);
    readItem(reader, element);
  }

  proc readElement(type eltType): eltType throws {
    startElement(reader.chpl_channel!, first);
    return readItem(reader, eltType);
  }

  proc endDim(): void throws do closeList(reader.chpl_channel!);
  proc endArray(): void throws {}
}

record mapReader {
  var reader;
  /* The offset of the first entry. */
  var first: int;

  proc hasMore(): bool throws do return nextByte(reader.chpl_channel!) != "}".toByte();

  /* A key that is not a string is JSON within one, except that an enum constant or `bytes` needs no second quotes. */
  proc readKey(ref key): void throws {
    const channel = reader.chpl_channel!;
    startItem(channel, first, "}");
    if key.type == string {
      scanString(channel, key);
    } else {
      var text: string;
      scanString(channel, text);
      if (isEnumType(key.type) || key.type == bytes) && !text.startsWith("\"") then text = toJson(text);
      chpl_parseWhole(reader, text, key, new jsonDeserializer());
    }
    expect(channel, ":");
  }

  proc readKey(type keyType): keyType throws {
    var key: keyType;
    this.readKey(key);
    return key;
  }

  proc readValue(ref value): void throws do readItem(reader, value);
  proc readValue(type valType): valType throws do return readItem(reader, valType);
  proc endMap(): void throws do closeBracket(reader.chpl_channel!, "}");
}
