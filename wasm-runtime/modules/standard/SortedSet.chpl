// `sortedSet`: distinct values in the order of a comparator. Two values are the same element if
// neither comes before the other.

private use ContainerSupport, Comparators, SortedTree;
public use Comparators only defaultComparator, reverseComparator, DefaultComparator, ReverseComparator;

record sortedSet: writeSerializable {
  type eltType;
  param parSafe = false;
  type comparatorType = defaultComparator;
  var chpl_comparator: comparatorType;
  var chpl_tree: sortedTree(eltType, nothing);
  var chpl_lock: containerLock(parSafe);

  proc init(type eltType, param parSafe = false, type comparatorType = defaultComparator) {
    this.init(eltType, parSafe, chpl_comparatorOf(comparatorType));
  }

  proc init(type eltType, param parSafe = false, comparator: record) {
    checkElementType(eltType, "sortedSet", "element");
    this.eltType = eltType;
    this.parSafe = parSafe;
    this.comparatorType = comparator.type;
    this.chpl_comparator = comparator;
  }

  proc init(type eltType, iterable, param parSafe = false, comparator: record = new defaultComparator())
      where isIterable(iterable) {
    this.init(eltType, parSafe, comparator);
    for x in iterable do add(x);
  }

  proc init=(const ref other: sortedSet(?)) {
    this.eltType = other.eltType;
    this.parSafe = copyIsParSafe(this.type, other.type, sortedSet(other.eltType, !other.parSafe, other.comparatorType));
    this.comparatorType = other.comparatorType;
    this.chpl_comparator = other.chpl_comparator;
    init this;
    other.chpl_lock.acquire();
    chpl_tree.copyFrom(other.chpl_tree);
    other.chpl_lock.release();
  }

  proc deinit() do chpl_tree.clear();

  inline proc const size: int {
    chpl_lock.acquire();
    defer chpl_lock.release();
    return chpl_tree.count;
  }

  inline proc const isEmpty(): bool do return size == 0;
}

proc ref sortedSet.add(in x: eltType) {
  chpl_lock.acquire();
  defer chpl_lock.release();
  if chpl_tree.find(x, chpl_comparator) >= 0 then return;
  chpl_tree.insert(x, chpl_comparator);
}

proc const sortedSet.contains(const x: eltType): bool {
  chpl_lock.acquire();
  defer chpl_lock.release();
  return chpl_tree.find(x, chpl_comparator) >= 0;
}

proc ref sortedSet.remove(const x: eltType): bool {
  chpl_lock.acquire();
  defer chpl_lock.release();
  return chpl_tree.unlink(x, chpl_comparator) >= 0;
}

proc ref sortedSet.clear() {
  chpl_lock.acquire();
  chpl_tree.clear();
  chpl_lock.release();
}

// Neighbours. Each returns whether there is such an element, and a copy of it.

proc const sortedSet.chpl_found(node: int(32)): (bool, eltType) {
  if node >= 0 then return (true, chpl_tree.key(node));
  var absent: eltType;
  return (false, absent);
}

/* The first element that is not before `e`. */
proc const sortedSet.lowerBound(const e: eltType): (bool, eltType) {
  chpl_lock.acquire();
  defer chpl_lock.release();
  return chpl_found(chpl_tree.firstAfter(e, orEqual = true, chpl_comparator));
}

/* The first element after `e`. */
proc const sortedSet.upperBound(const e: eltType): (bool, eltType) {
  chpl_lock.acquire();
  defer chpl_lock.release();
  return chpl_found(chpl_tree.firstAfter(e, orEqual = false, chpl_comparator));
}

proc const sortedSet.predecessor(const e: eltType): (bool, eltType) {
  chpl_lock.acquire();
  defer chpl_lock.release();
  return chpl_found(chpl_tree.lastBefore(e, chpl_comparator));
}

proc const sortedSet.successor(const e: eltType): (bool, eltType) do return upperBound(e);

/* `k` counts from 1. */
proc const sortedSet.kth(k: int): (bool, eltType) {
  chpl_lock.acquire();
  defer chpl_lock.release();
  return chpl_found(chpl_tree.atRank(max(k, 0) - 1));
}

// Whole sets

iter const sortedSet.these() const ref {
  for node in chpl_tree.inOrder() do yield chpl_tree.key(node);
}

