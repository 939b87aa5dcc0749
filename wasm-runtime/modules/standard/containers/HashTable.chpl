// The table behind `map` and `set`.
//
//   slots    open addressing, probed linearly:  | hash: 32 | entry + 1: 32 |, or 0 when empty
//   entries  key and value, in blocks that never move
//   links    by entry: 0 if it is live, else the next free entry + 2. Nil until the first removal.
//
// Growth rehashes the slots alone, so a reference to a value lasts until its key is removed.
// Entries lie in order of insertion, except that a new one takes the place of a removed one.

private use ContainerSupport;

/* How full the slots may get. */
config param defaultHashTableResizeThreshold = 0.5;

record tableEntry {
  type keyType;
  type valType;
  var key: keyType;
  var val: valType;
}

private inline proc hashIn(slot: uint): int do return (slot >> 32): int;
private inline proc entryIn(slot: uint): int do return (slot & 0xffff_ffff): int - 1;

// Its owner copies it and calls `clear`; the record itself is plain data.
record hashTable {
  type keyType;
  type valType;
  var resizeThreshold: real = defaultHashTableResizeThreshold;
  var initialCapacity: int;
  var slots: chpl_ptr(uint);
  var mask: int;
  var count: int;
  var limit: int; // The count at which the slots must grow.
  var used: int;  // Entries handed out, removed ones included.
  var firstFree: int = -1;
  var firstLive: int; // Spares a worklist that takes its first element a walk over the removed ones.
  var links: chpl_ptr(int(32));
  var entries: blockStorage(tableEntry(keyType, valType));

  proc ref configure(resizeThreshold: real, initialCapacity: int) {
    if defaultHashTableResizeThreshold <= 0 || defaultHashTableResizeThreshold >= 1 then
      compilerError("'defaultHashTableResizeThreshold' must be between 0 and 1");
    if resizeThreshold > 0 && resizeThreshold < 1 then this.resizeThreshold = resizeThreshold;
    else warning("'resizeThreshold' must be between 0 and 1; using ", this.resizeThreshold);
    this.initialCapacity = initialCapacity;
  }

  inline proc key(entry: int) ref do return entries.place(entry)[0].key;
  inline proc val(entry: int) ref do return entries.place(entry)[0].val;
  inline proc isLive(entry: int): bool do return links == nil || links[entry] == 0;
  inline proc hashOf(const k: keyType): int do return (chpl_hash(k) >> 32): int;

  /* The slot that holds `k`, or -1. */
  inline proc slotOf(const k: keyType, hash: int): int {
    if count == 0 then return -1;
    var at = hash & mask;
    while slots[at] != 0 {
      if hashIn(slots[at]) == hash && chpl_areEqual(key(entryIn(slots[at])), k) then return at;
      at = (at + 1) & mask;
    }
    return -1;
  }

  /* The entry that holds `k`, or -1. */
  proc find(const k: keyType, hash: int): int {
    const at = slotOf(k, hash);
    return if at < 0 then -1 else entryIn(slots[at]);
  }

  inline proc find(const k: keyType): int do return find(k, hashOf(k));

  /* Adds a key that is absent. The caller initializes the entry's value. */
  proc ref insert(in k: keyType, hash: int): int {
    if count == limit then grow();
    var entry = firstFree;
    if entry >= 0 {
      firstFree = links[entry]: int - 2;
      links[entry] = 0;
      firstLive = min(firstLive, entry);
    } else {
      entry = used;
      used += 1;
      entries.reserve(used);
    }
    __primitive("initAt", __primitive("address", key(entry)), k);
    link((hash: uint << 32) | (entry + 1): uint);
    count += 1;
    return entry;
  }

  inline proc link(slot: uint) {
    var at = hashIn(slot) & mask;
    while slots[at] != 0 do at = (at + 1) & mask;
    slots[at] = slot;
  }

  // Free entries are reused first, so a full table has none and needs no links.
  proc ref grow() {
    const old = slots, oldSize = if old == nil then 0 else mask + 1;
    // Most tables stay small, so the default capacity is only reached by growing.
    const wanted = max(count + 1, if initialCapacity > 16 then initialCapacity else 4);
    var size = 8;
    while (size * resizeThreshold): int < wanted && size <= 0xffff_ffff do size *= 2;
    slots = chpl_allocateZeroed(uint, size);
    mask = size - 1;
    limit = (size * resizeThreshold): int;
    for at in 0..<oldSize do
      if old[at] != 0 then link(old[at]);
    chpl_free(old: chpl_ptr(void));
    chpl_free(links: chpl_ptr(void));
    links = nil;
  }

  /* Removes `k` and returns its entry, or -1. The caller disposes of the entry's value. */
  proc ref unlink(const k: keyType): int {
    const at = slotOf(k, hashOf(k));
    if at < 0 then return -1;
    const entry = entryIn(slots[at]);
    vacate(at);
    __primitive("deinitAt", __primitive("address", key(entry)));
    if links == nil then links = chpl_allocateZeroed(int(32), limit);
    links[entry] = (firstFree + 2): int(32);
    firstFree = entry;
    count -= 1;
    while firstLive < used && !isLive(firstLive) do firstLive += 1;
    return entry;
  }

  // Pulls later slots of the run back over the hole, so that no tombstone is needed.
  proc vacate(in hole: int) {
    var at = (hole + 1) & mask;
    while slots[at] != 0 {
      if ((at - hashIn(slots[at])) & mask) >= ((at - hole) & mask) {
        slots[hole] = slots[at];
        hole = at;
      }
      at = (at + 1) & mask;
    }
    slots[hole] = 0;
  }

  proc ref clear() {
    if !__primitive("isPod", keyType) || !__primitive("isPod", valType) then
      for entry in live() {
        __primitive("deinitAt", __primitive("address", key(entry)));
        if valType != nothing then __primitive("deinitAt", __primitive("address", val(entry)));
      }
    chpl_free(slots: chpl_ptr(void));
    chpl_free(links: chpl_ptr(void));
    entries.free();
    slots = nil;
    links = nil;
    (mask, count, limit, used, firstFree, firstLive) = (0, 0, 0, 0, -1, 0);
  }

  /* Fills this empty table with copies, in the same order. */
  proc ref copyFrom(const ref other: hashTable(?)) {
    checkCopyable(other.keyType, "copy this container");
    checkCopyable(other.valType, "copy this container");
    resizeThreshold = other.resizeThreshold;
    initialCapacity = other.count;
    for source in other.live() {
      var k: keyType = other.key(source);
      const hash = hashOf(k), entry = insert(k, hash);
      if valType != nothing then
        __primitive("initAt", __primitive("address", val(entry)), other.val(source));
    }
    initialCapacity = other.initialCapacity;
  }

  /* A loop may remove entries, or add them, as it goes. It ends where the entries first ended. */
  iter live() {
    for entry in firstLive..<used do
      if entry < used && isLive(entry) then yield entry;
  }

  iter live(param tag: iterKind) where tag == iterKind.standalone {
    forall entry in firstLive..<used do
      if isLive(entry) then yield entry;
  }

  /* The entries that a follower is asked for, by their place among the live ones. */
  iter followed(followThis) {
    const run = followedOrdinals(followThis, count);
    var entry = -1, reached = -1;
    for ordinal in __primitive("counted", run.first, run.step, run.count) {
      if count == used {
        entry = ordinal;
      } else {
        const direction = if ordinal < reached then -1 else 1;
        while reached != ordinal {
          entry += direction;
          if isLive(entry) then reached += direction;
        }
      }
      yield entry;
    }
  }
}
