// The default deserializer, which reads what the default serializer writes.

public use IOComposite;
private use IOReadChannel, IOScan;

record defaultDeserializer {
  proc chpl_defaultLayout() {}

  proc ref deserializeType(reader, type readType): readType throws do return chpl_readTextType(reader, this, readType);
  proc ref deserializeValue(reader, ref val): void throws do chpl_readTextValue(reader, this, val);

  proc startRecord(reader, name: string) throws do return chpl_startReading(reader, "(", ")");
  proc startClass(reader, name: string) throws do return chpl_startReading(reader, "{", "}");
  proc startTuple(reader) throws do return chpl_startReading(reader, "(", ")");
  proc startList(reader) throws do return chpl_startReading(reader, "[", "]");
  proc startMap(reader) throws do return chpl_startReading(reader, "{", "}");
  proc startArray(reader) throws do return new chpl_arrayDeserializer(reader);
}

/* `deserializeValue` and `deserializeType`, for a format that spells simple values and `nil` as the default does. */
proc chpl_readTextValue(reader, ref deserializer, ref val): void throws {
  if chpl_isScannable(val.type) {
    const channel = reader.chpl_enter();
    defer reader.unlock();
    if !chpl_scan(channel, val) then throw channel.failure(val.type: string);
  } else if isNilableClassType(val.type) {
    if reader.matchLiteral("nil") then val = nil;
    else chpl_deserializeComposite(reader, deserializer, val);
  } else {
    chpl_deserializeComposite(reader, deserializer, val);
  }
}

proc chpl_readTextType(reader, ref deserializer, type t): t throws {
  if isNilableClassType(t) then
    if reader.matchLiteral("nil") then return nil;
  return chpl_deserializeNew(reader, deserializer, t);
}

/* `joint` stands between a key and its value. */
proc chpl_startReading(reader, opening: string, closing: string, joint: string = ":") throws {
  reader.readLiteral(opening);
  reader.chpl_channel!.nesting += 1;
  return new chpl_groupDeserializer(reader, closing, joint);
}

/* Reads the comma-separated items of one record, class, tuple, list or map. */
record chpl_groupDeserializer {
  var reader;
  /* Empty for a parent class, whose fields are in its child's group. */
  var closing: string;
  var joint: string;

  // A parent class's `deserialize` is given this in place of the deserializer.
  forwarding reader.deserializer;

  /* The comma after the item is taken with it. */
  proc readElement(ref element): void throws {
    if !reader.read(element) then throw reader.chpl_channel!.endError(element.type: string);
    reader.matchLiteral(",");
  }

  proc readElement(type eltType): eltType throws {
    const element = reader.read(eltType);
    reader.matchLiteral(",");
    return element;
  }

  proc chpl_isNext(name: string): bool {
    const channel = reader.chpl_channel!;
    const k = chpl_pastSpace(channel, 0);
    return channel.matchesAt(k, name.chpl_view) &&
        channel.matchesAt(chpl_pastSpace(channel, k + name.numBytes), "=".chpl_view);
  }

  proc readName(name: string): void throws {
    reader.readLiteral(name);
    reader.readLiteral("=");
  }

  proc readField(name: string, ref field): void throws {
    this.readName(name);
    this.readElement(field);
  }

  proc readField(name: string, type fieldType): fieldType throws {
    this.readName(name);
    return this.readElement(fieldType);
  }

  proc readKey(type keyType): keyType throws {
    reader.chpl_channel!.isAtKey = true;
    defer reader.chpl_channel!.isAtKey = false;
    const key = reader.read(keyType);
    reader.readLiteral(joint);
    return key;
  }

  proc readKey(ref key): void throws do key = this.readKey(key.type);
  proc readValue(ref value): void throws do this.readElement(value);
  proc readValue(type valType): valType throws do return this.readElement(valType);

  proc hasMore(): bool throws {
    const channel = reader.chpl_channel!;
    const k = chpl_pastSpace(channel, 0);
    return channel.peek(k) != chpl_endOfInput && !channel.matchesAt(k, closing.chpl_view);
  }

  proc startClass(reader, name: string) throws do return new chpl_groupDeserializer(reader, "", joint);

  proc finish(): void throws {
    if closing.isEmpty() then return;
    reader.readLiteral(closing);
    reader.chpl_channel!.nesting -= 1;
  }

  proc endRecord(): void throws do this.finish();
  proc endClass(): void throws do this.finish();
  proc endTuple(): void throws do this.finish();
  proc endList(): void throws do this.finish();
  proc endMap(): void throws do this.finish();
}

/* Any white space may lie between the elements. */
record chpl_arrayDeserializer {
  var reader;

  proc readElement(ref element): void throws {
    if !reader.read(element) then throw reader.chpl_channel!.endError(element.type: string);
  }

  proc readElement(type eltType): eltType throws do return reader.read(eltType);
  proc startDim(): void throws {}
  proc endDim(): void throws {}
  proc endArray(): void throws {}
}
