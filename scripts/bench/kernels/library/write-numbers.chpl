// Writes lines of an integer and a real to a file. The reals have at most six digits, as `write` gives.
use IO, Report, Time;

config const lines = 1000;

var timer: stopwatch;
timer.start();
const writer = openWriter("numbers.out", locking = false);
for i in 1..lines do writer.writeln(i * 37, " ", (i % 4000 * 2 + 1) / 8.0);
writer.close();
timer.stop();

report(open("numbers.out", ioMode.r).size, timer.elapsed());
