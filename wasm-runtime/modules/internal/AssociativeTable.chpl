// The indices of an associative domain: a hash table whose keys lie in order of insertion.
//
//   slots  (2 * capacity, open addressing) ──► entry + 1, or 0 for none
//   hashes (capacity)   by entry; 0 once the entry is removed
//   keys   (capacity)   by entry; arrays over the domain keep their elements by entry too
//
// Removal leaves a hole, so a loop may remove keys as it goes. Holes are squeezed out when the
// entries run out, and the arrays are told to do the same.

@sealed
class chpl_KeyTable: chpl_DomainState {
  type keyType;
  var keys: chpl_ptr(keyType);
  var hashes: chpl_ptr(uint(32));
  var slots: chpl_ptr(int(32));
  var capacity: int; // 0 or a power of two.
  var used: int;     // Entries handed out, holes included.
  var count: int;
  // A sync cell, not a spin lock: a key's `==` or an element's initializer may wait.
  var cell: uint(64);

  proc init(type keyType) {
    this.keyType = keyType;
  }

  proc deinit() {
    if !__primitive("isPod", keyType) then
      for entry in entries() do __primitive("deinitAt", keys + entry);
    chpl_free(keys: chpl_ptr(void));
    chpl_free(hashes: chpl_ptr(void));
    chpl_free(slots: chpl_ptr(void));
  }

  inline proc isLive(entry: int): bool do return hashes[entry] != 0;

  iter entries() {
    var entry = 0;
    while entry < used {
      if isLive(entry) then yield entry;
      entry += 1;
    }
  }

  // Mixed again because a record's own `hash` may be as weak as a field's value. Never 0.
  inline proc hashOf(const ref key: keyType): uint(32) do
    return (((chpl_hash(key) * 0x9e3779b97f4a7c15) >> 32) | 0x80000000): uint(32);

  // The entry that holds the key, or -1.
  proc find(const ref key: keyType, hash: uint(32)): int {
    if count == 0 then return -1;
    const mask = 2 * capacity - 1;
    var slot = hash: int & mask;
    while slots[slot] != 0 {
      const entry = slots[slot]: int - 1;
      if hashes[entry] == hash && chpl_areEqual(keys[entry], key) then return entry;
      slot = (slot + 1) & mask;
    }
    return -1;
  }

  inline proc find(const ref key: keyType): int do return find(key, hashOf(key));

  proc link(entry: int) {
    const mask = 2 * capacity - 1;
    var slot = hashes[entry]: int & mask;
    while slots[slot] != 0 do slot = (slot + 1) & mask;
    slots[slot] = (entry + 1): int(32);
  }

  // How many keys were added: 1 or 0.
  proc add(const ref key: keyType): int {
    const hash = hashOf(key);
    if find(key, hash) >= 0 then return 0;
    // The key may be an element of an array that is about to move.
    var copy = key;
    if used == capacity then rebuild(count + count / 2 + 1);
    const entry = used;
    __primitive("initAt", keys + entry, copy);
    hashes[entry] = hash;
    link(entry);
    used += 1;
    count += 1;
    for node in attached() do node.entryAdded(entry);
    return 1;
  }

  proc removeEntry(entry: int) {
    hashes[entry] = 0;
    count -= 1;
    for node in attached() do node.entryRemoved(entry);
    __primitive("deinitAt", keys + entry);
  }

  // Squeezes out the holes and makes room for `wanted` keys, at least as many as there are.
  proc rebuild(wanted: int) {
    var newCapacity = 4;
    while newCapacity < wanted && newCapacity <= 0xffffffff do newCapacity *= 2;
    for node in attached() do node.entriesCompacted(newCapacity);
    keys = compacted(keys, newCapacity);
    hashes = compacted(hashes, newCapacity);
    capacity = newCapacity;
    used = count;
    chpl_free(slots: chpl_ptr(void));
    slots = chpl_allocateZeroed(int(32), 2 * capacity);
    for entry in 0..<used do link(entry);
  }

  // Moves the live entries of a column to a new block, and frees the old one.
  proc compacted(column, newCapacity: int) {
    const block = chpl_allocate(column[0].type, newCapacity);
    var kept = 0;
    for entry in entries() {
      chpl_moveElements(block + kept, column + entry, 1);
      kept += 1;
    }
    chpl_free(column: chpl_ptr(void));
    return block;
  }

  // Heapsort: it needs no second buffer and no recursion.
  iter sortedEntries() {
    const length = count, heap = chpl_allocate(int, length);
    defer chpl_free(heap: chpl_ptr(void));
    var filled = 0;
    for entry in entries() {
      heap[filled] = entry;
      filled += 1;
    }
    for k in 1..length / 2 do siftDown(heap, length / 2 - k, length);
    for k in 1..<length {
      heap[0] <=> heap[length - k];
      siftDown(heap, 0, length - k);
    }
    for k in 0..<length do yield heap[k];
  }

  proc siftDown(heap: chpl_ptr(int), in parent: int, length: int) {
    while 2 * parent + 1 < length {
      var child = 2 * parent + 1;
      if child + 1 < length && keys[heap[child]] < keys[heap[child + 1]] then child += 1;
      if !(keys[heap[parent]] < keys[heap[child]]) then return;
      heap[parent] <=> heap[child];
      parent = child;
    }
  }

  // Keys with a built-in order print in it, so that output does not depend on task timing.
  iter printingOrder() {
    if keyType == string || keyType == bytes || chpl_isIntegerType(keyType) ||
       chpl_isFiniteType(keyType) || __primitive("typeKind", keyType) == "real" then
      for entry in sortedEntries() do yield entry;
    else
      for entry in entries() do yield entry;
  }
}

inline proc chpl_lockCell(ref cell: uint(64)) {
  param whetherFullOrEmpty = 2: int(32);
  chpl_syncLock(__primitive("address", cell), whetherFullOrEmpty, __primitive("site"));
}

inline proc chpl_unlockCell(ref cell: uint(64)) {
  chpl_syncUnlock(__primitive("address", cell), false);
}
