// Associative domains: adding and removing indices, set operations and iteration.
//
// With `parSafe=true`, tasks may add, remove and look up indices at the same time.

inline proc _domain.chpl_lock() {
  if parSafe then chpl_lockCell(_state!.cell);
}

inline proc _domain.chpl_unlock() {
  if parSafe then chpl_unlockCell(_state!.cell);
}

// The entry that holds the key, or -1.
inline proc _domain.chpl_entryOf(const ref key: idxType): int {
  chpl_lock();
  const entry = _state!.find(key);
  chpl_unlock();
  return entry;
}

proc chpl_associativeDomainOf(keys: _tuple) {
  type keyType = keys(0).type;
  var dom: chpl_domainType(keyType);
  if isHomogeneousTupleType(keys.type) {
    for k in 0..<keys.size do dom.add(keys(k));
  } else {
    for param k in 0..<keys.size {
      if !__primitive("isCoercible", keys(k).type, keyType) then
        compilerError("Associative domain element ", k: string, " expected to be of type ",
                      keyType: string, " but is of type ", keys(k).type: string);
      dom.add(keys(k));
    }
  }
  return dom;
}

// Adding and removing. Each gives the number of indices that it added or removed.

proc ref _domain.add(key: idxType): int {
  if !chpl_associative then compilerError("Cannot add indices to a rectangular domain");
  chpl_lock();
  const added = _state!.add(key);
  chpl_unlock();
  return added;
}

proc ref _domain.remove(key: idxType): int {
  if !chpl_associative then compilerError("Cannot remove indices from a rectangular domain");
  chpl_lock();
  const entry = _state!.find(key);
  if entry >= 0 then _state!.removeEntry(entry);
  chpl_unlock();
  return (entry >= 0): int;
}

// Whether `x` is several indices. They are handled in turn, as promotion would race.
proc _domain.chpl_isKeyCollection(x) param do
  return x.type != idxType && (isDomainType(x.type) || isArrayType(x.type) ||
                               isRangeType(x.type) || chpl_isIterator(x));

proc ref _domain.add(keys): int where chpl_isKeyCollection(keys) {
  if !chpl_associative then compilerError("Cannot add indices to a rectangular domain");
  var added = 0;
  for key in keys do added += add(key);
  return added;
}

proc ref _domain.remove(keys): int where chpl_isKeyCollection(keys) {
  if !chpl_associative then compilerError("Cannot remove indices from a rectangular domain");
  var removed = 0;
  for key in keys do removed += remove(key);
  return removed;
}

// What initialization and assignment accept: a tuple of indices or collections, or any iterable.
proc ref _domain.chpl_addAll(source) {
  if isTupleType(source.type) then
    for param k in 0..<source.size do add(source(k));
  else if chpl_isKeyCollection(source) || __primitive("canCallMethod", source, "these") then
    for key in source do add(key);
  else
    compilerError("cannot assign a value of type ", source.type: string,
                  " to an associative domain");
}

proc ref _domain.chpl_removeAll() {
  chpl_lock();
  for entry in _state!.entries() do _state!.removeEntry(entry);
  chpl_unlock();
}

// Removes each index whose membership in `other` is as given.
proc ref _domain.chpl_removeWhere(other: _domain(?), isMember: bool) {
  for key in this do
    if other.contains(key) == isMember then remove(key);
}

// Indices that stay keep their elements in every array.
proc ref _domain.chpl_assignKeys(source) {
  if isDomainType(source.type) && source.chpl_associative && source.idxType == idxType {
    chpl_removeWhere(source, false);
    add(source);
  } else {
    const keys: this.type = source;
    chpl_removeWhere(keys, false);
    add(keys);
  }
}

proc ref _domain.requestCapacity(capacity: integral) {
  if !chpl_associative then compilerError("requestCapacity() needs an associative domain");
  if capacity < 0 then halt("domain.requestCapacity can only be invoked on sizes >= 0");
  chpl_lock();
  if capacity: int > _state!.capacity then _state!.rebuild(capacity: int);
  chpl_unlock();
}

