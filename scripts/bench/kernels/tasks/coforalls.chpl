// A small coforall, again and again.
use Report, Time;

config const tasks = 4, rounds = 100;

var Sums: [1..tasks] int;

var timer: stopwatch;
timer.start();
for round in 1..rounds do
  coforall task in 1..tasks with (ref Sums) do
    Sums[task] += round;
report(+ reduce Sums, timer.elapsed());
