use Random, Sort;

// A population may have any rank, and each kind has its own formal.
var stream = new randomStream(int, 5), grid: [1..2, 0..4 by -2] int;
for (x, k) in zip(grid, 1..) do x = k;
proc inOrder(A) do return sorted([k in 0..<A.size] A[A.domain.orderToIndex(k)]);
stream.shuffle(arr = grid);
writeln(inOrder(grid), "; ", inOrder(permute(arr = grid, seed = 1)), "; ", inOrder(stream.permute(d = {1..2, 3..4})));
writeln(choose(d = {2..2, 7..7}), " ", stream.choose(r = 3..3), " ", sorted(sample(d = {1..1, 1..2}, n = 2)));
writeln(permute(x = 4..4), choose(x = [5]), sample(x = 6..6, 1), stream.permute(x = 7..7), stream.choose(x = 8..8),
        stream.sample(x = [9], 1));

// A shuffle counts from the low index.
var up: [1..9] int = 1..9, down: [1..9 by -1] int = 1..9 by -1;
shuffle(up, 8);
shuffle(down, 8);
writeln(&& reduce [i in 1..9] up[i] == down[i]);

// A large sample is the front of a shuffle, and a small one is the first distinct draws.
var dice = new randomStream(int, 8);
writeln(sample(1..9, 4, seed = 8).equals(up[1..4]), " ", 
        sample(r = 1..1000, 2, seed = 8).equals([dice.next(1, 1000), dice.next(1, 1000)]));
writeln(sample(1..1 << 40, 100).size);

// Weights
const drawn = sample(["a", "b", "c"], 40000, [1.0, 0.0, 3.0], withReplacement = true, seed = 3);
writeln([name in ["a", "b", "c"]] (drawn.count(name) + 500) / 1000);
var reals = new randomStream(real, 2);
writeln(sorted(reals.sample(1..5, 3, weights = [1e9, 0.0, 1.0, 0.0, 1e-9])), " ", stream.sample({1..2}, 1, [0, 7]));
writeln(reals.sample([4, 5], 2, [0.0, 1.0], true), " ", sample({1..2}, 1, [1.0, 0.0]), " ", sample(1..2, 1, [0.0, 1.0]));
for weights in ([1.0, 0.0], [1.0, -1.0], [1.0]) do
  try { reals.sample(1..2, 2, weights); } catch e { writeln(e.message()); }

// `fill` draws values of the array's type, from the stream's position.
var filled, expected: [1..4] real, mixed = new randomStream(int, 6);
mixed.fill(filled[1..2]);
mixed.fill(filled[3..4]);
fillRandom(expected, 6);
writeln(filled.equals(expected));
