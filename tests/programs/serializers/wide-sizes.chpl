// wide-sizes-little.bin and wide-sizes-big.bin are from release c1149d8, whose binarySerializer stored the size of
// text in 8 bytes. They hold every kind of value that it could write: those of `sample`, then the ones named below.
use IO, ObjectSerialization, List, Map, Set, Heap, Time;

enum color { red, green, blue }
class Shape { var sides: int; }
class Square: Shape { var width: real; }
class Node { var value: int(8); var next: owned Node?; }

record sample {
  var integers: (int(8), int(16), int(32), int, uint(8), uint(16), uint(32), uint);
  var reals: (real(32), real, imag(32), imag, complex(64), complex);
  var flag: bool, shade: color, empty: string, short: string, long: string, raw: bytes, absent: nothing;
  var row: [1..3] int(16), grid: [1..2, 1..2] string;
  var chain: owned Node?, square: shared Square?, missing: unmanaged Shape?;
  var names: list(string), ages: map(string, int), members: set(int), queue = new heap(int), hits: atomic int;
  var day: date, clock: time, moment: dateTime, span: timeDelta;
}

for (name, endian) in [("little", endianness.little), ("big", endianness.big)] {
  const r = openReader("wide-sizes-" + name + ".bin", deserializer = new objectDeserializer(endian, wideSizes = true));
  var s: sample;
  r.read(s);
  writeln(s.long == "long " * 60);
  s.long = "";
  writeln(s);
  var keys = {"k"}, table: [keys] real;
  r.read(table);
  // An associative array, `nil`, a string, a byte index, an error and a locale.
  writeln(table, " ", r.read(owned Shape?, string, int), " ", r.read(uint(8), string), " ", r.read(string, int), r.atEOF());
}
