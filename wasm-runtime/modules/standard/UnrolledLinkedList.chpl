// `unrolledLinkedList`: a `list` under other method names. It has a list's storage too, so indexing
// takes constant time, inserting moves the later elements, and `nodeCapacity` has no effect.

private import List.list;

record unrolledLinkedList: writeSerializable {
  type eltType;
  param parSafe = false;
  var nodeCapacity: int = 32;
  var chpl_list: list(eltType, parSafe);

  forwarding chpl_list only contains, count, insert, remove, clear, isEmpty, size, indices, toArray, this, these;

  proc init(type eltType, param parSafe = false, nodeCapacity: int = 32) {
    this.eltType = eltType;
    this.parSafe = parSafe;
    this.nodeCapacity = nodeCapacity;
  }

  proc init(other, param parSafe = false, nodeCapacity: int = 32)
      where isArrayType(other.type) || isSubtype(other.type, list(?)) {
    this.init(other.eltType, parSafe, nodeCapacity);
    append(other);
  }

  proc init=(const ref other: unrolledLinkedList(?)) {
    this.eltType = if this.type.eltType != ? then this.type.eltType else other.eltType;
    this.parSafe = if this.type.parSafe != ? then this.type.parSafe else other.parSafe;
    this.nodeCapacity = other.nodeCapacity;
    this.chpl_list = other.chpl_list;
  }

  /* Returns the new element's index. */
  proc ref append(in x: eltType): int do return chpl_list.pushBack(x);

  /* Returns the new elements' indices. */
  proc ref append(other): range where !isCoercible(other.type, eltType) {
    if isSubtype(other.type, unrolledLinkedList(?)) then return chpl_list.pushBack(other.chpl_list);
    else return chpl_list.pushBack(other);
  }

  proc ref first() ref do return chpl_list.first;
  proc const first() const ref do return chpl_list.first;
  proc ref last() ref do return chpl_list.last;
  proc const last() const ref do return chpl_list.last;
  proc ref pop(): eltType do return chpl_list.popBack();
  proc ref pop(idx: int): eltType do return chpl_list.getAndRemove(idx);

  /* The first index of `x` in `start..end`, or -1. A negative `end` means the last index. */
  proc const indexOf(const x: eltType, start: int = 0, end: int = -1): int do return chpl_list.find(x, start, end);

  proc const serialize(writer, ref serializer) throws do chpl_list.serialize(writer, serializer);
}

operator unrolledLinkedList.=(ref lhs: unrolledLinkedList(?), const ref rhs: unrolledLinkedList(lhs.eltType, ?)) {
  lhs.chpl_list = rhs.chpl_list;
}

operator unrolledLinkedList.==(const ref a: unrolledLinkedList(?), const ref b: unrolledLinkedList(a.eltType, ?)): bool do
  return a.chpl_list == b.chpl_list;

operator unrolledLinkedList.!=(const ref a: unrolledLinkedList(?), const ref b: unrolledLinkedList(a.eltType, ?)): bool do
  return !(a == b);
