// Jacobi sweeps of a five-point stencil.
use Report, Time;

config const n = 100, rounds = 10;

const Grid = {0..n+1, 0..n+1}, Interior = {1..n, 1..n};
var A, B: [Grid] real;
forall (i, j) in Grid do A[i, j] = 1 + (i * j) % 13;
B = A;

proc sweep(ref Next: [] real, const ref Last: [] real) {
  forall (i, j) in Interior do
    Next[i, j] = 0.25 * (Last[i-1, j] + Last[i+1, j] + Last[i, j-1] + Last[i, j+1]);
}

var timer: stopwatch;
timer.start();
for 1..rounds {
  sweep(B, A);
  sweep(A, B);
}
timer.stop();

report(+ reduce (A * A), timer.elapsed());
