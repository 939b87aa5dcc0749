// The sieve of Eratosthenes, over strided ranges.
use Report, Time;

config const n = 1000, rounds = 1;

var isPrime: [2..n] bool;

var timer: stopwatch, found = 0;
timer.start();
for 1..rounds {
  isPrime = true;
  for p in 2..sqrt(n: real): int do
    if isPrime[p] then
      forall multiple in p*p..n by p do isPrime[multiple] = false;
  found += + reduce isPrime;
}
timer.stop();

report(found, timer.elapsed());
