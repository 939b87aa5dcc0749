// The weight-balanced search tree behind `sortedSet` and `sortedMap`.
//
// Each node counts the nodes below it, which keeps the tree balanced and finds a key by its rank.
// Nodes are numbered and never move, so a reference to a value lasts until its key is removed.
// A free node's `left` is the next free one.

private use ContainerSupport, Comparators;

private param noNode: int(32) = -1;

// A subtree weighs at most `imbalance` times as much as its sibling. (3, 2) is the one pair of
// integers for which one rotation, single or double, always restores that.
private param imbalance = 3, doubleRotation = 2;

/* The height of the tallest such tree of 2**31 nodes. */
private param maxHeight = 76;

record treeNode {
  type keyType;
  type valType;
  var left, right, count: int(32);
  var key: keyType;
  var val: valType;
}

// Its owner copies it and calls `clear`; the record itself is plain data.
record sortedTree {
  type keyType;
  type valType;
  var root = noNode;
  var firstFree = noNode;
  var used: int;
  var changes: int; // Lets a loop see that the tree has changed shape.
  var nodes: blockStorage(treeNode(keyType, valType));

  inline proc node(n: int(32)) ref do return nodes.place(n)[0];
  inline proc key(n: int(32)) ref do return node(n).key;
  inline proc val(n: int(32)) ref do return node(n).val;
  inline proc valPlace(n: int(32)) do return __primitive("address", val(n));
  inline proc countOf(n: int(32)): int do return if n == noNode then 0 else node(n).count: int;
  inline proc count: int do return countOf(root);

  // Searching. Each returns a node, or a negative number if there is none.

  /* The first node whose key is after `k`, or also equivalent to it. */
  proc firstAfter(const k: keyType, param orEqual: bool, comparator): int(32) {
    var at = root, found = noNode;
    while at != noNode {
      const ref current = node(at);
      const fits = if orEqual then !chpl_precedes(current.key, k, comparator)
                   else chpl_precedes(k, current.key, comparator);
      if fits then found = at;
      at = if fits then current.left else current.right;
    }
    return found;
  }

  proc lastBefore(const k: keyType, comparator): int(32) {
    var at = root, found = noNode;
    while at != noNode {
      const ref current = node(at);
      const fits = chpl_precedes(current.key, k, comparator);
      if fits then found = at;
      at = if fits then current.right else current.left;
    }
    return found;
  }

  inline proc find(const k: keyType, comparator): int(32) {
    const found = firstAfter(k, orEqual = true, comparator);
    return if found == noNode || chpl_precedes(k, key(found), comparator) then noNode else found;
  }

  /* The node with `rank` nodes before it. */
  proc atRank(in rank: int): int(32) {
    var at = root;
    while at != noNode {
      const before = countOf(node(at).left);
      if rank == before then break;
      at = if rank < before then node(at).left else node(at).right;
      if rank > before then rank -= before + 1;
    }
    return at;
  }

  // Balancing. Each returns the subtree's new root.

  inline proc weightOf(n: int(32)): int do return countOf(n) + 1;

  inline proc joined(left: int(32), top: int(32), right: int(32)): int(32) {
    ref current = node(top);
    current.left = left;
    current.right = right;
    current.count = (countOf(left) + 1 + countOf(right)): int(32);
    return top;
  }

  /* Joins subtrees that were in balance before one of them gained or lost a node. */
  proc balanced(left: int(32), top: int(32), right: int(32)): int(32) {
    if weightOf(right) > imbalance * weightOf(left) {
      const inner = node(right).left, outer = node(right).right;
      if weightOf(inner) < doubleRotation * weightOf(outer) then
        return joined(joined(left, top, inner), right, outer);
      const low = node(inner).left, high = node(inner).right;
      return joined(joined(left, top, low), inner, joined(high, right, outer));
    }
    if weightOf(left) > imbalance * weightOf(right) {
      const inner = node(left).right, outer = node(left).left;
      if weightOf(inner) < doubleRotation * weightOf(outer) then
        return joined(outer, left, joined(inner, top, right));
      const low = node(inner).left, high = node(inner).right;
      return joined(joined(outer, left, low), inner, joined(high, top, right));
    }
    return joined(left, top, right);
  }

