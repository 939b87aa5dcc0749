// Numbers as their bytes: `writeBinary`, `readBinary`, and the binary serializer and deserializer.

private use IOReader, IOReadChannel, IODeserializer, OS;

/* WebAssembly is little-endian. */
enum endianness { native = 0, big = 1, little = 2 }

private proc isPlain(type t) param: bool do return isNumericType(t) || isBoolType(t);

/* A complex number is two reals, each in the order asked for. */
private proc reverseParts(start: chpl_ptr(uint(8)), type t) {
  param size = __primitive("sizeOf", t);
  param part = if isComplexType(t) then size / 2 else size;
  for param first in 0..<size by part do
    for param i in 0..<part / 2 do start[first + i] <=> start[first + part - 1 - i];
}

private inline proc putPlain(ref text: chpl_text, x, endian: endianness) {
  const place = text.reserve(__primitive("sizeOf", x.type));
  (place: chpl_ptr(x.type))[0] = x;
  if endian == endianness.big then reverseParts(place, x.type);
  text.length += __primitive("sizeOf", x.type);
}

proc chpl_writeBinary(writer, const arg, endian: endianness): void throws {
  ref text = writer.chpl_enter();
  if isPlain(arg.type) {
    putPlain(text, arg, endian);
  } else if chpl_isText(arg.type) {
    text.putSpan(arg.chpl_view);
  } else if isArrayType(arg.type) {
    if !isPlain(arg.eltType) then compilerError("'writeBinary' takes only arrays of numbers");
    for x in arg do putPlain(text, x, endian);
  } else {
    compilerError("'writeBinary' cannot write a value of type '", arg.type: string, "'");
  }
  writer.chpl_leave();
}

/* False at the end of the input. */
private inline proc takePlain(channel: borrowed chpl_readChannel, ref x, endian: endianness): bool throws {
  param size = __primitive("sizeOf", x.type);
  if channel.peek(size - 1) == chpl_endOfInput then return refuseShort(channel, x.type: string);
  if isBoolType(x.type) then x = channel.peek(0) != 0;
  else x = ((channel.buffer + channel.cursor): chpl_ptr(x.type))[0];
  if endian == endianness.big then reverseParts(__primitive("address", x): chpl_ptr(uint(8)), x.type);
  channel.cursor += size;
  return true;
}

private proc refuseShort(channel: borrowed chpl_readChannel, typeName: string): bool throws {
  channel.check();
  if channel.available() > 0 then
    throw new owned UnexpectedEofError("while reading " + typeName + " " + channel.place());
  return false;
}

proc fileReader.readBinary(ref arg, endian: endianness = endianness.native): bool throws where isPlain(arg.type) {
  const channel = this.chpl_enter();
  defer this.unlock();
  return takePlain(channel, arg, endian);
}

/* Returns how many elements were read. */
proc fileReader.readBinary(ref data: [], endian: endianness = endianness.native): int throws {
  if !isPlain(data.eltType) then compilerError("'readBinary' takes only arrays of numbers");
  const channel = this.chpl_enter();
  defer this.unlock();
  var count = 0;
  for x in data {
    if !takePlain(channel, x, endian) then break;
    count += 1;
  }
  return count;
}

/* The memory of as many whole elements at `ptr` as fit in `size` bytes, which is the value of `formal`. */
proc chpl_wholeElements(ptr, size: int, formal: string): chpl_textSpan throws {
  if size < 0 then throw new owned IllegalArgumentError(formal, "must not be negative");
  if ptr == nil && size > 0 then throw new owned IllegalArgumentError("ptr", "must not be nil");
  param elementSize = if ptr.eltType == void then 1 else __primitive("sizeOf", ptr.eltType);
  return new chpl_textSpan(ptr: chpl_ptr(uint(8)), size - size % elementSize);
}

/* Returns how many bytes were read. */
proc fileReader.readBinary(ptr, maxBytes: int): int throws where __primitive("typeKind", ptr.type) == "pointer" {
  const channel = this.chpl_enter();
  defer this.unlock();
  const room = chpl_wholeElements(ptr, maxBytes, "maxBytes");
  var count = 0;
  while count < room.size && channel.has(1) {
    const step = min(room.size - count, channel.available());
    __primitive("copy", room.start + count, channel.span(0, step).start, step);
    channel.cursor += step;
    count += step;
  }
  channel.check();
  return count;
}

proc fileReader.readBinary(ref s: string, maxSize: int): bool throws do return this.readString(s, maxSize);
proc fileReader.readBinary(ref b: bytes, maxSize: int): bool throws do return this.readBytes(b, maxSize);

// A list, map or domain starts with its size as an `int`, and an enum constant is its position as one. A range is the
// bounds that its type has and, if it is strided, its stride, whether it is aligned, and its alignment. Everything
// else is its parts, with nothing between. ObjectSerialization adds the sizes of text, and a mark for `nil`.

record binarySerializer {
  const endian: endianness = endianness.native;
  forwarding var chpl_groups: chpl_binaryGroupWriter;

  proc ref serializeValue(writer, const val): void throws do chpl_serializeBinary(writer, this, val);
}

proc chpl_serializeBinary(writer, ref serializer, const val): void throws {
  type t = val.type;
  if isPlain(t) || chpl_isText(t) {
    writer.writeBinary(val, serializer.endian);
  } else if isEnumType(t) {
    writer.writeBinary(__primitive("enumOrdinal", val), serializer.endian);
  } else if isRangeType(t) {
    if val.hasLowBound() then writer.write(val.lowBound);
    if val.hasHighBound() then writer.write(val.highBound);
    if val.strides != strideKind.one {
      writer.write(val.stride: int, val.isAligned());
      if val.isAligned() then writer.write(val.alignment);
    }
  } else {
    chpl_serializeComposite(val, writer, serializer, "\x00");
  }
}

