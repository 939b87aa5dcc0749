// The default format both ways, a type's own methods, and a serializer of the program's own.
use IO;
record point { var x: int; var name: string; var pair: (real, bool); }
class Shape { var sides: int; }
class Square: Shape { var width: real; }

proc roundTrip(const value, ref target) throws {
  const f = openMemFile();
  f.writer().write(value);
  writeln(f.reader().read(target), " ", target);
}
var p: point, span: range(strides = strideKind.any), D: domain(2), keys: domain(int), single: 1*int;
var shape: owned Shape = new Square(), absent: owned Shape?;
roundTrip(new point(1, "one", (2.5, true)), p);
roundTrip(1..9 by 2 align 0, span);
roundTrip({1..2, 0..3}, D);
roundTrip({7}, keys);
roundTrip((4,), single);
roundTrip(new Square(4, 1.5), shape);
roundTrip(new Shape(3), absent);
roundTrip(nil: owned Shape?, absent);

record money: serializable {
  var cents: int;
  proc init(cents: int = 0) { this.cents = cents; }
  proc init(reader: fileReader(?), ref deserializer) throws {
    init this;
    this.deserialize(reader, deserializer);
  }
  proc serialize(writer: fileWriter(?), ref serializer) throws {
    if cents < 0 then throw new IllegalArgumentError("debt");
    writer.writef("$%i.%02i", cents / 100, cents % 100);
  }
  proc ref deserialize(reader: fileReader(?), ref deserializer) throws {
    reader.readLiteral("$");
    cents = 100 * reader.read(int);
    reader.readLiteral(".");
    cents += reader.read(int);
  }
}
writeln(openStringReader("$1.05 ($2.50, 3)").read(money, (money, int)));
try { stdout.writeln((new money(-1), 2)); } catch e { writeln(e); }

class Parent: writeSerializable {
  var x = 1;
  override proc serialize(writer: fileWriter(?), ref serializer) throws {
    var group = serializer.startClass(writer, "Parent", 1);
    group.writeField("X", x);
    group.endClass();
  }
}
class Child: Parent, writeSerializable {
  var y = 2;
  override proc serialize(writer: fileWriter(?), ref serializer) throws {
    var group = serializer.startClass(writer, "Child", 1);
    super.serialize(writer, group);
    group.writeField("Y", y);
    group.endClass();
  }
}
writeln(new Child(): owned Parent);

record tagger {
  var count: int;
  proc ref serializeValue(writer, const val) throws {
    count += 1;
    if isPrimitiveType(val.type) then writer.withSerializer(defaultSerializer).write(val);
    else val.serialize(writer, this);
  }
  proc startRecord(writer, name: string, size: int) throws do return this.start(writer, name);
  proc startClass(writer, name: string, size: int) throws do return this.start(writer, name);
  proc startTuple(writer, size: int) throws do return this.start(writer, "tuple");
  proc start(writer, name: string) throws {
    writer.writeLiteral("<" + name);
    return new tag(writer);
  }
}
record tag {
  var writer;
  proc writeField(name: string, const field) throws {
    writer.writeLiteral(" " + name + ":");
    writer.write(field);
  }
  proc writeElement(const element) throws do this.writeField("_", element);
  proc endRecord() throws do writer.writeLiteral(">");
  proc endClass() throws do this.endRecord();
  proc endTuple() throws do this.endRecord();
}
const tagged = stdout.withSerializer(new tagger());
tagged.writeln(p);
tagged.writef("%? is %i\n", shape, 1);
writeln(tagged.serializer.count);
