use SortedSet, Sort, Random;

var s: sortedSet(int);
for x in [50, 10, 40, 10, 30] do s.add(x);
writeln(s, " ", s.size, " ", s.contains(40), " ", s.remove(40), " ", s.remove(40), " ", s.toArray());
writeln(s.lowerBound(30), s.upperBound(30), s.predecessor(30), s.successor(50), s.kth(1), s.kth(3), s.kth(0), s.kth(4));

const a = new sortedSet(int, 1..4), b = new sortedSet(int, 3..6, true, new reverseComparator());
writeln(a | b, a + b, a & b, a - b, a ^ b, b - a);
writeln((a & b < a, a <= a, a < a, a > a - b, a >= b, a == b, a != b, a.isDisjoint(b - a), a.isIntersecting(b)));
s = b;
s |= a; s -= a & b; s ^= a; s += b; s &= b;
writeln(s);
s ^= s;
writeln(s, s.isEmpty());

record byLength: keyComparator {
  proc key(word) do return word.size;
}
var words = new sortedSet(string, comparator = new byLength());
for word in "three one two eleven seven".split() do words.add(word);
const kept = words;
words.clear();
var down: sortedSet(real, false, reverseComparator(defaultComparator));
down.add(1.5);
down.add(2.5);
writeln(kept, words, down);

// Random changes from several tasks, against an array of flags.
var locked = new sortedSet(int, parSafe = true), has: [0..<1000] bool;
coforall task in 0..<4 with (ref locked, ref has) {
  var random = new randomStream(int, seed = task);
  for 1..3000 {
    const x = random.next(0, 249) * 4 + task;
    if has[x] then assert(locked.remove(x)); else locked.add(x);
    has[x] = !has[x];
  }
}
const expected = for x in has.domain do if has[x] then x;
writeln(locked.toArray().equals(expected), " ", && reduce [i in expected.domain] locked.kth(i + 1)(1) == expected[i]);

// Keys that come in order would make an unbalanced tree too deep to walk.
for x in 1..50_000 do s.add(x);
for x in 1..50_000 by 2 do s.remove(x);
writeln(+ reduce s);
for x in s do s.remove(x);
