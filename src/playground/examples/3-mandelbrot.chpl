// Mandelbrot set: a parallel loop over a 2-D domain.

config const rows = 21, columns = 56, limit = 200;

proc escapeTime(cx: real, cy: real): int {
  var x = 0.0, y = 0.0;
  for step in 0..<limit {
    if x * x + y * y > 4.0 then return step;
    (x, y) = (x * x - y * y + cx, 2.0 * x * y + cy);
  }
  return limit;
}

const Pixels = {0..<rows, 0..<columns};
var times: [Pixels] int;

forall (r, c) in Pixels do
  times[r, c] = escapeTime(2.7 * c / columns - 2.1,
                           2.4 * r / (rows - 1) - 1.2);

const shades = (" ", ".", ":", "-", "+", "*");
for r in 0..<rows {
  for c in 0..<columns {
    const time = times[r, c];
    write(if time == limit then "#"
          else shades[min(time / 3, 5)]);
  }
  writeln();
}
