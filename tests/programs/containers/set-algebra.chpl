use Set, Sort;

proc show(s) do writeln(sorted(s));

var a = new set(int, 1..4), b = new set(int, [3, 4, 5, 5], parSafe = true);
a.add(1);
writeln(a, " ", b.size, " ", a.contains(2), " ", a.isDisjoint(b), " ", a.toArray());
show(a | b);
show(a + b);
show(a - b);
show(a & b);
show(a ^ b);
writeln((a | b).parSafe, " ", (a | a).parSafe);
const c = a & b;
writeln((c < a, c <= a, a < a, a <= a, a > c, a >= b, a == a, a != b));
var d = a;
d |= b;
d -= c;
show(d);
d ^= a;
show(d);
d &= b;
show(d);
d ^= d;
writeln(d, " ", d.isEmpty(), " ", a.remove(2), " ", a.remove(2));

var total = 0;
forall (x, i) in zip(a, 1..3) with (+ reduce total) do total += x * i;
writeln(total, " ", max reduce a);

// A worklist: each turn takes the first element, and may add one.
var work = new set(int, 1..100_000), turns = 0;
while !work.isEmpty() {
  var taken: int;
  for x in work {
    taken = x;
    break;
  }
  work.remove(taken);
  if taken > 0 && taken % 1000 == 0 then work.add(-taken);
  turns += 1;
}
writeln(turns, " ", work.resizeThreshold == defaultHashTableResizeThreshold);

var letters = new set(string, "hello");
var family: set(set(int));
family.add(new set(int, [1, 2]));
family.add(new set(int, [2, 1]));
var cells: set(2*int);
cells.add((1, 2));
writeln(letters, " ", family, " ", cells.contains((1, 2)), " ", cells.contains((2, 1)));
