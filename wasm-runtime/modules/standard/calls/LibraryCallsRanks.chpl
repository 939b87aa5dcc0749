/* Chooses the ranks of an export's array formals. `[] real` and `[?D] real` leave the rank open, and an export can
   have no `where` clause. */

private use Reflection only canResolve;

/* An array formal that has no rank written gets the lowest with which its procedure compiles. */
proc rankOf(param i: int, param j: int) param: int {
  param written = __primitive("exportFormalRank", i, j);
  return if written > 1 then written else openRank(i);
}

private param highestOpenRank = 4;

private proc openRank(param i: int, param rank: int = 1) param: int {
  if rank > highestOpenRank then return 1;
  else if canResolve("chpl_tryRank", new trial(i, rank)) then return rank;
  else return openRank(i, rank + 1);
}

record trial {
  param i: int;
  param rank: int;
}

// Compiled, and never run.
proc chpl_tryRank(what: trial(?)) throws {
  var actual = standIn(what.i, 0, what.rank);
  callWith(what.i, what.rank, actual);
}

private proc callWith(param i: int, param rank: int, ref actuals...?n) throws {
  if n == __primitive("exportFormalCount", i) {
    __primitive("exportCall", i, (...actuals));
  } else {
    var actual = standIn(i, n, rank);
    callWith(i, rank, (...actuals), actual);
  }
}

private proc standIn(param i: int, param j: int, param rank: int) {
  type t = __primitive("exportFormalType", i, j);
  if __primitive("exportFormalIsArray", i, j) {
    param written = __primitive("exportFormalRank", i, j);
    var shape: (if written > 1 then written else rank)*int;
    var values: [chpl_zeroBasedDomain(shape)] t;
    return values;
  } else {
    var value: t;
    return value;
  }
}
