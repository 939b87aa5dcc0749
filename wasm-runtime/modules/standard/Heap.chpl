// `heap`: a priority queue whose top is its greatest element by a comparator.
//
// The parent of position p is p / 2, so the top has one child and every other element two. That is
// the layout in which Chapel prints a heap, and it decides which of two equal elements leaves first.

private use ContainerSupport, Comparators;
private import List.list;
public use Comparators only defaultComparator, reverseComparator, DefaultComparator, ReverseComparator;

record heap: writeSerializable {
  type eltType;
  param parSafe = false;
  var comparator;
  var chpl_data: chpl_ptr(eltType);
  var chpl_size, chpl_capacity: int;
  var chpl_lock: containerLock(parSafe);

  proc init(type eltType, param parSafe = false, comparator: ?rec = new defaultComparator()) {
    checkElementType(eltType, "heap", "element");
    this.eltType = eltType;
    this.parSafe = parSafe;
    this.comparator = comparator;
  }

  // Before Chapel 2.2, `reverseComparator` was a value.
  proc init(type eltType, param parSafe = false, type comparator) {
    this.init(eltType, parSafe, chpl_comparatorOf(comparator));
  }

  @lastResort
  proc init(type eltType, param parSafe = false, type comparatorType) {
    this.init(eltType, parSafe, chpl_comparatorOf(comparatorType));
  }

  proc init=(const ref other: heap(?)) {
    param locks = copyIsParSafe(this.type, other.type, heap(other.eltType, !other.parSafe, other.comparator.type));
    checkCopyable(other.eltType, "copy this heap");
    this.eltType = other.eltType;
    this.parSafe = locks;
    this.comparator = other.comparator;
    init this;
    other.chpl_lock.acquire();
    for x in other do chpl_append(x);
    other.chpl_lock.release();
  }

  proc comparatorType type do return comparator.type;

  /* What `heap(int)` stands for where nothing initializes it. */
  proc type chpl_withDefaults type do
    return heap(this.eltType, if this.parSafe != ? then this.parSafe else false, defaultComparator);

  proc deinit() {
    chpl_destroyElements(chpl_data, chpl_size);
    chpl_free(chpl_data: chpl_ptr(void));
  }

  inline proc const size: int {
    chpl_lock.acquire();
    const count = chpl_size;
    chpl_lock.release();
    return count;
  }

  inline proc const isEmpty(): bool do return size == 0;
}

/* Counts one more element, and returns its raw place. */
inline proc ref heap.chpl_grow(): int {
  if chpl_size == chpl_capacity {
    chpl_capacity = max(8, 2 * chpl_capacity);
    chpl_data = chpl_reallocate(chpl_data, chpl_capacity);
  }
  chpl_size += 1;
  return chpl_size - 1;
}

proc ref heap.chpl_append(in x: eltType) {
  const last = chpl_grow();
  __primitive("initAt", chpl_data + last, x);
}

/* Puts `x` in the raw place `hole` or above it. */
inline proc ref heap.chpl_siftUp(in hole: int, in x: eltType) {
  const data = chpl_data;
  while hole > 0 && chpl_precedes(data[hole >> 1], x, comparator) {
    __primitive("initAt", data + hole, __primitive("takeAt", data + (hole >> 1)));
    hole >>= 1;
  }
  __primitive("initAt", data + hole, x);
}

/* Puts `x` in the raw place `hole` or below it. */
inline proc ref heap.chpl_siftDown(in hole: int, in x: eltType) {
  const data = chpl_data, count = chpl_size;
  var child = max(1, 2 * hole);
  while child < count {
    if hole > 0 && child + 1 < count then child += chpl_precedes(data[child], data[child + 1], comparator): int;
    if !chpl_precedes(x, data[child], comparator) then break;
    __primitive("initAt", data + hole, __primitive("takeAt", data + child));
    hole = child;
    child *= 2;
  }
  __primitive("initAt", data + hole, x);
}

proc ref heap.push(in element: eltType) {
  chpl_lock.acquire();
  chpl_siftUp(chpl_grow(), element);
  chpl_lock.release();
}

proc ref heap.push(const ref x: list(eltType, ?)) {
  for element in x do push(element);
}

proc ref heap.push(const x: [] eltType) {
  for element in x do push(element);
}

private inline proc checkNotEmpty(size: int, param method: string) {
  if __primitive("checks") then
    if size == 0 then halt("Called \"heap." + method + "\" on an empty heap.");
}

proc const heap.top(): eltType {
  checkCopyable(eltType, "call top(); use pop()");
  chpl_lock.acquire();
  defer chpl_lock.release();
  checkNotEmpty(chpl_size, "top");
  return chpl_data[0];
}

proc ref heap.pop(): eltType {
  chpl_lock.acquire();
  checkNotEmpty(chpl_size, "pop");
  var greatest = __primitive("takeAt", chpl_data);
  chpl_size -= 1;
  if chpl_size > 0 then chpl_siftDown(0, __primitive("takeAt", chpl_data + chpl_size));
  chpl_lock.release();
  return greatest;
}

proc ref heap.clear() {
  chpl_lock.acquire();
  chpl_destroyElements(chpl_data, chpl_size);
  chpl_size = 0;
  chpl_lock.release();
}

/* The elements from the top down. As in Chapel, it empties a copy and leaves this heap as it is. */
iter const heap.consume() {
  var rest = this;
  while !rest.isEmpty() do yield rest.pop();
}

/* The elements in no particular order. */
iter heap.these() ref {
  for i in 0..<chpl_size {
    if i >= chpl_size then halt("the heap shrank during a loop over it");
    yield chpl_data[i];
  }
}

proc const heap.toArray() {
  chpl_lock.acquire();
  defer chpl_lock.release();
  return arrayOf(eltType, chpl_size, this);
}

proc const heap.serialize(writer, ref serializer) throws {
  chpl_lock.acquire();
  defer chpl_lock.release();
  var group = serializer.startList(writer, chpl_size);
  for x in this do group.writeElement(x);
  group.endList();
}

proc ref heap.deserialize(reader, ref deserializer) throws {
  while !isEmpty() do pop();
  var group = deserializer.startList(reader);
  while group.hasMore() do push(group.readElement(eltType));
  group.endList();
}

operator heap.=(ref lhs: heap(?), const ref rhs: heap(?)) {
  // `rhs` may be `lhs`.
  var copy: lhs.type = rhs;
  lhs.chpl_lock.acquire();
  lhs.comparator = copy.comparator;
  lhs.chpl_data <=> copy.chpl_data;
  lhs.chpl_size <=> copy.chpl_size;
  lhs.chpl_capacity <=> copy.chpl_capacity;
  lhs.chpl_lock.release();
}

operator heap.==(const ref a: heap(?), const ref b: heap(?)): bool do compilerError("heaps cannot be compared");
operator heap.!=(const ref a: heap(?), const ref b: heap(?)): bool do return !(a == b);

/* A heap of the elements of a list or an array, built in linear time. */
proc createHeap(const ref x, param parSafe: bool = false, comparator: ?rec = new defaultComparator())
    where isArrayType(x.type) || isSubtype(x.type, list(?)) {
  var result = new heap(x.eltType, parSafe, comparator);
  for element in x do result.chpl_append(element);
  for parent in 0..<(result.chpl_size + 1) / 2 by -1 do
    result.chpl_siftDown(parent, __primitive("takeAt", result.chpl_data + parent));
  return result;
}

proc createHeap(const ref x, param parSafe: bool = false, type comparator) do
  return createHeap(x, parSafe, new comparator());
