const D = {1..4, 0..5};
writeln((D.rank, D.size, D.shape, D.low, D.high, D.dim(1), D.contains(4, 6)));
writeln(D by (2, 3), " ", D # (2, 1), " ", D[2.., ..1], " ", D[3, ..], " ", D[{0..2, 4..9}]);
writeln(D.expand(-1), " ", D.translate(1, -1), " ", D.interior(0, 2), " ", D.exterior((-1, 0)));
writeln(D.orderToIndex(7), " ", D == {1..4, 0..5}, " ", D.contains({2..3, 1..1}));
for i in {1..2, 1..3 by -2} do write(i);
writeln();

// Assignment keeps the elements whose indices stay.
var space = {1..2, 1..2};
var A: [space] int = ((1, 2), (3, 4)), names: [space] string = "x";
space = {2..3, 0..2};
writeln(A, " '", names[2, ..], "'");
var other = space;
other = {1..1, 1..1};
space.clear();
writeln(A.size, " ", other, " ", A.isEmpty());

var inner: subdomain(D) = D[2..3, 2..3], corner: index(D) = inner.last;
writeln(corner, " ", inner: string);
