// Adds up standard input's lines of an integer and a real.
use IO, Report, Time;

var timer: stopwatch;
timer.start();
var whole: int, fraction, total: real;
while stdin.read(whole, fraction) do total += whole + fraction;
report(total, timer.elapsed());
