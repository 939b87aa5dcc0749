// The spectral norm of an endless matrix, by the power method.
use Report, Time;

config const n = 100, rounds = 10;

proc entry(i: int, j: int) do return 1.0 / ((i + j) * (i + j + 1) / 2 + i + 1);

proc multiplyByGram(ref Product: [] real, const ref V: [] real) {
  var Half: [0..<n] real;
  forall i in 0..<n do Half[i] = + reduce (for j in 0..<n do entry(i, j) * V[j]);
  forall i in 0..<n do Product[i] = + reduce (for j in 0..<n do entry(j, i) * Half[j]);
}

var U, V: [0..<n] real = 1.0;

var timer: stopwatch;
timer.start();
for 1..rounds {
  multiplyByGram(V, U);
  multiplyByGram(U, V);
}
timer.stop();

report(sqrt((+ reduce (U * V)) / (+ reduce (V * V))), timer.elapsed());
