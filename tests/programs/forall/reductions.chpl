// Large enough to be shared among tasks.
config const n = 50000;
const A: [1..n] int = [i in 1..n] i * 7919 % 1000;
var sum = 0;
for a in A do sum += a;
writeln(+ reduce A == sum, " ", min reduce A, " ", max reduce A, " ", minmax reduce A);
writeln(minloc reduce zip(A, A.domain), " ", maxloc reduce zip(A, A.domain));
writeln((&& reduce (A >= 0), || reduce (A > 999), + reduce (A == 0), * reduce (1..10)));
writeln((& reduce [7, 13], | reduce [1, 8], ^ reduce (1..4), + reduce (1, 2.5), + reduce (1..0)));
writeln(+ reduce [i in 1..n] if i % 2 == 0 then 1, " ", + reduce [i in 1..3] (i, 1.5));

const sums = + scan A;
writeln(sums[n] == sum, " ", && reduce [i in 2..n] sums[i] - sums[i - 1] == A[i]);
writeln(max scan [1, 3, 2], " | ", + scan ["a", "b", "c"], " | ", + scan [true, false, true]);

var total = 10, bins: [0..2] int, least = max(int);
forall i in 1..n with (+ reduce total, + reduce bins, min reduce least) {
  total += 1;
  bins[i % 3] += 1;
  least reduce= i;
}
writeln(total, " ", bins, " ", least);
