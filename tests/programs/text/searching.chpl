// Searches and counts that go a word at a time, with the target at every place around a word's end.
var isRight = true;
for before in 0..20 {
  for after in 0..10 {
    const s = "é" * (before / 2) + "a" * (before % 2) + "xyz" + "x" * after;
    isRight &= s.find("xyz") == before && s.find("z") == before + 2 && s.find("zy") == -1;
    isRight &= (s: bytes).decode().size == (before + 1) / 2 + 3 + after;
  }
}
writeln(isRight);

writeln("héllo".contains("l", 3..), " ", "héllo".contains(pattern = "é", indices = 2..), " ", b"abc".contains(b"b", ..1));
var b = b"A", s = "A";
const wide = 66;
b.appendByteValues(wide, 67: int(16));
s.appendCodepointValues(0x20ac, wide);
writeln(b, " ", b.byteIndices, " ", s);
