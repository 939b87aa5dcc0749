// Enough elements for several tasks, in shapes that take each path of the two algorithms.
use Sort, Random;

param n = 150_000;

proc check(name: string, in data: [], comparator) {
  const before = + reduce [x in data] x.hash();
  sort(data, comparator);
  writeln(name, " ", isSorted(data, comparator) && before == + reduce [x in data] x.hash());
}

const plain = new defaultComparator();
var ints: [1..n] int, reals: [1..n] real, small: [1..n] int(8);
fillRandom(ints, 1);
fillRandom(reals, -1e3, 1e3, 2);
fillRandom(small, 3);
(reals[1], reals[2], ints[1], ints[2]) = (inf, -inf, min(int), max(int));
check("ints", ints, plain);
check("few values", ints % 5, plain);
check("skewed", [x in ints] x >> (x & 63), plain);
check("descending", [i in 1..n] -i, plain);
check("equal", [1..n] 7, plain);
check("reals", reals, new reverseComparator());
check("bytes", small, plain);
check("strings", [x in ints] (x % 50000): string, plain);

record byKey: keyComparator {
  proc key(pair) do return pair(0);
}
record byCompare: relativeComparator {
  proc compare(a, b) do return a(0) - b(0);
}
record atRandom: relativeComparator {
  proc compare(a, b) do return (a, b).hash(): int;
}

// Stable sorting by the first half leaves the second ascending.
var first = [i in 1..n] (ints[i] % 9000, i), second = first;
sort(first, new byKey(), stable = true);
sort(second, new byCompare(), stable = true);
writeln("stable ", isSorted(first), " ", isSorted(second));

sort(second, new atRandom());
sort(second);
writeln("nothing lost ", first.equals(second));

var empty: [1..0] int, backwards: [1..4 by -1] int = [2, 4, 1, 3];
sort(empty);
sort(backwards);
writeln(empty.size, " ", backwards[1], backwards[4]);
