// One loop over a large array: as a library's export, and as a whole program.
use Report, Time;

config const n = 10_000_000, rounds = 20;

export proc empty() {}

export proc scale(ref xs: [] real, factor: real) {
  forall x in xs do x = x * factor + 1;
}

export proc echo(text: string, xs: [] real) do return (text, + reduce xs);

proc main() {
  var xs: [0..<n] real;
  for 1..rounds do scale(xs, 1);
  const start = timeSinceEpoch().totalSeconds();
  for 1..rounds do scale(xs, 1);
  report(xs.last, timeSinceEpoch().totalSeconds() - start);
}
