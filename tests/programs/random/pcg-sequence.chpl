// The expected values come from a separate PCG32 with seed 17 and sequences 1 and 2.
use Random;

var narrow: [1..3] uint(32), wide, dice: [1..3] int, reals: [1..3] real;
fillRandom(narrow, 17);
fillRandom(wide, 17);
fillRandom(reals, 17);
fillRandom(dice, 1, 6, 17);
writeln(narrow, "\n", wide, "\n", reals, "\n", dice);

var stream = new randomStream(uint(32), 17);
stream.skipTo(100_000);
writeln(stream.next());
