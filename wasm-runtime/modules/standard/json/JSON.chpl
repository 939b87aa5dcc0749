// JSON as a serializer and a deserializer. JSONWriting.chpl and JSONReading.chpl hold their helpers.

private use IO, IOReadChannel, JSONReading, JSONScan, JSONWriting;

type jsonWriter = fileWriter(serializerType = jsonSerializer, ?);
type jsonReader = fileReader(deserializerType = jsonDeserializer, ?);

record jsonSerializer {
  proc ref serializeValue(writer, const val): void throws {
    type t = val.type;
    if chpl_isText(t) then writeQuoted(writer, val.chpl_view);
    else if isEnumType(t) || isRangeType(t) then writer.write(val: string);
    else if isNumericType(t) || isBoolType(t) then chpl_writeScientific(writer, val);
    else if t == nothing then writer.writeLiteral("null");
    else chpl_serializeComposite(val, writer, this, "null");
  }

  proc startRecord(writer, name: string, size: int) throws {
    return chpl_startWriting(writer, "{", "}", ":", quotesNames = true);
  }

  proc startClass(writer, name: string, size: int) throws do return this.startRecord(writer, name, size);
  proc startList(writer, size: int) throws do return chpl_startWriting(writer, "[", "]");
  proc startTuple(writer, size: int) throws do return this.startList(writer, size);
  proc startArray(writer, size: int) throws do return new arrayWriter(writer);

  proc startMap(writer, size: int) throws {
    writer.writeLiteral("{");
    return new mapWriter(writer);
  }
}

record jsonDeserializer {
  proc ref deserializeType(reader, type readType): readType throws {
    beginValue(reader.chpl_channel!);
    return readNew(reader, this, readType);
  }

  proc ref deserializeValue(reader, ref val): void throws {
    beginValue(reader.chpl_channel!);
    readInPlace(reader, this, val);
  }

  proc startRecord(reader, name: string) throws do return startObject(reader);
  proc startClass(reader, name: string) throws do return startObject(reader);
  proc startMap(reader) throws do return new mapReader(reader, openBracket(reader.chpl_channel!, "{"));
  proc startList(reader) throws do return new listReader(reader, openBracket(reader.chpl_channel!, "["));
  proc startTuple(reader) throws do return this.startList(reader);
  proc startArray(reader) throws do return new arrayReader(reader);

  proc chpl_place(reader): string do return reader.chpl_channel!.placeInLines(0);
}

proc toJson(const arg): string throws {
  var text: chpl_text;
  new fileWriter(false, jsonSerializer, __primitive("address", text)).write(arg);
  return text.toValue(string);
}

/* Nothing but white space may follow the value. */
proc fromJson(jsonString: string, type loadType): loadType throws {
  const reader = openStringReader(jsonString, new jsonDeserializer());
  var value = reader.read(loadType);
  expectEnd(reader.chpl_channel!);
  return value;
}
