use Random, Sort;

// One seed gives one sequence, however it is asked for.
proc agree(type t) {
  var one = new randomStream(t, 17), many = new randomStream(t, 17);
  var grid, zipped: [1..90, 1..100] t;
  fillRandom(grid, 17);
  forall (x, r) in zip(zipped, many.next(zipped.domain)) do x = r;
  var same = grid.equals(zipped);
  for x in grid do same &&= x == one.next();
  same &&= one.next() == many.next();
  one.skipTo(105);
  writeln(t: string, " ", same && one.next() == grid[2, 6]);
}
agree(real);
agree(int(8));
agree(bool);
agree(complex);

var dice = new randomStream(int, seed = 1);
var rolls: [1..60000] int;
dice.fill(rolls, 1, 6);
writeln([face in 0..7] (rolls.count(face) + 500) / 1000);
dice.skipTo(0);
writeln(&& reduce for (r, x) in zip(dice.next({1..50}, 1, 6), rolls[1..50]) do r == x);

// A third of these draws is rejected, and every one must still be uniform.
var wide: [1..30000] uint;
fillRandom(wide, 0, 0xbfff_ffff_ffff_ffff, seed = 2);
var narrow: [1..30000] uint(32);
fillRandom(narrow, 0, 0xbfff_ffff, seed = 2);
writeln((+ reduce (wide < 1: uint << 62) + 500) / 1000, " ", (+ reduce (narrow < 1 << 30) + 500) / 1000);

var reals: [1..1000] real;
fillRandom(reals, -2.0, 3.0);
writeln(min reduce reals >= -2.0, " ", max reduce reals <= 3.0, " ", max reduce reals > 2.0);

var deck: [1..20] int = 1..20;
shuffle(deck, 3);
writeln(isSorted(deck), " ", sorted(deck));
const order = permute(5..9, 4), names = permute(["a", "b", "c"], 4);
writeln(order.domain, " ", sorted(order), " ", sorted(names), " ", sorted(dice.permute({1..3})));
writeln((10..20 by 5).contains(choose(10..20 by 5)), " ", choose(["only"]), " ", dice.choose({7..7}));
writeln(sorted(sample(deck, 20)), " ", sample(1..1, 3, withReplacement = true), " ", sample(1..max(int) - 1, 2).size);
try {
  sample(deck, 21);
} catch e: IllegalArgumentError {
  writeln(e.message());
}
writeln(dice, " ", (new randomStream(int)).seed != (new randomStream(int)).seed);
dice.next(2, 1);
