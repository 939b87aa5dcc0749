// The default serializer, and the `serialize` method of the types that declare none.
// `writeln` reaches this only through a type's own `serialize`; Write.chpl is its shorter way.

proc chpl_hasOwnSerialize(type t) param: bool {
  return __primitive("declaresMethod", t, "serialize", "writer", "serializer");
}

@lastResort
proc (record).serialize(writer: fileWriter(?, ?), ref serializer): void throws {
  var group = serializer.startRecord(writer, this.type: string, countValueFields(this));
  writeFields(group, this);
  group.endRecord();
}

@lastResort
proc (borrowed class).serialize(writer: fileWriter(?, ?), ref serializer): void throws {
  var group = serializer.startClass(writer, __primitive("className", this), countValueFields(this));
  writeFields(group, this);
  group.endClass();
}

proc _tuple.serialize(writer: fileWriter(?, ?), ref serializer): void throws {
  var group = serializer.startTuple(writer, this.size);
  for param i in 0..<this.size do group.writeElement(this(i));
  group.endTuple();
}

private proc countValueFields(const x): int {
  var count = 0;
  for param i in 0..<__primitive("numFields", x.type) do
    if chpl_hasValueField(x, i) then count += chpl_isActiveField(x, i): int;
  return count;
}

private proc writeFields(ref group, const x): void throws {
  for param i in 0..<__primitive("numFields", x.type) do
    if chpl_hasValueField(x, i) then
      if chpl_isActiveField(x, i) then
        group.writeField(__primitive("fieldName", x.type, i), __primitive("field", x, i));
}

/* An array in the terms of any serializer. */
proc chpl_serializeArray(const array, writer, ref serializer): void throws {
  if array.isAssociative() {
    var group = serializer.startMap(writer, array.size);
    for key in array.domain {
      group.writeKey(key);
      group.writeValue(array[key]);
    }
    group.endMap();
  } else {
    const shape = array.shape;
    var group = serializer.startArray(writer, array.size);
    var order = 0;
    for element in array {
      for d in array.rank - chpl_dimensionsAt(shape, order)..<array.rank do group.startDim(shape(d));
      group.writeElement(element);
      order += 1;
      for 1..chpl_dimensionsAt(shape, order) do group.endDim();
    }
    group.endArray();
  }
}

/* How many dimensions start again after `order` elements. */
proc chpl_dimensionsAt(shape: _tuple, in order: int): int {
  for count in 0..<shape.size {
    const size = shape(shape.size - 1 - count);
    if order % size != 0 then return count;
    order /= size;
  }
  return shape.size;
}

record defaultSerializer {
  proc serializeValue(writer, const val): void throws do writer.withSerializer(this).write(val);

  proc startRecord(writer, name: string, size: int) throws do return startGroup(writer, "(", ")");
  proc startClass(writer, name: string, size: int) throws do return startGroup(writer, "{", "}");
  proc startList(writer, size: int) throws do return startGroup(writer, "[", "]");
  proc startMap(writer, size: int) throws do return startGroup(writer, "{", "}");
  proc startTuple(writer, size: int) throws do return startGroup(writer, "(", if size == 1 then ",)" else ")");
  proc startArray(writer, size: int) throws do return new chpl_arraySerializer(writer);
}

private proc startGroup(writer, opening: string, closing: string) throws {
  writer.writeLiteral(opening);
  return new chpl_groupSerializer(writer, closing);
}

/* Writes the comma-separated items of one record, class, tuple, list or map. */
record chpl_groupSerializer {
  var writer;
  var closing: string;
  var isFirst: bool = true;
  /* The `isFirst` of the child class, while a parent class writes its fields into that group. */
  var enclosing: chpl_ptr(bool);

  proc ref firstFlag(): chpl_ptr(bool) {
    return if enclosing == nil then __primitive("address", isFirst) else enclosing;
  }

  proc ref separate(): void throws {
    const flag = this.firstFlag();
    if !flag[0] then writer.writeLiteral(", ");
    flag[0] = false;
  }

  proc ref writeField(name: string, const field): void throws {
    this.separate();
    writer.writeLiteral(name);
    writer.writeLiteral(" = ");
    writer.write(field);
  }

  proc ref writeElement(const element): void throws {
    this.separate();
    writer.write(element);
  }

  proc ref writeKey(const key): void throws do this.writeElement(key);

  proc ref writeValue(const val): void throws {
    writer.writeLiteral(": ");
    writer.write(val);
  }

  proc ref startClass(writer, name: string, size: int) throws {
    return new chpl_groupSerializer(writer, "", true, this.firstFlag());
  }

  proc endRecord(): void throws do writer.writeLiteral(closing);
  proc endClass(): void throws do writer.writeLiteral(closing);
  proc endTuple(): void throws do writer.writeLiteral(closing);
  proc endList(): void throws do writer.writeLiteral(closing);
  proc endMap(): void throws do writer.writeLiteral(closing);
}

/* A space within a row; otherwise a line break for each dimension that has ended. */
record chpl_arraySerializer {
  var writer;
  var isFirst: bool = true;
  var endedDimensions: int;

  proc startDim(size: int): void throws {}
  proc ref endDim(): void throws do endedDimensions += 1;
  proc endArray(): void throws {}

  proc ref writeElement(const element): void throws {
    if !isFirst then writer.writeLiteral(if endedDimensions == 0 then " " else "\n" * endedDimensions);
    isFirst = false;
    endedDimensions = 0;
    writer.write(element);
  }
}
