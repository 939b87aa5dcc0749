// A class with no methods of its own hands its helper to those of its parent, and then adds its fields.
use IO, JSON;
class Parent: writeSerializable, readDeserializable {
  var x: int;
  override proc serialize(writer, ref serializer) throws {
    var group = serializer.startClass(writer, "Parent", 1);
    group.writeField("X", x);
    group.endClass();
  }
  override proc deserialize(reader, ref deserializer) throws {
    var group = deserializer.startClass(reader, "Parent");
    group.readField("X", x);
    group.endClass();
  }
}
class Child: Parent { var y: int; }
class Grandchild: Child { var z: int; }
class Oops: Error {}
const held: owned Parent = new Grandchild(1, 2, 3);
writeln(held, " ", toJson(held), " ", new Oops());
writeln(fromJson('{"y": 5, "X": 4}', owned Child), openStringReader("{X = 6, y = 7, z = 8}").read(owned Grandchild));
