// The parent class of parallel-safe collections. A child overrides `add`, `remove` and `these`;
// the other methods are built on those three.

private import List.list;

class CollectionImpl {
  type eltType;

  proc init(type eltType) {
    this.eltType = eltType;
  }

  proc add(elt: eltType): bool do halt("'proc add(elt : eltType) : bool' is not supported...");

  /* Stops at the first element that is refused. Returns how many were added. */
  proc addBulk(elts): int {
    var added = 0;
    for elt in elts {
      if !add(elt) then break;
      added += 1;
    }
    return added;
  }

  /* Whether there was an element to remove, and that element. */
  proc remove(): (bool, eltType) do halt("'proc remove() : (bool, eltType)' is not supported...");

  /* An array of `nElts` removed elements, or of as many as there were. */
  proc removeBulk(nElts: int) {
    var removed: list(eltType);
    while removed.size < nElts {
      const (found, elt) = remove();
      if !found then break;
      removed.pushBack(elt);
    }
    return removed.toArray();
  }

  proc contains(elt: eltType): bool {
    for member in this do
      if chpl_areEqual(member, elt) then return true;
    return false;
  }

  proc clear() {
    while remove()(0) {}
  }

  proc isEmpty(): bool do return getSize() == 0;
  proc size: int do return getSize();

  proc getSize(): int {
    var count = 0;
    for this do count += 1;
    return count;
  }

  iter these(): eltType {
    halt("'iter these() : eltType' is not supported...");
  }
}

inline operator +=(c: CollectionImpl(?eltType), elt: eltType) {
  c.add(elt);
}
