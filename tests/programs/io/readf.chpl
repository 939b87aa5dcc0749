use IO;
var a, b, c, d: int, x: real, z: complex, s, t: string;
const r = openStringReader("""2-4,6-8
move 3 from 1 to 2
  Monkey 7: 50%
ff 101 0x10 -1.5e2 1+2i
"quoted \"text\"" <angled> abcdefgh xy
(1, 2.5) 10,20 -> 30,40""");
writeln(r.readf("%i-%i,%i-%i\n", a, b, c, d), (a, b, c, d));
try { r.readf("jump %i", a); } catch e: BadFormatError { writeln(e); }
try { r.readf("move x"); } catch e: BadFormatError { writeln(e); }
writeln(r.readf("move %i from %i to %i\n", a, b, c), (a, b, c));
writeln(r.readf(" %s %i: %i%%\n", s, a, b), (s, a, b));
writeln(r.readf("%xi %bi %n %r %z", a, b, c, x, z), (a, b, c, x, z));
writeln(r.readf("%\"S %{<S>}", s, t), (s, t));
writeln(r.readf(" %3s%.5s %c", s, t, a), (s, t, a), r.readf("%c", s), s);
var pair: (int, real);
writeln(r.readf("%?", pair), pair);
while r.readf("%i,%i", a, b) {
  writeln((a, b));
  r.readf(" -> ");
}
writeln(r.readf("\n"), r.readf("%s", s));
writeln(openStringReader("7.00 8 ").readf("%{#.##} %i %i", a, b, c), (a, b));
try { openStringReader("(1, x)").readf("%?", pair); } catch e: BadFormatError { writeln(e); }
const words = openStringReader("a b");
writeln(words.matchLiteral(" a"), words.matchLiteral("a"), words.matchLiteral("  b"), words.matchLiteral(" b"), words.atEOF());
try { openStringReader("1").readf("%i %i", a); } catch e { writeln(e); }
try { openStringReader("1").readf("%i", s); } catch e { writeln(e); }
