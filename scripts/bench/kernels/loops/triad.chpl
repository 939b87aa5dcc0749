// STREAM triad by promotion.
use Report, Time;

config const n = 1000, rounds = 10;

var A, B, C: [1..n] real;
forall i in 1..n {
  B[i] = i % 7;
  C[i] = i % 11;
}

var timer: stopwatch, sampled: real;
timer.start();
for round in 1..rounds {
  const scale = 1.0 + round % 3;
  A = B + scale * C;
  sampled += A[1 + round % n];
}
timer.stop();

report(sampled + (+ reduce A), timer.elapsed());
