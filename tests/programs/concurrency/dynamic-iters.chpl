use DynamicIters;

const r = 1..1000 by -3, D = {1..7, 0..20 by 2};
var visits: [r] atomic int, grid: [D] atomic int, aligned = true;

forall i in dynamic(r, chunkSize = 7, numTasks = 3) do visits[i].add(1);
forall i in guided(r) do visits[i].add(1);
forall i in adaptive(r, 5) do visits[i].add(1);
for i in adaptive(r) do visits[i].add(1);
writeln(&& reduce [v in visits] v.read() == 4);

forall p in dynamic(D, 2, parDim = 1) do grid[p].add(1);
forall p in guided(D, 3) do grid[p].add(1);
forall p in adaptive(D, 4, 1) do grid[p].add(1);
writeln(&& reduce [v in grid] v.read() == 3);

forall (a, b, c, d) in zip(guided(D), D, dynamic(D), adaptive(D)) with (&& reduce aligned) do
  aligned &&= a == b && b == c && c == d;
writeln(aligned, " ", + reduce dynamic(1..100, 9), " ", + reduce guided(1..0), " ", + reduce adaptive(1..0));
forall i in dynamic(1..3, 0) do writeln(i);
