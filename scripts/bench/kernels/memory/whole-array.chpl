// A promoted statement or a reduction over large arrays. With no rounds, it only makes the arrays.
use Report, Time;

config const n = 1000, rounds = 1, reduces = false;

var A, B, C: [1..n] real = 1.0;

announce();
var timer: stopwatch, total: real;
timer.start();
for round in 1..rounds {
  if reduces {
    total += (+ reduce (A * B)) / n;
  } else {
    const s = round: real;
    A = B + s * C;
    total += A[n] - s;
  }
}
report(total, timer.elapsed());
