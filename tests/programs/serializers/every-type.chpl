// Each format writes every kind of value, and reads it back both in place and by type.
use IO, JSON, ChplFormat, ObjectSerialization, List, Map, Set, Heap, Time;

enum color { red, green }
record pair { type t; var first: t; var second: t; }
class Shape { var sides: int; }
class Square: Shape { var width: real; }
record holder { var shape: shared Shape; var next: owned Shape?; }
record grid { var D: domain(2); var cells: [D] int; }
record tally { var names: domain(string); var counts: [names] int; }
record derived { var n: int; var twice: int; proc postinit() do twice = 2 * n; }

const lists = new list([new list([1, 2]), new list(int)]);
var byName: map(string, color), byPoint: map(2*int, bool), members: set(int), tallied: tally;
byName["a"] = color.green;
byName["b"] = color.red;
byPoint[(1, 2)] = true;
members.add(7);
tallied.names += "x";
tallied.counts["x"] = 3;
const cube = [(i, j, k) in {0..1, 0..1, 0..1}] 4 * i + 2 * j + k;
const empty: [1..0] int;

record everything {
  var scalars = (-1: int(8), max(uint), 2.5, true, 3.0i, 1.0 - 2.0i, color.green);
  var text = ("word", b"bytes");
  var generic = new pair(real(32), 1, 2);
  var ranges = (1..3, 0..9 by -3, color.red..color.green, 2..);
  var times = (new date(2024, 2, 29), new dateTime(2024, 1, 2, 3, 4, 5), new timeDelta(days = 2, seconds = 61));
}

proc check(type serializerType, type deserializerType, const value, ref target) throws {
  const f = openMemFile();
  f.writer(serializer = new serializerType()).write(value);
  if serializerType != objectSerializer then writeln(f.reader().readString(f.size));
  const expected = "%?".format(value);
  f.reader(deserializer = new deserializerType()).read(target);
  const made = f.reader(deserializer = new deserializerType()).read(target.type);
  for got in ("%?".format(target), "%?".format(made)) do
    if got != expected then writeln("read back as ", got);
}

proc checkAll(type serializerType, type deserializerType) throws {
  writeln("== ", serializerType: string);
  var all: everything, noLists: lists.type, noNames: byName.type, noPoints: byPoint.type, noMembers: members.type;
  var noGrid: grid, noTally: tally, noCube: [cube.domain] int, stillEmpty = empty;
  (all.scalars(0), all.text(0), all.ranges(0), all.times(0)) = (0, "", 0..0, new date(1, 1, 1));
  var owners = (new holder(new shared Shape(), new Shape()), new Square());
  var containers = (noLists, noNames, noPoints, noMembers, noGrid, noTally);
  check(serializerType, deserializerType, new everything(), all);
  check(serializerType, deserializerType, (new holder(new shared Shape(3), nil), new Square(4, 1.5)), owners);
  check(serializerType, deserializerType, (lists, byName, byPoint, members, new grid({1..2, 1..2}, 5), tallied),
        containers);
  check(serializerType, deserializerType, cube, noCube);
  check(serializerType, deserializerType, empty, stillEmpty);
}

checkAll(defaultSerializer, defaultDeserializer);
checkAll(jsonSerializer, jsonDeserializer);
checkAll(chplSerializer, chplDeserializer);
checkAll(objectSerializer, objectDeserializer);

union either { var i: int; var s: string; }
record counter { var hits: atomic int; }
var hit: counter, queue = new heap(int);
openStringReader("(hits = 3) [1, 5, 2]").read(hit, queue);
writeln(fromJson('{"n": 4, "twice": 0}', derived), fromJson('{"s": "a"}', either), hit, queue.top());
writeln(toJson(openStringReader("(i = 2)").read(either)));