record chpl_binaryGroupWriter {
  proc startRecord(writer, name: string, size: int) throws do return new chpl_binaryWriting(writer);
  proc startClass(writer, name: string, size: int) throws do return new chpl_binaryWriting(writer);
  proc startTuple(writer, size: int) throws do return new chpl_binaryWriting(writer);
  proc startArray(writer, size: int) throws do return new chpl_binaryWriting(writer);
  proc startMap(writer, size: int) throws do return this.startList(writer, size);

  proc startList(writer, size: int) throws {
    writer.write(size);
    return new chpl_binaryWriting(writer);
  }
}

/* The ends of groups, which the binary form does not mark. */
record chpl_unmarked {
  proc startDim(size: int = 0): void throws {}
  proc endDim(): void throws {}
  proc endRecord(): void throws {}
  proc endClass(): void throws {}
  proc endTuple(): void throws {}
  proc endArray(): void throws {}
  proc endList(): void throws {}
  proc endMap(): void throws {}
}

record chpl_binaryWriting {
  var writer;
  forwarding var ends: chpl_unmarked;
  forwarding writer.serializer;

  proc writeField(name: string, const field): void throws do writer.write(field);
  proc writeElement(const element): void throws do writer.write(element);
  proc writeBulkElements(data, numElements: int): void throws do for i in 0..<numElements do writer.write(data[i]);
  proc writeKey(const key): void throws do writer.write(key);
  proc writeValue(const val): void throws do writer.write(val);
}

record binaryDeserializer {
  const endian: endianness = endianness.native;
  forwarding var chpl_groups: chpl_binaryGroupReader;

  proc ref deserializeType(reader, type readType): readType throws {
    return chpl_deserializeNew(reader, this, readType);
  }

  proc ref deserializeValue(reader, ref val): void throws {
    if chpl_isText(val.type) then
      throw new owned IllegalArgumentError("binaryDeserializer cannot read '" + val.type: string +
          "', whose size is not stored; use readBinary, or ObjectSerialization's objectDeserializer" +
          " (with wideSizes=true if each size was stored in 8 bytes)");
    else chpl_deserializeBinary(reader, this, val);
  }
}

/* Any value but text. */
proc chpl_deserializeBinary(reader, ref deserializer, ref val): void throws {
  type t = val.type;
  if isPlain(t) {
    if !reader.readBinary(val, deserializer.endian) then throw reader.chpl_channel!.endError(t: string);
  } else if isEnumType(t) {
    val = __primitive("enumAt", t, chpl_readCount(reader, t.size, t: string));
  } else if isRangeType(t) {
    var group = deserializer.startTuple(reader);
    var parts: chpl_rangeParts(val.idxType);
    if val.hasLowBound() then group.readElement(parts.low);
    if val.hasHighBound() then group.readElement(parts.high);
    if val.strides != strideKind.one {
      group.readElement(parts.stride);
      group.readElement(parts.isAligned);
      if parts.isAligned then group.readElement(parts.alignment);
    }
    parts.assignTo(val, reader);
  } else {
    chpl_deserializeComposite(reader, deserializer, val);
  }
}

/* A size or a position, which must be less than `bound`. */
proc chpl_readCount(reader, bound: int, subject: string): int throws {
  const count = reader.read(int);
  if count < 0 || count >= bound then throw chpl_badValue(reader, subject, "number out of range");
  return count;
}

record chpl_binaryGroupReader {
  proc startRecord(reader, name: string) throws do return this.startTuple(reader);
  proc startClass(reader, name: string) throws do return this.startTuple(reader);
  proc startArray(reader) throws do return this.startTuple(reader);
  proc startTuple(reader) throws do return new chpl_binaryReading(reader, reader.offset());
  proc startMap(reader) throws do return this.startList(reader);

  proc startList(reader) throws {
    var group = this.startTuple(reader);
    group.remaining = chpl_readCount(reader, max(int), "a size");
    return group;
  }
}

record chpl_binaryReading {
  var reader;
  /* The offset of the group. The input may end there, but not after it. */
  var start: int;
  /* Of the elements of a list, or the entries of a map. */
  var remaining: int;
  forwarding var ends: chpl_unmarked;
  forwarding reader.deserializer;

  proc readKey(ref key): void throws {
    const channel = reader.chpl_channel!;
    const isInside = channel.offset() > start;
    channel.nesting += isInside: int;
    if !reader.read(key) then throw channel.endError(key.type: string);
    channel.nesting -= isInside: int;
  }

  proc readKey(type keyType): keyType throws {
    const channel = reader.chpl_channel!;
    const isInside = channel.offset() > start;
    channel.nesting += isInside: int;
    defer channel.nesting -= isInside: int;
    return reader.read(keyType);
  }

  proc ref readElement(ref element): void throws {
    remaining -= 1;
    this.readKey(element);
  }

  proc ref readElement(type eltType): eltType throws {
    remaining -= 1;
    return this.readKey(eltType);
  }

  proc ref readField(name: string, ref field): void throws do this.readElement(field);
  proc ref readField(name: string, type fieldType): fieldType throws do return this.readElement(fieldType);
  proc ref readValue(ref value): void throws do this.readElement(value);
  proc ref readValue(type valType): valType throws do return this.readElement(valType);
  proc readBulkElements(data, numElements: int): void throws do for i in 0..<numElements do this.readKey(data[i]);
  proc hasMore(): bool throws do return remaining > 0;
}
