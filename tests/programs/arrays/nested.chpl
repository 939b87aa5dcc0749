// The inner arrays of an array of arrays stay linked to their domain, new ones too.
var outer = {1..1}, inner = {1..2};
var A: [outer] [inner] int;
A[1] = [1, 2];
outer = {1..2};
inner = {1..3};
A[2][3] = 7;
writeln(A[1], " | ", A[2]);
var row: A.eltType;
inner = {1..4};
writeln(row.domain);

var B = A;
B[1] += B[2];
writeln(A[1], " | ", B[1], " | ", + reduce B);
writeln([([1, 2], ["a"]), ([3, 4], ["b"])]);

var jagged = for n in 1..3 do [i in 1..n] i;
writeln(jagged[1].size, " ", jagged[3]);
