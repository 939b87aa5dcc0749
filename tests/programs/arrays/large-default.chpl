// Tasks write to each page of a large new array. They must leave it zero, and its neighbours as they were.
proc check(type eltType, n: int) {
  var D = {1..n};
  var below: [1..n] eltType = 1, shrunk: [D] eltType = 1, above: [1..n] eltType = 1;
  D.clear();
  var reused, fresh: [1..n] eltType;
  fresh += 1;
  writeln((reused.count(0), below.count(1), above.count(1), fresh.count(1)) == (n, n, n, n));
}

check(uint(8), (1 << 20) + 4095);
serial do check(real, 300_001);
coforall n in (131_072, 200_003) do check(int, n);
