// A slice keeps naming the same indices when its array is resized or swapped.
var D = {1..2, 1..3};
var A: [D] int = [(i, j) in D] 10 * i + j;
ref block = A[1..2, 2..3], column = A[.., 3], renamed = A[2, ..].reindex(0..2);
D = {0..50, -5..50};
A[2, 3] = 99;
writeln(block, "\n", column, " | ", renamed, " | ", renamed[0]);
column += 1;
writeln(A[1, 3], " ", + reduce A);

var X = [1, 2, 3], Y = [4, 5, 6];
ref tail = X[1..];
X <=> Y;
writeln(tail);

// A slice by a domain follows that domain.
var window = {0..0};
ref seen = X[window];
window = {1..2};
writeln(seen, " ", seen.size, " ", seen[2], " ", seen.domain);
forall x in seen do x = 0;
writeln(X);
