// `set`: a collection of distinct values, with the operators of set algebra.

private use ContainerSupport, HashTable;
public use HashTable only defaultHashTableResizeThreshold;

/* Accepted for Chapel's sake. A copy may differ from its source in `parSafe` without a warning. */
config param warnForSetParsafeMismatch = true;

record set: serializable {
  type eltType;
  param parSafe = false;
  var chpl_table: hashTable(eltType, nothing);
  var chpl_lock: containerLock(parSafe);

  proc init(type eltType, resizeThreshold: real = defaultHashTableResizeThreshold,
            initialCapacity: int = 16) {
    this.init(eltType, false, resizeThreshold, initialCapacity);
  }

  proc init(type eltType, param parSafe: bool, resizeThreshold: real = defaultHashTableResizeThreshold,
            initialCapacity: int = 16) {
    checkElementType(eltType, "set", "element");
    this.eltType = eltType;
    this.parSafe = parSafe;
    init this;
    chpl_table.configure(resizeThreshold, initialCapacity);
  }

  proc init(type eltType, iterable, resizeThreshold: real = defaultHashTableResizeThreshold,
            initialCapacity: int = 16)
      where isIterable(iterable) {
    this.init(eltType, iterable, false, resizeThreshold, initialCapacity);
  }

  proc init(type eltType, iterable, param parSafe: bool,
            resizeThreshold: real = defaultHashTableResizeThreshold, initialCapacity: int = 16)
      where isIterable(iterable) {
    this.init(eltType, parSafe, resizeThreshold, initialCapacity);
    for x in iterable do add(x);
  }

  proc init=(const ref other: set(?)) {
    param locks = copyIsParSafe(this.type, other.type, set(other.eltType, !other.parSafe));
    this.eltType = other.eltType;
    this.parSafe = locks;
    init this;
    other.chpl_lock.acquire();
    chpl_table.copyFrom(other.chpl_table);
    other.chpl_lock.release();
  }

  proc deinit() do chpl_table.clear();

  inline proc const size: int {
    chpl_lock.acquire();
    const count = chpl_table.count;
    chpl_lock.release();
    return count;
  }

  inline proc const isEmpty(): bool do return size == 0;
  proc const resizeThreshold: real do return chpl_table.resizeThreshold;
}

proc ref set.add(in element: eltType) {
  chpl_lock.acquire();
  defer chpl_lock.release();
  const hash = chpl_table.hashOf(element);
  if chpl_table.find(element, hash) >= 0 then return;
  chpl_table.insert(element, hash);
}

proc const set.contains(const element: eltType): bool {
  chpl_lock.acquire();
  defer chpl_lock.release();
  return chpl_table.find(element) >= 0;
}

proc ref set.remove(const element: eltType): bool {
  chpl_lock.acquire();
  defer chpl_lock.release();
  return chpl_table.unlink(element) >= 0;
}

proc ref set.clear() {
  chpl_lock.acquire();
  chpl_table.clear();
  chpl_lock.release();
}

proc const set.isDisjoint(const ref other: set(eltType, ?)): bool {
  if other.size < size then return other.chpl_countIn(this) == 0;
  return chpl_countIn(other) == 0;
}

proc const set.chpl_countIn(const ref other): int {
  var common = 0;
  for x in this do common += other.contains(x): int;
  return common;
}

// Iteration

proc set.chpl_zipsBySize() param do return true;

iter const set.these() const ref {
  for entry in chpl_table.live() do yield chpl_table.key(entry);
}

iter const set.these(param tag: iterKind) const ref where tag == iterKind.standalone {
  forall entry in chpl_table.live() do yield chpl_table.key(entry);
}

iter const set.these(param tag: iterKind, chpl_tripCost: int = 0) where tag == iterKind.leader {
  for chunk in ordinalChunks(chpl_table.count, chpl_tripCost, tag) do yield chunk;
}

iter const set.these(param tag: iterKind, followThis) const ref where tag == iterKind.follower {
  for entry in chpl_table.followed(followThis) do yield chpl_table.key(entry);
}

// Whole sets

proc const set.toArray() {
  chpl_lock.acquire();
  defer chpl_lock.release();
  return arrayOf(eltType, chpl_table.count, this);
}