proc const sortedSet.isIntersecting(const ref other: sortedSet(eltType, ?)): bool {
  for x in this do
    if other.contains(x) then return true;
  return false;
}

proc const sortedSet.isDisjoint(const ref other: sortedSet(eltType, ?)): bool do return !isIntersecting(other);

proc const sortedSet.toArray() {
  chpl_lock.acquire();
  defer chpl_lock.release();
  return arrayOf(eltType, chpl_tree.count, this);
}

proc const sortedSet.serialize(writer, ref serializer) throws {
  chpl_lock.acquire();
  defer chpl_lock.release();
  if chpl_hasDefaultLayout(writer.serializerType) {
    writer.writeLiteral("[ ");
    for x in this {
      writer.write(x);
      writer.writeLiteral(" ");
    }
    writer.writeLiteral("]");
  } else {
    writeAsList(writer, serializer, chpl_tree.count, this);
  }
}

/* A set in the same order, of the elements that `other` has, or of those that it lacks. */
proc const sortedSet.chpl_filtered(const ref other, inOther: bool) {
  var result = new sortedSet(eltType, parSafe, chpl_comparator);
  for x in this do
    if other.contains(x) == inOther then result.add(x);
  return result;
}

proc ref sortedSet.chpl_become(in replacement: this.type) {
  chpl_lock.acquire();
  chpl_tree.swap(replacement.chpl_tree);
  chpl_lock.release();
}

/* `lhs` keeps its comparator. */
operator sortedSet.=(ref lhs: sortedSet(?), const ref rhs: sortedSet(lhs.eltType, ?)) {
  lhs.chpl_become(new sortedSet(lhs.eltType, rhs, lhs.parSafe, lhs.chpl_comparator));
}

// Algebra. A result has the comparator and the locking of the left operand.

operator sortedSet.|(const ref a: sortedSet(?), const ref b: sortedSet(a.eltType, ?)) {
  var result = a;
  result |= b;
  return result;
}

operator sortedSet.+(const ref a: sortedSet(?), const ref b: sortedSet(a.eltType, ?)) do return a | b;

operator sortedSet.-(const ref a: sortedSet(?), const ref b: sortedSet(a.eltType, ?)) do
  return a.chpl_filtered(b, inOther = false);

operator sortedSet.&(const ref a: sortedSet(?), const ref b: sortedSet(a.eltType, ?)) do
  return a.chpl_filtered(b, inOther = true);

operator sortedSet.^(const ref a: sortedSet(?), const ref b: sortedSet(a.eltType, ?)) do return (a - b) | (b - a);

operator sortedSet.|=(ref lhs: sortedSet(?), const ref rhs: sortedSet(lhs.eltType, ?)) {
  for x in rhs do lhs.add(x);
}

operator sortedSet.+=(ref lhs: sortedSet(?), const ref rhs: sortedSet(lhs.eltType, ?)) {
  lhs |= rhs;
}

operator sortedSet.-=(ref lhs: sortedSet(?), const ref rhs: sortedSet(lhs.eltType, ?)) {
  // Copied, since `rhs` may be `lhs`.
  for x in rhs.toArray() do lhs.remove(x);
}

operator sortedSet.&=(ref lhs: sortedSet(?), const ref rhs: sortedSet(lhs.eltType, ?)) {
  lhs.chpl_become(lhs & rhs);
}

operator sortedSet.^=(ref lhs: sortedSet(?), const ref rhs: sortedSet(lhs.eltType, ?)) {
  for x in rhs.toArray() do
    if !lhs.remove(x) then lhs.add(x);
}

operator sortedSet.<=(const ref a: sortedSet(?), const ref b: sortedSet(a.eltType, ?)): bool do
  return isSubset(a, b);

operator sortedSet.<(const ref a: sortedSet(?), const ref b: sortedSet(a.eltType, ?)): bool do
  return a.size < b.size && a <= b;

operator sortedSet.==(const ref a: sortedSet(?), const ref b: sortedSet(a.eltType, ?)): bool do
  return a.size == b.size && a <= b;

operator sortedSet.>=(const ref a: sortedSet(?), const ref b: sortedSet(a.eltType, ?)): bool do return b <= a;
operator sortedSet.>(const ref a: sortedSet(?), const ref b: sortedSet(a.eltType, ?)): bool do return b < a;
operator sortedSet.!=(const ref a: sortedSet(?), const ref b: sortedSet(a.eltType, ?)): bool do return !(a == b);
