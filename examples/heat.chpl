// Heat spreads from one hot edge of a plate until no cell changes by more than `tolerance`.
config const n = 40, tolerance = 1e-3;

const plate = {0..n + 1, 0..n + 1}, interior = {1..n, 1..n};
var now, next: [plate] real;
now[0, ..] = 100.0;
next = now;

var steps = 0;
do {
  forall (i, j) in interior do
    next[i, j] = (now[i - 1, j] + now[i + 1, j] + now[i, j - 1] + now[i, j + 1]) / 4;
  const change = max reduce abs(next - now);
  next <=> now;
  steps += 1;
} while change > tolerance;

writeln("Settled after ", steps, " steps, with the centre at ", now[n / 2, n / 2], " degrees.");
