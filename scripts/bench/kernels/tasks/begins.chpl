// One task starts a great many tiny ones.
use Report, Time;

config const n = 1000;

var total: atomic int;

var timer: stopwatch;
timer.start();
sync {
  for i in 1..n do
    begin total.add(i);
}
report(total.read(), timer.elapsed());
