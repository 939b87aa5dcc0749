// A program's own leader and follower keep step with ranges and arrays, whichever leads.
iter tens(n: int) { for i in 1..n do yield 10 * i; }
iter tens(n: int, param tag: iterKind) where tag == iterKind.leader {
  coforall first in 0..1 do yield (first..<n by 2,);
}
iter tens(n: int, param tag: iterKind, followThis) where tag == iterKind.follower {
  for ordinal in followThis(0) do yield 10 * (ordinal + 1);
}

var A: [1..5] int;
forall (t, a, i) in zip(tens(5), A, 1..) do a = t + i;
writeln(A);
forall (a, t) in zip(A, tens(5)) do a -= t;
writeln(A, " ", + reduce tens(4));

var tasks: atomic int;
forall i in 1..1000 with (var mine = tasks.fetchAdd(1)) {}
writeln(1 <= tasks.read() && tasks.read() <= here.maxTaskPar + 1);

var M: [1..4, 1..4] int;
forall i in 1..4 do forall j in 1..4 do M[i, j] = (i == j): int;
foreach m in M[1, ..] do m += 1;
writeln(+ reduce M);
