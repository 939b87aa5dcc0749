use BigInteger, IO, Map, OS, Sort;

// Initializers, assignment and casts
var a: bigint = 12, b = new bigint("-0x1F"), c = "0b101": bigint, d = new bigint(" 1 000 000 000 000 000 000 000");
writeln((a, b, c, d, "017": bigint, true: bigint, new bigint("zZ", 36), new bigint("zZ", 62), new bigint(min(int))));
a <=> b;
b = max(uint);
c.set(-2.5e20);
d.set("-77", 8);
writeln((a, b, c, d, +d, new bigint(d)));
for text in ["", "-", "+1", "1.0", "08", "- 1", "1_000"] {
  try { writeln(text: bigint); } catch e: BadFormatError { write("[", text, "] "); } catch { halt(); }
}
writeln();
const huge = 1: bigint << 100;
writeln(((huge + 5): int, (-huge - 5): int, (-1: bigint): uint, 300: bigint: uint(8), min(int): bigint: int));
writeln((huge: real == 2.0 ** 100, (huge - 1): real < 2.0 ** 100, (huge ** 11): real, (-3: bigint): real(32), 0: bigint: real));
writeln(-2.9: bigint, " ", 1e20: bigint);
writeln(huge.getD2Exp(), (-6: bigint).getD2Exp(), (0: bigint).getD2Exp());
writeln((b.fitsInto(uint), b.fitsInto(int), a.fitsInto(int(8)), a.fitsInto(uint(8)), huge.sizeInBase(2), a.sgn()));
writeln((a.cmp(-31.5), a.cmp(-31.0), a.cmp(0.5), huge.cmp(inf), a.cmpabs(31.5), a.cmpabs(31), a.isOdd(), a.isEven()));

// Powers and shifts
a = -2;
a **= 65;
a >>= 60;
a <<= -1;
writeln((a, a ** -1, (-1: bigint) ** (huge + 1), 2 ** (70: bigint), 1 << (65: bigint), huge >> huge));

// Arrays, reductions and containers
const A = [i in 1..30] i: bigint;
writeln(* reduce A, " ", + reduce (A ** 20), " ", ^ reduce A, " ", (* scan A)[25]);
var total: bigint;
forall i in 1..1000 with (+ reduce total) do total += huge * i;
writeln(total / huge);
var counts: map(bigint, int), seen: domain(bigint), items = [huge, -huge, 3: bigint];
for x in [huge, huge * 2 / 2, -huge] {
  counts[x] += 1;
  seen += x;
}
sort(items);
writeln(counts[huge], " ", seen.size, " ", items, " ", max(huge, a));

// Reading and writing
record account { var name: string; var balance: bigint; }
const f = openMemFile();
f.writer(locking = false).writeln(-huge, " 0x10 ", new account("x", huge), " 12x");
const reader = f.reader(locking = false);
reader.read(a);
writeln(a, " ", reader.read(bigint), " ", reader.read(account));
try { reader.read(a); } catch e: BadFormatError { writeln("not a number"); } catch { halt(); }
writeln(reader.read(a));
writef("%? %s\n", huge, huge: string);
