// Fits a line to "x,y" pairs that follow a header on standard input.
//   chplw run regression.chpl < regression.stdin

use IO;

iter points() {
  var x, y: real;
  while readf("%r,%r", x, y) do yield (x, y);
}

const (xName, _, yName) = readLine(stripNewline = true).partition(",");
const samples = points();
stdin.assertEOF("- expected a pair of numbers");

const (xMean, yMean) = (+ reduce samples) / samples.size;
const slope = (+ reduce [(x, y) in samples] (x - xMean) * (y - yMean)) / (+ reduce [(x, _) in samples] (x - xMean) ** 2);
writef("%s = %.3dr * %s %+.3dr, from %i samples\n", yName, slope, xName, yMean - slope * xMean, samples.size);
