// Pi by reduction: forall shares a loop between the threads.
// Compare 1 thread with all cores, and with --fast.

config const steps = 200_000_000;

proc height(x: real) do return 4.0 / (1.0 + x * x);

const width = 1.0 / steps;
var sum = 0.0;

forall i in 0..<steps with (+ reduce sum) do
  sum += height((i + 0.5) * width);

writeln("pi is about ", sum * width);
