// Starts every thread, then leaves them all with nothing to do.
use Report, Time;

config const pause = 1.0;

var arrived: atomic int;
coforall 1..here.maxTaskPar {
  arrived.add(1);
  // Long enough for the threads to start.
  var busy: stopwatch;
  busy.start();
  while busy.elapsed() < 0.2 {}
}

// The threads spin for a moment before they sleep.
sleep(0.1);
announce();
var timer: stopwatch;
timer.start();
sleep(pause);
report(arrived.read(), timer.elapsed());
