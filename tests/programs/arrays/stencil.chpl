use StencilDist;

const box = {1..2, 1..3};
const D = box dmapped new stencilDist(box, fluff = (1, 1), periodic = true);
var A: [D] int = [(i, j) in D] 10 * i + j;
writeln(A, "\n", A.size, " ", A[0, 0]);
A.updateFluff();
for i in 0..3 do writeln([j in 0..4] A[i, j]);

var B = A;
forall (i, j) in D do B[i, j] = A[i - 1, j] + A[i, j + 1];
A <=> B;
writeln(A, "\n", + reduce B, " ", B[2, ..], " ", A.localSubdomain());

var line = stencilDist.createDomain(1..3, fluff = (2,), periodic = true);
var names: [line] string = ["a", "b", "c"];
names.updateFluff();
writeln([i in -1..5] names[i]);
line = {1..4};
writeln("'", names, "'");

var open = stencilDist.createArray({1..4}, int, 1, fluff = (1,));
open.updateFluff();
writeln(open[0], " ", + scan open, " ", open.domain.expand(-1));

const grid = stencilDist.createArray(1..2, 1..2, int, 3, fluff = (1, 0), periodic = true);
writeln(stencilDist.createDomain(1..2, 0..1, fluff = (1, 1)), " ", + reduce grid, " ", grid[3, 2]);
