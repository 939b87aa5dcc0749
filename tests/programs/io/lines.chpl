// Lines, separators, sizes, literals and marks.
use IO;
const text = "one\r\n\ntwö words\nlast";
writef("%?\n", for line in openStringReader(text).lines(stripNewline = true) do "<" + line + ">");
writeln(for line in openStringReader(text).lines() do line.numBytes);
{
  const r = openStringReader(text);
  var line: string, raw: bytes, cells: [1..12] uint(8);
  try { r.readLine(line, maxSize = 2); } catch e: BadFormatError { writeln("too long at ", r.offset()); }
  writeln(r.readLine(line, maxSize = 3, stripNewline = true), " ", line);
  writeln(r.readLine(raw), " ", raw.size);
  writeln(r.readLine(cells, stripNewline = true), " ", cells[1..3]);
  writeln(r.readLine(), " ", r.readLine(line));
  try { r.readLine(); } catch e: EofError { writeln(e.message()); }
}
{
  const r = openStringReader("a, b::c::ßd skip to here; end");
  var part: string;
  writeln(r.readTo(","), "|", r.readThrough("::"), "|", r.readThrough("::", stripSeparator = true), "|", r.readString(2));
  r.advanceThrough("to");
  r.advance(1);
  writeln(r.mark(), " ", r.readTo(";", part), " ", part);
  r.revert();
  writeln(r.matchLiteral("there"), " ", r.matchLiteral("here"), " ", r.readByte(), " ", r.matchLiteral("end", ignoreWhitespace = false));
  try { r.advanceTo("absent"); } catch e: UnexpectedEofError { writeln("not found, at ", r.offset()); }
  r.seek(9..11);
  writeln(r.readCodepoint(), " ", r.readAll(string), " ", r.readThrough(",", part));
}
{
  // Lines longer than the buffer, and many of them in parallel.
  const f = openMemFile();
  const w = f.writer();
  for i in 1..20_000 do w.writeln(i);
  w.write("0" * 200_000, 5);
  w.close();
  var total = 0;
  forall line in f.reader().lines(stripNewline = true) with (+ reduce total) do total += line: int;
  writeln(total, " ", max reduce for line in f.reader().lines() do line.size);
}
