// Sorts pseudo-random integers.
use Report, Sort, Time;

config const n = 1000;

var A: [0..<n] int, state = 1;
for a in A {
  state = state * 48271 % 2147483647;
  a = state;
}

var timer: stopwatch;
timer.start();
sort(A);
timer.stop();

var checksum = 0;
for a in A do checksum = (checksum * 31 + a) % 1000000007;
report(checksum, timer.elapsed());