proc const set.hash(): uint {
  var sum: uint = 0;
  for x in this do sum += chpl_mixBits(chpl_hash(x));
  return sum;
}

proc const set.serialize(writer, ref serializer) throws {
  chpl_lock.acquire();
  defer chpl_lock.release();
  if chpl_hasDefaultLayout(writer.serializerType) {
    var separator = "";
    writer.writeLiteral("{");
    for x in this {
      writer.writeLiteral(separator);
      writer.write(x);
      separator = ", ";
    }
    writer.writeLiteral("}");
  } else {
    var group = serializer.startList(writer, chpl_table.count);
    for x in this do group.writeElement(x);
    group.endList();
  }
}

proc ref set.deserialize(reader, ref deserializer) throws {
  // The default form has braces, as a map's does.
  param hasBraces = chpl_hasDefaultLayout(reader.deserializerType);
  clear();
  var group = if hasBraces then deserializer.startMap(reader) else deserializer.startList(reader);
  while group.hasMore() do add(group.readElement(eltType));
  if hasBraces then group.endMap();
  else group.endList();
}

operator set.=(ref lhs: set(?), const ref rhs: set(lhs.eltType, ?)) {
  // `rhs` may be `lhs`.
  var copy: lhs.type = rhs;
  lhs.chpl_lock.acquire();
  lhs.chpl_table <=> copy.chpl_table;
  lhs.chpl_lock.release();
}

operator :(x: set(?), type t: set(?)) {
  var result: t = x;
  return result;
}

// Algebra. A result is `parSafe` if either operand is.

private proc resultType(a, b) type do return set(a.eltType, a.parSafe || b.parSafe);

operator set.|(const ref a: set(?), const ref b: set(a.eltType, ?)) {
  var result: resultType(a, b) = a;
  result |= b;
  return result;
}

operator set.+(const ref a: set(?), const ref b: set(a.eltType, ?)) do return a | b;

operator set.-(const ref a: set(?), const ref b: set(a.eltType, ?)) {
  var result: resultType(a, b);
  for x in a do
    if !b.contains(x) then result.add(x);
  return result;
}

operator set.&(const ref a: set(?), const ref b: set(a.eltType, ?)) {
  var result: resultType(a, b);
  if a.size <= b.size {
    for x in a do
      if b.contains(x) then result.add(x);
  } else {
    // Equal elements may differ, and the result has those of `a`.
    a.chpl_lock.acquire();
    defer a.chpl_lock.release();
    for x in b {
      const entry = a.chpl_table.find(x);
      if entry >= 0 then result.add(a.chpl_table.key(entry));
    }
  }
  return result;
}

operator set.^(const ref a: set(?), const ref b: set(a.eltType, ?)) {
  var result: resultType(a, b) = a;
  result ^= b;
  return result;
}

operator set.|=(ref lhs: set(?), const ref rhs: set(lhs.eltType, ?)) {
  for x in rhs do lhs.add(x);
}

operator set.+=(ref lhs: set(?), const ref rhs: set(lhs.eltType, ?)) {
  lhs |= rhs;
}

operator set.-=(ref lhs: set(?), const ref rhs: set(lhs.eltType, ?)) {
  for x in rhs do lhs.remove(x);
}

operator set.&=(ref lhs: set(?), const ref rhs: set(lhs.eltType, ?)) {
  for x in lhs do
    if !rhs.contains(x) then lhs.remove(x);
}

operator set.^=(ref lhs: set(?), const ref rhs: set(lhs.eltType, ?)) {
  for x in rhs do
    if !lhs.remove(x) then lhs.add(x);
}

operator set.<=(const ref a: set(?), const ref b: set(a.eltType, ?)): bool do return isSubset(a, b);
operator set.<(const ref a: set(?), const ref b: set(a.eltType, ?)): bool do return a.size < b.size && a <= b;
operator set.>=(const ref a: set(?), const ref b: set(a.eltType, ?)): bool do return b <= a;
operator set.>(const ref a: set(?), const ref b: set(a.eltType, ?)): bool do return b < a;
operator set.==(const ref a: set(?), const ref b: set(a.eltType, ?)): bool do return a.size == b.size && a <= b;
operator set.!=(const ref a: set(?), const ref b: set(a.eltType, ?)): bool do return !(a == b);