  proc linked(top: int(32), added: int(32), comparator): int(32) {
    if top == noNode then return joined(noNode, added, noNode);
    const left = node(top).left, right = node(top).right;
    if chpl_precedes(key(added), key(top), comparator) then
      return balanced(linked(left, added, comparator), top, right);
    return balanced(left, top, linked(right, added, comparator));
  }

  proc withoutFirst(top: int(32), ref first: int(32)): int(32) {
    const left = node(top).left, right = node(top).right;
    if left != noNode then return balanced(withoutFirst(left, first), top, right);
    first = top;
    return right;
  }

  /* Sets `removed` to the node of `k`, if the subtree has it. */
  proc without(top: int(32), const k: keyType, ref removed: int(32), comparator): int(32) {
    if top == noNode then return noNode;
    const left = node(top).left, right = node(top).right;
    if chpl_precedes(k, key(top), comparator) then
      return balanced(without(left, k, removed, comparator), top, right);
    if chpl_precedes(key(top), k, comparator) then
      return balanced(left, top, without(right, k, removed, comparator));
    removed = top;
    if right == noNode then return left;
    var successor = noNode;
    const rest = withoutFirst(right, successor);
    return balanced(left, successor, rest);
  }

  // Changing

  /* Adds a key that is absent. The caller initializes the node's value. */
  proc ref insert(in k: keyType, comparator): int(32) {
    var added = firstFree;
    if added != noNode {
      firstFree = node(added).left;
    } else {
      added = used: int(32);
      used += 1;
      nodes.reserve(used);
    }
    __primitive("initAt", __primitive("address", key(added)), k);
    root = linked(root, added, comparator);
    changes += 1;
    return added;
  }

  /* Removes `k` and returns its node, if it had one. The caller disposes of the node's value. */
  proc ref unlink(const k: keyType, comparator): int(32) {
    var removed = noNode;
    root = without(root, k, removed, comparator);
    if removed == noNode then return noNode;
    __primitive("deinitAt", __primitive("address", key(removed)));
    node(removed).left = firstFree;
    firstFree = removed;
    changes += 1;
    return removed;
  }

  proc ref clear() {
    if !__primitive("isPod", keyType) || !__primitive("isPod", valType) then
      for n in inOrder() {
        __primitive("deinitAt", __primitive("address", key(n)));
        if valType != nothing then __primitive("deinitAt", valPlace(n));
      }
    nodes.free();
    (root, firstFree, used) = (noNode, noNode, 0);
    changes += 1;
  }

  /* Fills this empty tree with copies, in linear time. */
  proc ref copyFrom(const ref other: sortedTree(keyType, valType)) {
    checkCopyable(keyType, "copy this container");
    checkCopyable(valType, "copy this container");
    nodes.reserve(other.count);
    for source in other.inOrder() {
      const n = used: int(32);
      __primitive("initAt", __primitive("address", key(n)), other.key(source));
      if valType != nothing then __primitive("initAt", valPlace(n), other.val(source));
      used += 1;
    }
    root = built(0, used);
  }

  /* A tree of the nodes `start..<end`, which are in order. */
  proc built(start: int, end: int): int(32) {
    if start == end then return noNode;
    const middle = (start + end) / 2;
    return joined(built(start, middle), middle: int(32), built(middle + 1, end));
  }

  /* Exchanges the contents of two trees. */
  proc ref swap(ref other: sortedTree(keyType, valType)) {
    const later = max(changes, other.changes) + 1;
    this <=> other;
    changes = later;
    other.changes = later;
  }

  iter inOrder() {
    const changesAtStart = changes;
    var ancestors: maxHeight*int(32), depth = 0, at = root;
    while at != noNode || depth > 0 {
      while at != noNode {
        ancestors(depth) = at;
        depth += 1;
        at = node(at).left;
      }
      depth -= 1;
      yield ancestors(depth);
      if changes != changesAtStart then halt("a sorted container gained or lost a key during a loop over it");
      at = node(ancestors(depth)).right;
    }
  }
}
