use Itertools;

writeln(repeat("ab", 3), "; ", cycle("xy", 2), "; ", cycle(1..0));
for (x, y, i) in zip(repeat(0.5), cycle([7, 8, 9]), 1..) {
  if i > 4 then break;
  write(x, ":", y, " ");
}
writeln();

var A, B: [1..7] int;
forall (a, b, x, y) in zip(A, B, repeat(2), cycle(1..3)) do (a, b) = (x, y);
writeln(A, "; ", B, "; ", + reduce repeat(3, 100), " ", + reduce cycle([1, 10], 50));

for operation in operations do writeln(operation, ": ", accumulate([60, 5, 6], operation));
try {
  for accumulate([1.0, 2.0], operations.bitwiseOr) do writeln("first");
} catch e: IllegalArgumentError {
  writeln(e.message());
}
try {
  forall repeat(1) do writeln("never");
} catch e {
  writeln(e.message());
}
