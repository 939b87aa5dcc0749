// The product of two dense matrices, by LinearAlgebra.
use LinearAlgebra, Report, Time;

config const n = 50, rounds = 1;

const Square = {1..n, 1..n};
var A, B, C: [Square] real;
forall (i, j) in Square {
  A[i, j] = (i + 2 * j) % 5;
  B[i, j] = (3 * i + j) % 7;
}

var timer: stopwatch;
timer.start();
for 1..rounds do C += dot(A, B);
timer.stop();

report(+ reduce (C * A), timer.elapsed());
