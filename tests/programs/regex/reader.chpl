use IO, Regex;

proc count(matches) do return + reduce (for matches do 1);

proc over(text) {
  const f = openMemFile();
  f.writer().write(text);
  return f.reader();
}

const pair = new regex("(\\w+)=(\\d+)");
{
  const r = over("é a=1, bb=22; end");
  var name: string, value: regexMatch;
  writeln(r.search(pair, name, value), " ", name, " ", r.offset());
  writeln(r.extractMatch(value, int) + 1, " ", r.offset());
  const second = r.search(pair);
  r.advance(second.numBytes);
  writeln(second, r.search(pair), " ", r.offset());
  writeln(r.extractMatch(second));
}
{
  const r = over("a=1, bb=22, c=3 end");
  for (whole, name, value) in r.matches(pair, 2, maxmatches = 2) {
    var number: int, text: bytes;
    write(r.offset(), " ");
    r.extractMatch(value, number);
    r.extractMatch(name, text);
    writeln(text, " ", number);
  }
  writeln(r.offset(), " ", count(r.matches(pair)), " ", r.offset(), " ", count(over("é€").matches(new regex("x*"))));
}
{
  const r = over("one, two;;three , four"), comma = new regex("\\s*[,;]+\\s*");
  var s: string, b: bytes;
  writeln("[", r.readThrough(comma), "] [", r.readTo(comma), "]");
  r.advanceThrough(comma);
  writeln(r.readThrough(comma, s, stripSeparator = true), " ", s, " ", r.readTo(new regex(b"u+"), b), " ", b);
  try { r.readThrough(new regex(b"r"), b, maxSize = 1); } catch e: BadFormatError { writeln("too far"); }
  r.advanceTo(new regex("r$"));
  writeln(r.readTo(comma, s), " ", s);
  writeln(r.readThrough(comma, s));
  try { r.readTo(comma); } catch e: EofError { writeln("ended"); }
  try { over("a").advanceTo(comma); } catch e: UnexpectedEofError { writeln("not found"); }
}
{
  // Matches and characters lie across the ends of the buffer, and one match is larger than it.
  const r = over("жж=12345 " * 3000 + "=" + "7" * 100_000);
  var count, size: int;
  for (m,) in r.matches(new regex("\\pL*=\\d+\\b")) do (count, size) = (count + 1, size + m.numBytes);
  writeln(count, " ", size);
}
{
  const r = over("%? %?".format(pair, new regex(b"[\"x]")));
  var again: regex(string);
  r.read(again);
  writeln(again.search(" k=7"), " ", r.read(regex(bytes)));
}
