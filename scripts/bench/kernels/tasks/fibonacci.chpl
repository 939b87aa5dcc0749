// A cobegin for each call.
use Report, Time;

config const n = 10;

proc fibonacci(n: int): int {
  if n < 2 then return n;
  var a, b: int;
  cobegin with (ref a, ref b) {
    a = fibonacci(n - 1);
    b = fibonacci(n - 2);
  }
  return a + b;
}

var timer: stopwatch;
timer.start();
const result = fibonacci(n);
report(result, timer.elapsed());
