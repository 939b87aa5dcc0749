// A task that has finished its block helps with the others'. Here the first trip waits until the
// rest of its block is done, which only another task can bring about.
config const n = 1000;

proc visit(ref visits: [] atomic int, i: int) {
  const middle = n / here.maxTaskPar / 2;
  if i == 1 && here.maxTaskPar > 1 && middle > 16 then visits[middle].waitFor(1);
  visits[i].add(1);
}

var overRange, overDomain, zipped, overArray: [1..n] atomic int;
const Indices = [i in 1..n] i;
forall i in 1..n do visit(overRange, i);
forall (i, _) in {1..n, 1..1} do visit(overDomain, i);
forall (i, _) in zip(1..n, Indices) do visit(zipped, i);
forall i in Indices do visit(overArray, i);
for visits in (overRange, overDomain, zipped, overArray) do writeln(&& reduce (visits.read() == 1));

// With per-task variables each task keeps one unbroken block.
var blocks = 0;
forall i in 1..n with (var previous = -1, + reduce blocks) {
  for 1..i do overRange[1].read();
  blocks += (i != previous + 1): int;
  previous = i;
}
writeln(blocks <= here.maxTaskPar);
