// A key that indexing adds gets an array over the domain in the map's value type.
use Map, SortedMap;

proc tally(n: int) {
  var counts = new map(string, [1..n] int);
  counts["a"][n] += 5;
  counts["b"] = 1..n;
  return counts;
}

var counts = tally(3), copy = counts;
copy["c"][1] = 9;
writeln(counts, copy, copy["c"].domain);

var grids = new sortedMap(int, [0..1] [1..2] real);
grids[4][1][2] = 0.5;
writeln(grids);

var declared: map(int, [1..2] int);
declared.add(1, [1, 2]);
declared[1] = [3, 4];
writeln(declared);
