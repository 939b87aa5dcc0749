// How UnitTest's asserts compare two values, and word the difference.

private use Reflection;

/* A loop expression's values as an array, since they are read more than once. Any other value is itself. */
proc stored(x) where chpl_isIterator(x) {
  const values = x;
  return values;
}

inline proc stored(const ref x) const ref where !chpl_isIterator(x) do return x;

private proc show(const ref x): string {
  var text: chpl_text;
  text.putValue(x);
  return text.toValue(string);
}

private proc isGrid(x) param {
  if isArray(x) then return x.rank > 1;
  else return false;
}

proc relate(a, relation: string, b): string {
  if isGrid(a) || isGrid(b) then return "\n" + show(a) + "\n" + relation + "\n" + show(b);
  else return "'" + show(a) + "' " + relation + " '" + show(b) + "'";
}

private proc haveSameShape(a: [], b: []): bool {
  if a.rank != b.rank then return false;
  else if a.isRectangular() && b.isRectangular() then return a.shape == b.shape;
  else return a.size == b.size;
}

/* Arrays are compared by position, whatever their indices. Values that have no `==` are unequal. */
proc areEqual(a, b): bool {
  if isArray(a) && isArray(b) {
    if a.rank != b.rank then return false;
    else {
      if !haveSameShape(a, b) then return false;
      if a.isAssociative() && b.isAssociative() {
        for key in a.domain do if !b.domain.contains(key) || !areEqual(a[key], b[key]) then return false;
      } else {
        for (x, y) in zip(a, b) do if !areEqual(x, y) then return false;
      }
      return true;
    }
  } else if isTuple(a) && isTuple(b) {
    if a.size != b.size then return false;
    else {
      for param i in 0..<a.size do if !areEqual(a(i), b(i)) then return false;
      return true;
    }
  } else if !canResolve("==", a, b) {
    return false;
  } else if (a == b).type == bool {
    return a == b;
  } else {
    // A promoted comparison, as of an array with a number.
    return && reduce (a == b);
  }
}

private proc isVector(x) param {
  if isArray(x) then return x.rank == 1 && x.isRectangular();
  else return false;
}

/* The element at a position, which counts from 0. */
private inline proc at(const ref x, position: int) const ref where isArray(x) {
  return x[x.domain.dim(0).orderToIndex(position)];
}

private inline proc at(const ref x, position: int) where !isArray(x) do return x[position];

private proc differingAt(position: int, x, y): string {
  return "\nFirst differing element at index " + position: string + ":\n'" + show(x) + "'\n'" + show(y) + "'";
}

private proc extraAt(position: int, which: string, kind: string, extra: int, x): string {
  return "\n" + which + " " + kind + " contains " + extra: string + " additional elements." +
         "\nFirst extra element is at index " + position: string + "\n'" + show(x) + "'";
}

private proc firstDifference(a, b, kind: string): string {
  const common = min(a.size, b.size);
  for i in 0..<common do if !areEqual(at(a, i), at(b, i)) then return differingAt(i, at(a, i), at(b, i));
  if a.size > common then return extraAt(common, "First", kind, a.size - common, at(a, common));
  return extraAt(common, "Second", kind, b.size - common, at(b, common));
}

private proc firstDifference(a: _tuple, b: _tuple, kind: string): string {
  param common = min(a.size, b.size);
  for param i in 0..<common do if !areEqual(a(i), b(i)) then return differingAt(i, a(i), b(i));
  if a.size > common then return extraAt(common, "First", kind, a.size - common, a(common));
  else if b.size > common then return extraAt(common, "Second", kind, b.size - common, b(common));
  else return "";
}

/* For values that are not equal. */
proc describeDifference(a, b): string {
  const both = relate(a, "!=", b);
  if isVector(a) && isVector(b) then return "Arrays differ: " + both + firstDifference(a, b, "array");
  else if isTuple(a) && isTuple(b) then return "Tuples differ: " + both + firstDifference(a, b, "tuple");
  else if isString(a) && isString(b) then return "Strings differ: " + both + firstDifference(a, b, "string");
  else if (isArray(a) && isArray(b)) || canResolve("==", a, b) then return both;
  else return "'" + show(a) + "' and '" + show(b) + "' are not of same type";
}

/* Arrays of one shape and tuples of one size are ordered by their first unequal elements. */
proc isBefore(a, b): bool {
  if isArray(a) && isArray(b) {
    if a.rank != b.rank then return false;
    else {
      if !haveSameShape(a, b) then return false;
      for (x, y) in zip(a, b) do if !areEqual(x, y) then return isBefore(x, y);
      return false;
    }
  } else if isTuple(a) && isTuple(b) {
    if a.size == b.size then
      for param i in 0..<a.size do if !areEqual(a(i), b(i)) then return isBefore(a(i), b(i));
    return false;
  } else if !canResolve("<", a, b) {
    return false;
  } else if (a < b).type == bool {
    return a < b;
  } else {
    return && reduce (a < b);
  }
}

/* Tallies the numbers that are too far from those expected. */
private record distances {
  const relTol, absTol: real;
  const equalNan: bool;
  var count, far: int;
  var mostAbsolute, mostRelative: real;

  proc ref add(actual: complex, expected: complex) {
    count += 1;
    if actual == expected || (equalNan && actual != actual && expected != expected) then return;
    const distance = abs(actual - expected);
    if isFinite(distance) && distance <= absTol + relTol * abs(expected) then return;
    far += 1;
    if !(distance <= mostAbsolute) then mostAbsolute = distance;
    if !(distance <= mostRelative * abs(expected)) then mostRelative = distance / abs(expected);
  }
}

/* Empty if the values are close. */
proc describeDistance(actual, expected, relTol: real, absTol: real, equalNan: bool): string {
  var tally = new distances(relTol, absTol, equalNan);
  if isArray(actual) && isArray(expected) {
    if !haveSameShape(actual, expected) then
      return "shapes differ: " + show(actual.shape) + " != " + show(expected.shape);
    if actual.rank == expected.rank then
      for (x, y) in zip(actual, expected) do tally.add(x: complex, y: complex);
  } else if isArray(actual) {
    for x in actual do tally.add(x: complex, expected: complex);
  } else {
    tally.add(actual: complex, expected: complex);
  }
  if tally.far == 0 then return "";
  return relate(actual, "is not close to", expected) +
         "\nMismatched elements: " + tally.far: string + " / " + tally.count: string +
         "\nMax absolute difference: " + tally.mostAbsolute: string +
         "\nMax relative difference: " + tally.mostRelative: string;
}
