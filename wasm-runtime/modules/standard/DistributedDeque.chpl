// `DistDeque`: a double-ended queue for any number of tasks. Copies of one are the same deque.

public use Collection;
private use ContainerSupport, LockedDeque;

/* Accepted for Chapel's sake. The elements lie in one block. */
config param distributedDequeBlockSize = 8;

enum Ordering { NONE, FIFO, LIFO }

record DistDeque {
  type eltType;
  forwarding var _impl: shared DistributedDequeImpl(eltType);

  proc init(type eltType, cap = -1, targetLocales = Locales) {
    this.eltType = eltType;
    this._impl = new shared DistributedDequeImpl(eltType, cap, targetLocales);
  }
}

class DistributedDequeImpl: CollectionImpl(?) {
  /* The most elements that it takes, or -1 for any number. */
  const cap: int;
  const targetLocDom: domain(1);
  const targetLocales: [targetLocDom] locale;
  const chpl_items: owned LockedDeque(eltType);

  proc init(type eltType, cap: int = -1, targetLocales: [] locale = Locales) {
    super.init(eltType);
    this.cap = cap;
    this.targetLocDom = {0..<targetLocales.size};
    this.targetLocales = for target in targetLocales do target;
    this.chpl_items = new LockedDeque(eltType, cap);
  }

  // Adding returns whether there was room. Removing returns whether there was an element, and that element.
  proc pushBack(elt: eltType): bool do return chpl_items.push(dequeEnd.back, elt);
  proc pushFront(elt: eltType): bool do return chpl_items.push(dequeEnd.front, elt);
  proc popBack(): (bool, eltType) do return chpl_items.pop(dequeEnd.back);
  proc popFront(): (bool, eltType) do return chpl_items.pop(dequeEnd.front);

  override proc add(elt: eltType): bool do return pushBack(elt);
  override proc remove(): (bool, eltType) do return popFront();
  proc enqueue(elt: eltType): bool do return pushBack(elt);
  proc dequeue(): (bool, eltType) do return popFront();
  proc push(elt: eltType): bool do return pushBack(elt);
  proc pop(): (bool, eltType) do return popBack();

  override proc getSize(): int do return chpl_items.size;
  override proc clear() do chpl_items.clear();

  override iter these(): eltType {
    for element in chpl_items.snapshot() do yield element;
  }

  iter these(param order: Ordering): eltType {
    const elements = chpl_items.snapshot();
    for i in 0..<elements.size by (if order == Ordering.LIFO then -1 else 1) do yield elements[i];
  }

  iter these(param order: Ordering = Ordering.NONE, param tag: iterKind) where tag == iterKind.leader {
    if order != Ordering.NONE then compilerError("a parallel loop over a deque has no order");
    for chunk in ordinalChunks(getSize(), 0, tag) do yield chunk;
  }

  iter these(param order: Ordering = Ordering.NONE, param tag: iterKind, followThis) where tag == iterKind.follower {
    const run = followedOrdinals(followThis, getSize());
    for i in __primitive("counted", run.first, run.step, run.count) do yield chpl_items.at(i);
  }
}

operator +=(deque: DistDeque(?), elt: deque.eltType) {
  deque.add(elt);
}
