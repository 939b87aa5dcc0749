// Escape times over a square of the complex plane.
use Report, Time;

config const n = 100, limit = 100;

proc escapeTime(cx: real, cy: real) {
  var x, y: real, steps = 0;
  while steps < limit && x * x + y * y <= 4.0 {
    (x, y) = (x * x - y * y + cx, 2.0 * x * y + cy);
    steps += 1;
  }
  return steps;
}

var Image: [0..<n, 0..<n] int;

var timer: stopwatch;
timer.start();
forall (row, column) in Image.domain do
  Image[row, column] = escapeTime(2.0 * column / n - 1.5, 2.0 * row / n - 1.0);
timer.stop();

report(+ reduce Image, timer.elapsed());
