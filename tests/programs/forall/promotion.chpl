config const n = 300;
const D = {1..n, 1..n};
var A, B, C: [D] real;
forall (i, j) in D do (B[i, j], C[i, j]) = (i, j);
A = B + 2.0 * C;
writeln(A[n, 1], " ", A[1, n], " ", + reduce (A * 0 + 1), " ", + reduce (B * C));

// Views of other layouts keep step with each other.
A[2..n - 1, 2..n - 1] = (B[1..n - 2, 2..n - 1] + C[2..n - 1, 3..n]) / 2;
A[.., 1] = B[n, ..] - (1..n);
writeln(A[2, 2], " ", A[n - 1, n - 1], " ", A[n - 1, 1], " ", A[1, 2]);
forall (a, (i, j), k) in zip(A[1..n by 2, 1..3], {1..n / 2, 1..3}, C[1..n / 2, 4..6]) do a = i * j + k;
writeln(A[5, 1..3]);

record point { var x, y: int; proc norm() do return x * x + y * y; }
var P = [i in 1..3] new point(i, 1);
P.y = 2;
const V = [10, 20, 30, 40];
writeln(P.x, " | ", P.norm(), " | ", V[[3, 0]], " | ", abs(-V): real / 4, " | ", max(V, 25));

var small: [1..3] int;
forall (s, v) in zip(small, V) do s = v;
