// `sortedMap`: values by key, in the order of a comparator. A reference to a value stays valid
// until its key is removed.

private use ContainerSupport, Comparators, SortedTree;
public use Comparators only defaultComparator, reverseComparator, DefaultComparator, ReverseComparator;

record sortedMap: writeSerializable {
  type keyType;
  type valType;
  param parSafe = false;
  type comparatorType = defaultComparator;
  var comparator: comparatorType;
  var chpl_tree: sortedTree(keyType, valType);
  var chpl_lock: containerLock(parSafe);
  var chpl_valRuntime: runtimePartOf(valType);

  proc init(type keyType, type valType, param parSafe = false, type comparatorType = defaultComparator) {
    this.init(keyType, valType, parSafe, chpl_comparatorOf(comparatorType));
  }

  proc init(type keyType, type valType, param parSafe = false, comparator: record) {
    checkElementType(keyType, "sortedMap", "key");
    checkElementType(valType, "sortedMap", "value");
    this.keyType = keyType;
    this.valType = valType;
    this.parSafe = parSafe;
    this.comparatorType = comparator.type;
    this.comparator = comparator;
    init this;
    if chpl_valRuntime.type != nothing then chpl_valRuntime.save(valType);
  }

  proc init=(const ref other: sortedMap(?)) {
    this.keyType = other.keyType;
    this.valType = other.valType;
    this.parSafe = copyIsParSafe(this.type, other.type,
                                 sortedMap(other.keyType, other.valType, !other.parSafe, other.comparatorType));
    this.comparatorType = other.comparatorType;
    this.comparator = other.comparator;
    this.chpl_valRuntime = other.chpl_valRuntime;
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

// Reading

proc const sortedMap.contains(const k: keyType): bool {
  chpl_lock.acquire();
  defer chpl_lock.release();
  return chpl_tree.find(k, comparator) >= 0;
}

/* The value for `k`. The caller holds the lock. */
proc const sortedMap.chpl_existing(const k: keyType) ref {
  const node = chpl_tree.find(k, comparator);
  if node < 0 then halt("sortedMap index ", k, " out of bounds");
  return chpl_tree.val(node);
}

/* Adds `k` with the default value if it is absent. */
proc ref sortedMap.this(const k: keyType) ref where isDefaultInitializableType(valType) {
  chpl_lock.acquire();
  defer chpl_lock.release();
  var node = chpl_tree.find(k, comparator);
  if node < 0 {
    var val = defaultOf(valType, chpl_valRuntime);
    node = chpl_tree.insert(k, comparator);
    __primitive("initAt", chpl_tree.valPlace(node), val);
  }
  return chpl_tree.val(node);
}

// Its `where` clause keeps this as specific as the one above, so that the use of the result decides.
proc const sortedMap.this(const k: keyType) const ref where true {
  chpl_lock.acquire();
  defer chpl_lock.release();
  return chpl_existing(k);
}

proc ref sortedMap.getReference(const k: keyType) ref {
  chpl_lock.acquire();
  defer chpl_lock.release();
  return chpl_existing(k);
}

proc const sortedMap.getBorrowed(const k: keyType) where isClassType(valType) {
  chpl_lock.acquire();
  defer chpl_lock.release();
  return chpl_existing(k).borrow();
}

proc const sortedMap.getValue(const k: keyType): valType {
  checkCopyable(valType, "call getValue(); use getBorrowed()");
  chpl_lock.acquire();
  defer chpl_lock.release();
  return chpl_existing(k);
}

// Changing

/* Stores `v` if `k` is absent and may be added, or present and may be replaced. */
proc ref sortedMap.chpl_store(const k: keyType, in v: valType, adds: bool, replaces: bool): bool {
  chpl_lock.acquire();
  defer chpl_lock.release();
  var node = chpl_tree.find(k, comparator);
  if !(if node < 0 then adds else replaces) then return false;
  if node < 0 then node = chpl_tree.insert(k, comparator);
  else __primitive("deinitAt", chpl_tree.valPlace(node));
  __primitive("initAt", chpl_tree.valPlace(node), v);
  return true;
}

/* Returns false, and does nothing, if `k` is present. */
proc ref sortedMap.add(in k: keyType, in v: valType): bool do return chpl_store(k, v, adds = true, replaces = false);

/* Returns false, and does nothing, if `k` is absent. */
proc ref sortedMap.set(const k: keyType, in v: valType): bool do return chpl_store(k, v, adds = false, replaces = true);

proc ref sortedMap.addOrReplace(in k: keyType, in v: valType) {
  chpl_store(k, v, adds = true, replaces = true);
}

/* Adds the pairs of `other`, whose values win. */
proc ref sortedMap.update(const ref other: sortedMap(keyType, valType, ?)) {
  for (k, v) in other.items() do addOrReplace(k, v);
}

proc ref sortedMap.remove(const k: keyType): bool {
  chpl_lock.acquire();
  defer chpl_lock.release();
  const node = chpl_tree.unlink(k, comparator);
  if node >= 0 then __primitive("deinitAt", chpl_tree.valPlace(node));
  return node >= 0;
}

proc ref sortedMap.getAndRemove(const k: keyType): valType {
  chpl_lock.acquire();
  defer chpl_lock.release();
  const node = chpl_tree.unlink(k, comparator);
  if node < 0 then halt("sortedMap index ", k, " out of bounds");
  return __primitive("takeAt", chpl_tree.valPlace(node));
}

proc ref sortedMap.clear() {
  chpl_lock.acquire();
  chpl_tree.clear();
  chpl_lock.release();
}

// Iteration, in the order of the keys

iter sortedMap.keys() const ref {
  for node in chpl_tree.inOrder() do yield chpl_tree.key(node);
}

iter sortedMap.these() const ref {
  for key in keys() do yield key;
}

iter sortedMap.values() ref {
  for node in chpl_tree.inOrder() do yield chpl_tree.val(node);
}

/* Copies of the key-value pairs. */
iter sortedMap.items() {
  checkCopyable((keyType, valType), "call items(); zip keys() with values() instead");
  for node in chpl_tree.inOrder() {
    var item = (chpl_tree.key(node), chpl_tree.val(node));
    yield item;
  }
}

// Whole maps

proc const sortedMap.chpl_toArray(type eltType, elements) {
  chpl_lock.acquire();
  defer chpl_lock.release();
  return arrayOf(eltType, chpl_tree.count, elements);
}

proc const sortedMap.toArray() do return chpl_toArray((keyType, valType), items());
proc const sortedMap.keysToArray() do return chpl_toArray(keyType, keys());
proc const sortedMap.valuesToArray() do return chpl_toArray(valType, values());

proc const sortedMap.serialize(writer, ref serializer) throws {
  chpl_lock.acquire();
  defer chpl_lock.release();
  var group = serializer.startMap(writer, chpl_tree.count);
  for node in chpl_tree.inOrder() {
    group.writeKey(chpl_tree.key(node));
    group.writeValue(chpl_tree.val(node));
  }
  group.endMap();
}

/* `lhs` keeps its comparator. */
operator sortedMap.=(ref lhs: sortedMap(?), const ref rhs: sortedMap(lhs.keyType, lhs.valType, ?)) {
  // `rhs` may be `lhs`, or lie within one of its values.
  var copy = new sortedMap(lhs.keyType, lhs.valType, false, lhs.comparator);
  copy.update(rhs);
  lhs.chpl_lock.acquire();
  lhs.chpl_tree.swap(copy.chpl_tree);
  lhs.chpl_lock.release();
}

operator sortedMap.==(const ref a: sortedMap(?), const ref b: sortedMap(a.keyType, a.valType, ?)): bool {
  if a.size != b.size then return false;
  for (k, v) in zip(a.keys(), a.values()) do
    if !b.contains(k) || !chpl_areEqual(v, b[k]) then return false;
  return true;
}

operator sortedMap.!=(const ref a: sortedMap(?), const ref b: sortedMap(a.keyType, a.valType, ?)): bool do
  return !(a == b);

// Algebra on the keys. Where both have a key, a union keeps the value of `b`, and an intersection that of `a`.

operator sortedMap.|=(ref a: sortedMap(?), const ref b: sortedMap(a.keyType, a.valType, ?)) do a.update(b);
operator sortedMap.+=(ref a: sortedMap(?), const ref b: sortedMap(a.keyType, a.valType, ?)) do a.update(b);

operator sortedMap.&=(ref a: sortedMap(?), const ref b: sortedMap(a.keyType, a.valType, ?)) {
  for k in a.keysToArray() do
    if !b.contains(k) then a.remove(k);
}

operator sortedMap.-=(ref a: sortedMap(?), const ref b: sortedMap(a.keyType, a.valType, ?)) {
  for k in b.keysToArray() do a.remove(k);
}

operator sortedMap.^=(ref a: sortedMap(?), const ref b: sortedMap(a.keyType, a.valType, ?)) {
  for (k, v) in b.toArray() do
    if !a.remove(k) then a.add(k, v);
}

operator sortedMap.|(in a: sortedMap(?), const ref b: sortedMap(a.keyType, a.valType, ?)) {
  a |= b;
  return a;
}

operator sortedMap.+(const ref a: sortedMap(?), const ref b: sortedMap(a.keyType, a.valType, ?)) do return a | b;

operator sortedMap.&(in a: sortedMap(?), const ref b: sortedMap(a.keyType, a.valType, ?)) {
  a &= b;
  return a;
}

operator sortedMap.-(in a: sortedMap(?), const ref b: sortedMap(a.keyType, a.valType, ?)) {
  a -= b;
  return a;
}

operator sortedMap.^(in a: sortedMap(?), const ref b: sortedMap(a.keyType, a.valType, ?)) {
  a ^= b;
  return a;
}
