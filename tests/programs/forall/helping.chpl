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

// Whole numbers reduce to the same result however the trips are shared, so their tasks help too.
var reduced: [1..n] atomic int;
var sum = 0, allPositive = true;
forall i in 1..n with (+ reduce sum, && reduce allPositive) {
  visit(reduced, i);
  sum += i;
  allPositive &&= i > 0;
}
writeln(sum, " ", allPositive);

// Trips that recurse are probably long, so even a few are worth helping with.
proc depth(levels: int): int do return if levels == 0 then 0 else 1 + depth(levels - 1);
var done: [1..2 * here.maxTaskPar] atomic int;
forall i in done.domain {
  if i == 1 && here.maxTaskPar > 1 then done[2].waitFor(2);
  done[i].write(depth(i));
}
writeln(done[2].read());

// The pieces shrink toward a block's end. Whatever the length, they cover each trip once.
var wrong = 0;
for length in 0..300 {
  var visits: [0..<length * length / 7] atomic int;
  forall i in visits.domain do visits[i].add(1);
  forall i in visits.domain do visits[i].add(depth(1));
  for count in visits do wrong += (count.read() != 2): int;
}
writeln(wrong);

// Reals round by their order, so each task sums one unbroken block, and sees only that block's sum.
var realSum = 0.0;
var seen: [1..n] real;
forall i in 1..n with (+ reduce realSum) {
  for 1..i do overRange[1].read();
  realSum += 1.0;
  seen[i] = realSum;
}
writeln((+ reduce [i in 2..n] (seen[i] != seen[i - 1] + 1.0): int) < here.maxTaskPar);

// So does a task with private variables.
var blocks = 0;
forall i in 1..n with (var previous = -1, + reduce blocks) {
  for 1..i do overRange[1].read();
  blocks += (i != previous + 1): int;
  previous = i;
}
writeln(blocks <= here.maxTaskPar);
