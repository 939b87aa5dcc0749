// Slices, rank changes and reindexings alias their array, alone and in any combination.
var A: [1..3, 1..4] int = [(i, j) in {1..3, 1..4}] 10 * i + j;
writeln(A[2..3, 2..]);
writeln(A[2, ..], " | ", A[.., 3], " | ", A[.., 3].domain);
writeln(A[1..3 by 2, 2..4 by 2]);
writeln(A[{2..3, 1..2}][3, ..]);

ref R = A[2..3, 2..4].reindex(0..1, 10..14 by 2);
writeln(R.domain, " ", R[1, 12], " ", R[.., 14], " ", R[0, 12..].reindex(1..2)[2]);
R[0, ..] = 0;
writeln(A[2, ..]);

var S: [0..20 by 5] int = 1..5;
writeln(S[5..15], " | ", S[0..20 by 10], " | ", S.reindex(1..5)[2..4], " | ", S[10..][15]);

var cube: [0..1, 0..2, 0..3] int = reshape([i in 0..23] i, {0..1, 0..2, 0..3});
writeln(cube[1, .., ..][.., 2], " | ", cube[.., 1, ..][1, 1..2], " | ", + reduce cube[.., 2, 3]);

// A variable that is initialized from a slice is a copy.
var copy = A[1, ..];
copy[1] = -1;
writeln(A[1, 1], " ", copy, " ", (copy # 2).size, " ", A[2..1, ..].size);

// Iteration follows a negative stride; printing goes from low to high.
var V = [1, 2, 3, 4];
for v in V[0..3 by -1] do write(v);
writeln(" ", V[0..3 by -1]);
V[0..1] <=> V[2..3];
writeln(V);