// Set operations

proc chpl_checkSets(a: _domain(?), b: _domain(?), param operation: string) {
  if !a.chpl_associative || !b.chpl_associative then
    compilerError("'", operation, "' is not defined on rectangular domains");
}

operator +=(ref dom: _domain(?), key: dom.idxType) {
  dom.add(key);
}

operator -=(ref dom: _domain(?), key: dom.idxType) {
  dom.remove(key);
}

operator +=(ref dom: _domain(?), keys) where dom.chpl_isKeyCollection(keys) {
  dom.add(keys);
}

operator -=(ref dom: _domain(?), keys) where dom.chpl_isKeyCollection(keys) {
  dom.remove(keys);
}

operator |=(ref a: _domain(?), b: _domain(?)) {
  chpl_checkSets(a, b, "|=");
  a.add(b);
}

operator &=(ref a: _domain(?), b: _domain(?)) {
  chpl_checkSets(a, b, "&=");
  a.chpl_removeWhere(b, false);
}

operator ^=(ref a: _domain(?), b: _domain(?)) {
  chpl_checkSets(a, b, "^=");
  for key in b do
    if a.remove(key) == 0 then a.add(key);
}

operator +(dom: _domain(?), key: dom.idxType) {
  var result = dom;
  result.add(key);
  return result;
}

operator +(key, dom: _domain(?)) where key.type == dom.idxType do return dom + key;

operator -(dom: _domain(?), key: dom.idxType) {
  var result = dom;
  result.remove(key);
  return result;
}

operator +(a: _domain(?), b: _domain(?)) {
  var result = a;
  result.add(b);
  return result;
}

operator -(a: _domain(?), b: _domain(?)) {
  var result = a;
  result.remove(b);
  return result;
}

operator |(a: _domain(?), b: _domain(?)) {
  var result = a;
  result |= b;
  return result;
}

operator &(a: _domain(?), b: _domain(?)) {
  var result = a;
  result &= b;
  return result;
}

operator ^(a: _domain(?), b: _domain(?)) {
  var result = a;
  result ^= b;
  return result;
}

// Iteration. A leader yields a range of entries with its table, so that a follower over another
// domain can find the same keys.

iter _domain.these() where chpl_associative {
  const table = _state!;
  for entry in table.entries() do yield table.keys[entry];
}

iter _domain.sorted() {
  if !chpl_associative then compilerError("sorted() needs an associative domain");
  const table = _state!;
  for entry in table.sortedEntries() do yield table.keys[entry];
}

iter _domain.these(param tag: iterKind) where tag == iterKind.leader && chpl_associative {
  const table = _state!, trips = table.used, tasks = chpl_taskCount(table.count);
  coforall task in 0..<tasks {
    const (before, length) = chpl_chunk(trips, tasks, task);
    yield (chpl_ordinals(before, length), table);
  }
}

// This domain's entries for the keys in the leader's.
iter _domain.chpl_followEntries(followThis, param follower: string) {
  if !isTupleType(followThis.type) || followThis.size != 2 ||
     followThis(1).type != _state!.type then
    compilerError("an associative ", follower, " can only follow an associative domain or array ",
                  "with the same index type");
  const table = _state!, leading = followThis(1);
  for entry in followThis(0) do
    if leading.isLive(entry) {
      const ours = if leading == table then entry else table.find(leading.keys[entry]);
      if ours < 0 then
        halt("zippered associative ", follower, " does not match the iterated domain");
      yield ours;
    }
}

iter _domain.these(param tag: iterKind, followThis)
    where tag == iterKind.follower && chpl_associative {
  const table = _state!;
  for entry in chpl_followEntries(followThis, "domain") do yield table.keys[entry];
}
