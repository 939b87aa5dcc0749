// The binary format of IO, with what it takes to read every value back: text starts with its size,
// and an object with a byte that is 0 for `nil`.
// A size takes seven bits to a byte, high bits first, and every byte but its last has the top bit set.

private use IO;

record objectSerializer {
  const endian: endianness = endianness.native;
  forwarding var chpl_groups: chpl_binaryGroupWriter;

  proc ref serializeValue(writer, const val): void throws {
    if chpl_isText(val.type) then writeSize(writer, val.numBytes);
    else if isClassType(val.type) then
      if val != nil then writer.writeByte(1);
    chpl_serializeBinary(writer, this, val);
  }
}

private proc writeSize(writer, size: int): void throws {
  for shift in 7..28 by -7 do
    if size >> shift != 0 then writer.writeByte((0x80 | (size >> shift)): uint(8));
  writer.writeByte((size & 0x7f): uint(8));
}

record objectDeserializer {
  const endian: endianness = endianness.native;
  /* Whether the size of text is an `int`, as in the files of chapel-wasm's first `binarySerializer`. */
  const wideSizes: bool = false;
  forwarding var chpl_groups: chpl_binaryGroupReader;

  proc ref deserializeType(reader, type readType): readType throws {
    if isClassType(readType) then
      if !isPresent(reader, readType) then
        if isNilableClassType(readType) then return nil;
    return chpl_deserializeNew(reader, this, readType);
  }

  proc ref deserializeValue(reader, ref val): void throws {
    type t = val.type;
    if chpl_isText(t) {
      const size = if wideSizes then chpl_readCount(reader, max(int(32)), t: string) else readSize(reader);
      const channel = reader.chpl_channel!;
      if !channel.has(size) then throw cutShort(reader, t: string);
      channel.take(val, size);
    } else if isClassType(t) {
      if isPresent(reader, t) then chpl_deserializeBinary(reader, this, val);
      else if isNilableClassType(t) then val = nil;
    } else {
      chpl_deserializeBinary(reader, this, val);
    }
  }
}

private proc cutShort(reader, subject: string): owned Error {
  return new owned UnexpectedEofError("while reading " + subject + " " + reader.chpl_place());
}

/* Reads the byte before an object. */
private proc isPresent(reader, type t): bool throws {
  const mark = reader.readByte();
  if mark > 1 then throw chpl_badValue(reader, t: string, "the byte before an object must be 0 or 1");
  if mark == 0 && !isNilableClassType(t) then throw new owned NilClassError();
  return mark == 1;
}

private proc readSize(reader): int throws {
  var part = reader.readByte();
  var size = part: int & 0x7f;
  while part >= 0x80 {
    if !reader.readByte(part) then throw cutShort(reader, "a size");
    size = (size << 7) | (part: int & 0x7f);
    if size > max(int(32)) then throw chpl_badValue(reader, "a size", "number out of range");
  }
  return size;
}
