// A ring buffer under a lock: the storage of the parallel-safe bags, deques, queues and stacks.

private use ContainerSupport;

enum dequeEnd { front, back }

@sealed
class LockedDeque {
  type eltType;
  const limit: int; // The most elements that it takes, or -1 for any number.
  var data: chpl_ptr(eltType);
  var capacity, head, count: int; // The capacity is 0 or a power of two.
  var lock: containerLock(true);

  proc init(type eltType, limit: int = -1) {
    checkElementType(eltType, "collection", "element");
    this.eltType = eltType;
    this.limit = limit;
  }

  proc deinit() do clear();

  inline proc place(order: int) do return data + ((head + order) & (capacity - 1));

  proc size: int {
    lock.acquire();
    defer lock.release();
    return count;
  }

  proc grow() {
    const larger = max(8, 2 * capacity);
    data = chpl_reallocate(data, larger);
    // The elements that had wrapped round now follow the others.
    chpl_moveElements(data + capacity, data, head);
    capacity = larger;
  }

  /* Returns false, and does nothing, if it is full. */
  proc push(param end: dequeEnd, in element: eltType): bool {
    lock.acquire();
    defer lock.release();
    if count == limit then return false;
    if count == capacity then grow();
    if end == dequeEnd.front then head = (head - 1) & (capacity - 1);
    __primitive("initAt", place(if end == dequeEnd.front then 0 else count), element);
    count += 1;
    return true;
  }

  /* Takes an element if there are at least `least`. Returns whether it did, and the element. */
  proc pop(param end: dequeEnd, least: int = 1): (bool, eltType) {
    lock.acquire();
    defer lock.release();
    if count < max(least, 1) {
      var absent: eltType;
      return (false, absent);
    }
    const taken = place(if end == dequeEnd.front then 0 else count - 1);
    if end == dequeEnd.front then head = (head + 1) & (capacity - 1);
    count -= 1;
    return (true, __primitive("takeAt", taken));
  }

  proc clear() {
    lock.acquire();
    for order in 0..<count do chpl_destroyElements(place(order), 1);
    chpl_free(data: chpl_ptr(void));
    data = nil;
    (capacity, head, count) = (0, 0, 0);
    lock.release();
  }

  /* A copy of the element with `order` others before it. */
  proc at(order: int): eltType {
    lock.acquire();
    defer lock.release();
    if order >= count then halt("the collection shrank during a loop over it");
    return place(order)[0];
  }

  /* An array of copies, from front to back, which a loop can read without holding the lock. */
  proc snapshot() {
    lock.acquire();
    defer lock.release();
    return arrayOf(eltType, count, for order in 0..<count do place(order)[0]);
  }

  /* Takes elements until there is none. */
  iter drain(param end: dequeEnd): eltType {
    while true {
      var (found, element) = pop(end);
      if !found then break;
      yield element;
    }
  }

  iter drain(param end: dequeEnd, param tag: iterKind): eltType where tag == iterKind.standalone {
    coforall 1..chpl_taskCount(size) do
      for element in drain(end) do yield element;
  }
}
