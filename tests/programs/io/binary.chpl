use IO;
proc show(f: file) throws do writeln(for b in f.reader().readAll() do "%02xu".format(b));
{
  const f = openMemFile();
  const w = f.writer();
  w.writeBinary(0x0102: int(16));
  w.writeBinary(0x0102: int(16), endianness.big);
  w.writeBinary(1.0: real(32), endianness.big);
  w.writeBinary([1: uint(16), 2: uint(16)], endianness.big);
  w.writeBinary("añb", 2);
  w.writeBits(0b101, 3);
  w.writeBits(0x1ff, 9);
  w.writeByte(7);
  w.close();
  show(f);
  const r = f.reader();
  var a, b: int(16), x: real(32), pair: [1..2] uint(16), s: string, wide: int, rest: [1..4] uint(8);
  r.readBinary(a);
  r.readBinary(b, endianness.big);
  r.readBinary(x, endianness.big);
  writeln((a, b, x), r.readBinary(pair, endianness.big), " ", pair, " ", r.readBinary(s, 2), s);
  writeln(r.readBits(int, 3), " ", r.readBits(uint(16), 9));
  try { r.readBinary(wide); } catch e: UnexpectedEofError { writeln(e); }
  writeln(r.readBinary(rest), " ", rest, " ", r.readBinary(a));
}
{
  enum kind { plain, fancy }
  class Node { var value: int(8); }
  record item { var k: kind; var sizes: [1..2] int(16); var z: complex(64); var head: shared Node; }
  const f = openMemFile();
  const w = f.writer(serializer = new binarySerializer(endianness.big));
  w.write(new item(kind.fancy, [1: int(16), 2: int(16)], 1.0 + 2.0i, new shared Node(9)), "ab", nil);
  show(f);
  const r = f.reader(deserializer = new binaryDeserializer(endianness.big));
  var back = new item(head = new shared Node());
  writeln(r.read(back), " ", back);
  try { r.read(string); } catch e: IllegalArgumentError { writeln("text has no size"); }
  try { r.read((int(16), int(16))); } catch e: UnexpectedEofError { writeln(e); }
}
{
  const f = openMemFile();
  const w = f.writer();
  w.writeBinary(data = [1: int(8), 2: int(8)]);
  w.writeBinary(data = [3: int(16)], endian = endianness.big);
  w.writeBinary(s = "ab");
  w.writeBinary(b = b"cd", size = 1);
  try { w.writeBits(1: uint(8), 9); } catch e: IllegalArgumentError { show(f); }
  var part: bytes;
  const r = f.reader();
  writeln(r.readTo(b"a", b = part), part.size, r.readThrough(b"b", b = part), part);
  forall line in r.lines(targetLocales = Locales) do writeln(line);
  try { r.readAll(); } catch e: EofError { writeln(r.readAll(part)); }
}
