use ParallelIO, IO, FileSystem, List;

const path = "parallel-io.tmp";
proc save(text) throws do openWriter(path).write(text);

record point: readDeserializable {
  var x, y: int;

  proc ref deserialize(reader, ref deserializer) throws {
    x = reader.read(int);
    reader.readLiteral(",");
    y = reader.read(int);
  }
}

/* ">N", and then N lines, which may look like the start of another note. */
record note: readDeserializable {
  var lines: int;

  proc ref deserialize(reader, ref deserializer) throws {
    reader.readLiteral(">", ignoreWhitespace = false);
    lines = reader.readLine(): int;
    for 1..lines do reader.readLine();
  }
}

save("x,y\r\n" + "\r\n".join([i in 1..100] i: string + "," + (i * i): string));
const header = headerPolicy.skipLines(1);
for nTasks in (1, 3, 200) {
  const points = readDelimitedAsArray(path, point, "\n", header, nTasks);
  const lines = readLinesAsBlockArray(path, bytes, nTasks = nTasks);
  var sum, size: int;
  forall p in readDelimited(path, t = point, header = header, nTasks = nTasks) with (+ reduce sum) do sum += p.y;
  forall line in readLines(path, nTasks = nTasks) with (+ reduce size) do size += line.size;
  writeln(points.domain, " ", && reduce (points.x == 1..100), " ", lines.size, " ", lines.last, " ", sum, " ",
          size == getFileSize(path));
}
const f = open(path, ioMode.r), offsets = findDelimChunks(f, "\n", 3, 0..<f.size, header);
writeln(offsets, " / ", findItemOffsets(f, "\n", offsets));

save(b"\xef\xbb\xbf1 ;2;3;\n");
writeln(readDelimitedAsBlockArray(path, int, b";", nTasks = 2), " / ", readItemsAsBlockArray(path, int, ";", nTasks = 2));
for word in readDelimited(path, string, ";", headerPolicy.skipBytes(6)) do write("<", word.strip(), ">");
for line in readLines(path) do write(line);

var expected: list(int), text: string;
for i in 1..40 {
  expected.pushBack(i % 4);
  text += ">" + (i % 4): string + "\n" + (if i % 3 == 0 then ">1\n" else ">x\n") * (i % 4);
}
save(text);
writeln(&& reduce for n in 1..12 do && reduce (readItemsAsArray(path, note, b"\n>", nTasks = n).lines == expected.toArray()));
writeln(findDelimChunksChecked(open(path, ioMode.r), "\n>", 2, note, 0..<text.size));

save("");
writeln(readLinesAsArray(path).size, " ", readItemsAsArray(path, int).size);
save("1\n2\nthree\n4\nfive\n");
try { readDelimitedAsArray(path, int, nTasks = 4); } catch e: BadFormatError { writeln(e.message()); }
try { readItemsAsArray(path, int, nTasks = 4); } catch e: BadFormatError { writeln(e.message()); }
try { findDelimChunks(open(path, ioMode.r), ";", 2, 0..10); } catch e: OffsetNotFoundError { writeln(e.message()); }
save("x\r1\r2\r");
try { readLinesAsArray(path, header = header); } catch e: BadFormatError { writeln(e.message()); }
remove(path);
try { readLinesAsArray(path); } catch e: FileNotFoundError { writeln(e.message()); }
