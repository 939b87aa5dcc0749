// A class's own methods with inheritance, in each format; and a deserializer of the program's own.
use IO, JSON, ChplFormat, ObjectSerialization, PrecisionSerializer, List, Set;

class Parent: serializable {
  var x: int;
  proc init(x: int) do this.x = x;
  proc init(reader: fileReader(?), ref deserializer) throws {
    var group = deserializer.startClass(reader, "Parent");
    x = group.readField("X", int);
    init this;
    group.endClass();
  }
  override proc serialize(writer: fileWriter(?), ref serializer) throws {
    var group = serializer.startClass(writer, "Parent", 1);
    group.writeField("X", x);
    group.endClass();
  }
}

class Child: Parent, serializable {
  var y: list(string);
  proc init(x: int, y: string) {
    super.init(x);
    this.y = new list([y]);
  }
  proc init(reader: fileReader(?), ref deserializer) throws {
    var group = deserializer.startClass(reader, "Child");
    super.init(reader, group);
    y = group.readField("Y", list(string));
    init this;
    group.endClass();
  }
  override proc serialize(writer: fileWriter(?), ref serializer) throws {
    var group = serializer.startClass(writer, "Child", 1);
    super.serialize(writer, group);
    group.writeField("Y", y);
    group.endClass();
  }
}

proc roundTrip(type serializerType, type deserializerType) throws {
  const f = openMemFile();
  f.writer(serializer = new serializerType()).write(new Child(1, "a\n\"\x01"): owned Parent);
  writeln(toJson(f.reader().readAll()), " ", toJson(f.reader(deserializer = new deserializerType()).read(owned Child)));
}
roundTrip(jsonSerializer, jsonDeserializer);
roundTrip(chplSerializer, chplDeserializer);
roundTrip(objectSerializer, objectDeserializer);
writeln(fromJson('{"Y": [], "X": 2}', shared Child));

// Every value is a line, after the number of items in each list.
record lineDeserializer {
  proc ref deserializeType(reader, type t): t throws {
    var made: t;
    this.deserializeValue(reader, made);
    return made;
  }
  proc ref deserializeValue(reader, ref val) throws {
    if isPrimitiveType(val.type) then val = reader.readLine(stripNewline = true): val.type;
    else val.deserialize(reader = reader, deserializer = this);
  }
  proc startRecord(reader, name: string) throws { write("<", name, ">"); return new lineGroup(reader); }
  proc startTuple(reader) throws do return new lineGroup(reader);
  proc startArray(reader) throws do return new lineGroup(reader);
  proc startList(reader) throws do return new lineGroup(reader, reader.read(int));
}
record lineGroup {
  var reader;
  var left: int;
  proc readField(name: string, ref field) throws do reader.read(field);
  proc readElement(ref element) throws do reader.read(element);
  proc ref readElement(type t) throws { left -= 1; return reader.read(t); }
  proc hasMore() do return left > 0;
  proc startDim() {} proc endDim() {} proc endArray() {} proc endRecord() {} proc endTuple() {} proc endList() {}
}
record box { type t; var both: (t, string); var row: [1..2] t; var keys: domain(t); var span: range; }
writeln(openStringReader("1\ntwo words\n3\n4\n1\n5\n6..7", new lineDeserializer()).read(box(int)));

const precise = stdout.withSerializer(new precisionSerializer(precision = 2, padding = 6));
precise.writeln("n:", 7, " ", (0.5, 2.0i, 1.0 - 2.0i, true), [(i, j) in {1..2, 1..2}] i / j: real);
precise.writeln(new set(int, [3]), {1..2}, new Parent(4), nil);
stdout.withSerializer(precisionSerializer).writeln(1.0 / 3);

const sized = openMemFile();
sized.writer(serializer = new objectSerializer()).write("ab", "c" * 300);
writeln([b in sized.reader().readBytes(6)] b);
try { openBytesReader(b"\x05ab", new objectDeserializer()).read(string); } catch e { writeln(e); }
try { openBytesReader(b"\x07", new objectDeserializer()).read(owned Parent?); } catch e { writeln(e); }
try { openStringReader('"a\\q"', new chplDeserializer()).read(string); } catch e { writeln(e); }
