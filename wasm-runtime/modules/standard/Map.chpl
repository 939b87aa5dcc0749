// `map`: values by key. A reference to a value stays valid until its key is removed.

private use ContainerSupport, HashTable;
public use HashTable only defaultHashTableResizeThreshold;

/* Accepted for Chapel's sake. A copy may differ from its source in `parSafe` without a warning. */
config param warnForMapParsafeMismatch = true;

class KeyNotFoundError: Error {
  proc init() {
    super.init("key not found");
  }

  proc init(k) {
    var text: chpl_text;
    text.putValue(k);
    super.init("key '" + chpl_copySpan(string, new chpl_textSpan(text.buffer, text.length: int)) + "' not found");
  }
}

record map: serializable {
  type keyType;
  type valType;
  param parSafe = false;
  var chpl_table: hashTable(keyType, valType);
  var chpl_lock: containerLock(parSafe);
  var chpl_valRuntime: runtimePartOf(valType);

  proc init(type keyType, type valType, resizeThreshold: real = defaultHashTableResizeThreshold,
            initialCapacity: int = 16) {
    this.init(keyType, valType, false, resizeThreshold, initialCapacity);
  }

  proc init(type keyType, type valType, param parSafe: bool,
            resizeThreshold: real = defaultHashTableResizeThreshold, initialCapacity: int = 16) {
    checkElementType(keyType, "map", "key");
    checkElementType(valType, "map", "value");
    this.keyType = keyType;
    this.valType = valType;
    this.parSafe = parSafe;
    init this;
    if chpl_valRuntime.type != nothing then chpl_valRuntime.save(valType);
    chpl_table.configure(resizeThreshold, initialCapacity);
  }

