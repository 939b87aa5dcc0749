// Counts primes with one task for each thread. Try: chplw run --fast examples/primes.chpl --limit=20000000
config const limit = 1_000_000;

proc isPrime(n: int) {
  var divisor = 2;
  while divisor * divisor <= n {
    if n % divisor == 0 then return false;
    divisor += 1;
  }
  return true;
}

const tasks = here.maxTaskPar, chunk = 1000;
var next: atomic int = 2;
var count = 0;

coforall 1..tasks with (+ reduce count) {
  // Each task takes the next chunk, so none is left with all the large numbers.
  var first = next.fetchAdd(chunk);
  while first <= limit {
    for n in first..min(first + chunk - 1, limit) do
      if isPrime(n) then count += 1;
    first = next.fetchAdd(chunk);
  }
}

writeln("There are ", count, " primes up to ", limit, ".");
