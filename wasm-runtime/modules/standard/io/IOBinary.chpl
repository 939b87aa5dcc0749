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

proc fileReader.readBinary(ref s: string, maxSize: int): bool throws do return this.readString(s, maxSize);
proc fileReader.readBinary(ref b: bytes, maxSize: int): bool throws do return this.readBytes(b, maxSize);

// Text, lists and maps start with their size as an `int`, and an object with a byte that is 0 for nil.
// An enum constant is its position, as an `int`. Everything else is its parts, with nothing between.

record binarySerializer {
  const endian: endianness = endianness.native;

  proc ref serializeValue(writer, const val): void throws {
    type t = val.type;
    if isPlain(t) {
      writer.writeBinary(val, endian);
    } else if chpl_isText(t) {
      writer.writeBinary(val.numBytes, endian);
      writer.writeBinary(val);
    } else if isEnumType(t) {
      writer.writeBinary(__primitive("enumOrdinal", val), endian);
    } else if isRangeType(t) || isDomainType(t) {
      compilerError("unsupported: the binary form of '", t: string, "'");
    } else if isArrayType(t) {
      chpl_serializeArray(val, writer, this);
    } else if isClassType(t) {
      writer.writeByte((val != nil): uint(8));
      if val != nil then val!.serialize(writer, this);
    } else if __primitive("typeKind", t) == "nil" {
      writer.writeByte(0);
    } else if t != nothing {
      val.serialize(writer, this);
    }
  }

  proc startRecord(writer, name: string, size: int) throws do return new chpl_binaryWriting(writer);
  proc startClass(writer, name: string, size: int) throws do return new chpl_binaryWriting(writer);
  proc startTuple(writer, size: int) throws do return new chpl_binaryWriting(writer);
  proc startArray(writer, size: int) throws do return new chpl_binaryWriting(writer);
  proc startMap(writer, size: int) throws do return this.startList(writer, size);

  proc startList(writer, size: int) throws {
    writer.writeBinary(size, endian);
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

  proc writeField(name: string, const field): void throws do writer.write(field);
  proc writeElement(const element): void throws do writer.write(element);
  proc writeKey(const key): void throws do writer.write(key);
  proc writeValue(const val): void throws do writer.write(val);
  proc startClass(writer, name: string, size: int) throws do return this;
}

record binaryDeserializer {
  const endian: endianness = endianness.native;

  proc chpl_take(reader, type t): t throws {
    var x: t;
    if !reader.readBinary(x, endian) then throw reader.chpl_channel!.endError(t: string);
    return x;
  }

  /* A size or a position, which must be less than `bound`. */
  proc chpl_takeCount(reader, bound: int, subject: string): int throws {
    const count = this.chpl_take(reader, int);
    if count < 0 || count >= bound then
      throw new owned BadFormatError("while reading " + subject + " " + reader.chpl_channel!.place(),
          "number out of range");
    return count;
  }

  proc ref deserializeType(reader, type readType): readType throws {
    if isClassType(readType) then
      if !this.chpl_take(reader, bool) {
        if isNilableClassType(readType) then return nil;
        else throw new owned NilClassError();
      }
    return chpl_deserializeNew(reader, this, readType);
  }

  proc ref deserializeValue(reader, ref val): void throws {
    type t = val.type;
    if isPlain(t) {
      val = this.chpl_take(reader, t);
    } else if chpl_isText(t) {
      const size = this.chpl_takeCount(reader, max(int(32)), t: string);
      const channel = reader.chpl_channel!;
      if !channel.has(size) then
        throw new owned UnexpectedEofError("while reading " + t: string + " " + channel.place());
      channel.take(val, size);
    } else if isEnumType(t) {
      val = __primitive("enumAt", t, this.chpl_takeCount(reader, t.size, t: string));
    } else if isRangeType(t) || isDomainType(t) {
      compilerError("unsupported: the binary form of '", t: string, "'");
    } else if isClassType(t) {
      if this.chpl_take(reader, bool) then chpl_deserializeComposite(reader, this, val);
      else if isNilableClassType(t) then val = nil;
      else throw new owned NilClassError();
    } else if t != nothing {
      chpl_deserializeComposite(reader, this, val);
    }
  }

  proc startRecord(reader, name: string) throws do return new chpl_binaryReading(reader);
  proc startClass(reader, name: string) throws do return new chpl_binaryReading(reader);
  proc startTuple(reader) throws do return new chpl_binaryReading(reader);
  proc startArray(reader) throws do return new chpl_binaryReading(reader);
  proc startList(reader) throws {
    return new chpl_binaryReading(reader, this.chpl_takeCount(reader, max(int), "a size"));
  }
  proc startMap(reader) throws do return this.startList(reader);
}

record chpl_binaryReading {
  var reader;
  /* Of the elements of a list, or the entries of a map. */
  var remaining: int;
  forwarding var ends: chpl_unmarked;

  proc ref readElement(ref element): void throws {
    remaining -= 1;
    if !reader.read(element) then throw reader.chpl_channel!.endError(element.type: string);
  }

  proc ref readElement(type eltType): eltType throws {
    remaining -= 1;
    return reader.read(eltType);
  }

  proc ref readField(name: string, ref field): void throws do this.readElement(field);
  proc ref readField(name: string, type fieldType): fieldType throws do return this.readElement(fieldType);
  proc readKey(ref key): void throws do key = reader.read(key.type);
  proc readKey(type keyType): keyType throws do return reader.read(keyType);
  proc ref readValue(ref value): void throws do this.readElement(value);
  proc ref readValue(type valType): valType throws do return this.readElement(valType);
  proc hasMore(): bool throws do return remaining > 0;
  proc startClass(reader, name: string) throws do return this;
}