  proc init=(const ref other: map(?)) {
    param locks = copyIsParSafe(this.type, other.type, map(other.keyType, other.valType, !other.parSafe));
    this.keyType = other.keyType;
    this.valType = other.valType;
    this.parSafe = locks;
    this.chpl_valRuntime = other.chpl_valRuntime;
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

inline proc map.chpl_valPlace(entry: int) do return __primitive("address", chpl_table.val(entry));

// Reading

proc const map.contains(const k: keyType): bool {
  chpl_lock.acquire();
  defer chpl_lock.release();
  return chpl_table.find(k) >= 0;
}

/* A copy of the value for `k`, or `sentinel` if there is none. */
proc const map.get(const k: keyType, const sentinel: valType): valType {
  checkCopyable(valType, "call get(); index the map instead");
  chpl_lock.acquire();
  defer chpl_lock.release();
  const entry = chpl_table.find(k);
  if entry < 0 then return sentinel;
  return chpl_table.val(entry);
}

proc map.this(const k: keyType) ref where parSafe {
  compilerError("cannot index into a map initialized with `parSafe=true`; call get(), add() or update()");
}

inline proc ref map.this(const k: keyType) ref where !parSafe && isDefaultInitializableType(valType) do
  return chpl_valueOrDefault(k);

/* Adds `k` with the default value if it is absent. */
proc ref map.chpl_valueOrDefault(const k: keyType) ref {
  const hash = chpl_table.hashOf(k);
  var entry = chpl_table.find(k, hash);
  if entry < 0 {
    var val = defaultOf(valType, chpl_valRuntime);
    entry = chpl_table.insert(k, hash);
    __primitive("initAt", chpl_valPlace(entry), val);
  }
  return chpl_table.val(entry);
}

proc ref map.this(const k: keyType) ref throws where !parSafe && !isDefaultInitializableType(valType) {
  return chpl_table.val(chpl_existing(k));
}

proc const map.this(const k: keyType) const ref throws where !parSafe {
  return chpl_table.val(chpl_existing(k));
}

inline proc const map.chpl_existing(const k: keyType): int throws {
  const entry = chpl_table.find(k);
  if entry < 0 then throw new KeyNotFoundError(k);
  return entry;
}

// Changing

/* Returns false, and does nothing, if `k` is present. */
proc ref map.add(in k: keyType, in v: valType): bool {
  chpl_lock.acquire();
  defer chpl_lock.release();
  const hash = chpl_table.hashOf(k);
  if chpl_table.find(k, hash) >= 0 then return false;
  const entry = chpl_table.insert(k, hash);
  __primitive("initAt", chpl_valPlace(entry), v);
  return true;
}

/* Returns false, and does nothing, if `k` is absent. */
proc ref map.replace(const k: keyType, in v: valType): bool {
  chpl_lock.acquire();
  defer chpl_lock.release();
  const entry = chpl_table.find(k);
  if entry < 0 then return false;
  __primitive("deinitAt", chpl_valPlace(entry));
  __primitive("initAt", chpl_valPlace(entry), v);
  return true;
}

proc ref map.addOrReplace(in k: keyType, in v: valType) {
  chpl_lock.acquire();
  defer chpl_lock.release();
  const hash = chpl_table.hashOf(k);
  var entry = chpl_table.find(k, hash);
  if entry < 0 then entry = chpl_table.insert(k, hash);
  else __primitive("deinitAt", chpl_valPlace(entry));
  __primitive("initAt", chpl_valPlace(entry), v);
}

/* Calls `updater(key, value)` under the lock, and returns what it returns. */
proc map.update(const ref k: keyType, updater) throws {
  chpl_lock.acquire();
  defer chpl_lock.release();
  const entry = chpl_existing(k);
  checkUpdater("map", updater, k, chpl_table.val(entry));
  return updater(chpl_table.key(entry), chpl_table.val(entry));
}

/* Adds the pairs of `m`, whose values win. */
proc ref map.extend(const ref m: map(keyType, valType, ?)) {
  checkCopyable(valType, "extend this map");
  for (k, v) in m.items() do addOrReplace(k, v);
}

proc ref map.remove(const k: keyType): bool {
  chpl_lock.acquire();
  defer chpl_lock.release();
  const entry = chpl_table.unlink(k);
  if entry >= 0 then __primitive("deinitAt", chpl_valPlace(entry));
  return entry >= 0;
}

proc ref map.getAndRemove(const k: keyType): valType {
  chpl_lock.acquire();
  defer chpl_lock.release();
  const entry = chpl_table.unlink(k);
  if entry < 0 then halt("map index ", k, " out of bounds");
  return __primitive("takeAt", chpl_valPlace(entry));
}

proc ref map.clear() {
  chpl_lock.acquire();
  chpl_table.clear();
  chpl_lock.release();
}

// Iteration. Keys, values and items come in the same order, so they can be zippered.

iter map.keys() const ref {
  for entry in chpl_table.live() do yield chpl_table.key(entry);
}

iter map.keys(param tag: iterKind) const ref where tag == iterKind.standalone {
  forall entry in chpl_table.live() do yield chpl_table.key(entry);
}

iter map.keys(param tag: iterKind, chpl_tripCost: int = 0) where tag == iterKind.leader {
  for chunk in ordinalChunks(chpl_table.count, chpl_tripCost, tag) do yield chunk;
}

iter map.keys(param tag: iterKind, followThis) const ref where tag == iterKind.follower {
  for entry in chpl_table.followed(followThis) do yield chpl_table.key(entry);
}

iter map.values() ref {
  for entry in chpl_table.live() do yield chpl_table.val(entry);
}

iter map.values(param tag: iterKind) ref where tag == iterKind.standalone {
  forall entry in chpl_table.live() do yield chpl_table.val(entry);
}

iter map.values(param tag: iterKind, chpl_tripCost: int = 0) where tag == iterKind.leader {
  for chunk in ordinalChunks(chpl_table.count, chpl_tripCost, tag) do yield chunk;
}

iter map.values(param tag: iterKind, followThis) ref where tag == iterKind.follower {
  for entry in chpl_table.followed(followThis) do yield chpl_table.val(entry);
}

iter map.these() const ref {
  for key in keys() do yield key;
}

/* Copies of the key-value pairs. */
iter map.items() {
  checkCopyable((keyType, valType), "call items(); zip keys() with values() instead");
  for entry in chpl_table.live() {
    var item = (chpl_table.key(entry), chpl_table.val(entry));
    yield item;
  }
}

// Whole maps

proc const map.chpl_toArray(type eltType, elements) {
  chpl_lock.acquire();
  defer chpl_lock.release();
  return arrayOf(eltType, chpl_table.count, elements);
}

proc const map.toArray() do return chpl_toArray((keyType, valType), items());
proc const map.keysToArray() do return chpl_toArray(keyType, keys());
proc const map.valuesToArray() do return chpl_toArray(valType, values());

proc const map.hash(): uint {
  var sum: uint = 0;
  for entry in chpl_table.live() do
    sum += chpl_mixBits(chpl_hash(chpl_table.key(entry)) * 31 + chpl_hash(chpl_table.val(entry)));
  return sum;
}

proc const map.serialize(writer, ref serializer) throws {
  chpl_lock.acquire();
  defer chpl_lock.release();
  var group = serializer.startMap(writer, chpl_table.count);
  for entry in chpl_table.live() {
    group.writeKey(chpl_table.key(entry));
    group.writeValue(chpl_table.val(entry));
  }
  group.endMap();
}

proc ref map.deserialize(reader, ref deserializer) throws {
  clear();
  var group = deserializer.startMap(reader);
  while group.hasMore() {
    var k = group.readKey(keyType);
    addOrReplace(k, group.readValue(valType));
  }
  group.endMap();
}

operator map.=(ref lhs: map(?), const ref rhs: map(?)) {
  // `rhs` may be `lhs`, or lie within one of its values.
  var copy: lhs.type = rhs;
  lhs.chpl_lock.acquire();
  lhs.chpl_table <=> copy.chpl_table;
  lhs.chpl_lock.release();
}

operator map.==(const ref a: map(?), const ref b: map(a.keyType, a.valType, ?)): bool {
  if a.size != b.size then return false;
  for entry in a.chpl_table.live() {
    const match = b.chpl_table.find(a.chpl_table.key(entry));
    if match < 0 || !chpl_areEqual(a.chpl_table.val(entry), b.chpl_table.val(match)) then return false;
  }
  return true;
}

operator map.!=(const ref a: map(?), const ref b: map(a.keyType, a.valType, ?)): bool do return !(a == b);

operator :(x: map(?), type t: map(?)) {
  var result: t = x;
  return result;
}
