// Digits of pi, one at a time, by Gibbons's unbounded spigot.
use BigInteger, Report, Time;

config const n = 100;

var timer: stopwatch;
timer.start();
var numerator, denominator: bigint = 1, accumulator: bigint;
var checksum, found, k = 0;

proc digitAt(x: int) do return ((numerator * x + accumulator) / denominator): int;

while found < n {
  k += 1;
  accumulator = (accumulator + numerator * 2) * (2 * k + 1);
  denominator *= 2 * k + 1;
  numerator *= k;
  if numerator > accumulator then continue;
  const digit = digitAt(3);
  if digit != digitAt(4) then continue;
  checksum = (checksum * 31 + digit) % 1000000007;
  found += 1;
  accumulator = (accumulator - denominator * digit) * 10;
  numerator *= 10;
}
timer.stop();

report(checksum, timer.elapsed());
