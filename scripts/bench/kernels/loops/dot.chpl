// Dot product by reduction.
use Report, Time;

config const n = 1000, rounds = 10;

var A, B: [1..n] real;
forall i in 1..n {
  A[i] = i % 7;
  B[i] = i % 11;
}

var timer: stopwatch, total: real;
timer.start();
for round in 1..rounds {
  A[1 + round % n] += 1.0;
  total += + reduce (A * B);
}
timer.stop();

report(total, timer.elapsed());
