// A map for any number of tasks. A key's hash picks one of many shards, each a map with its own
// lock, so tasks seldom wait for each other.

private import List.list, Map.map;
public use EpochTokens only TokenWrapper;

// Accepted for Chapel's sake: they shape its tree of buckets.
config param BUCKET_NUM_ELEMS = 8;
config const DEFAULT_NUM_BUCKETS = 1024;
config param MULTIPLIER_NUM_BUCKETS: real = 2;

private param shardCount = 64;

class ConcurrentMap: serializable {
  type keyType;
  type valType;
  var chpl_shards: [0..<shardCount] map(keyType, valType, parSafe = true);

  proc init(type keyType, type valType) {
    this.keyType = keyType;
    this.valType = valType;
  }

  // A shard's table uses the high half of the hash.
  inline proc chpl_shard(const key: keyType) ref do return chpl_shards[(chpl_hash(key) % shardCount): int];

  proc getToken(): owned TokenWrapper do return new TokenWrapper();
  proc tryReclaim() {}
}

// One key

/* Returns false, and does nothing, if `key` is present. */
proc ConcurrentMap.add(key: keyType, in val: valType, tok: borrowed TokenWrapper? = nil): bool throws do
  return chpl_shard(key).add(key, val);

/* Returns false, and does nothing, if `key` is absent. */
proc ConcurrentMap.set(key: keyType, in val: valType, tok: borrowed TokenWrapper? = nil): bool throws do
  return chpl_shard(key).replace(key, val);

proc ConcurrentMap.addOrReplace(key: keyType, in val: valType, tok: borrowed TokenWrapper? = nil) throws do
  chpl_shard(key).addOrReplace(key, val);

proc ConcurrentMap.contains(const key: keyType, tok: borrowed TokenWrapper? = nil): bool throws do
  return chpl_shard(key).contains(key);

proc ConcurrentMap.remove(key: keyType, tok: borrowed TokenWrapper? = nil): bool throws do
  return chpl_shard(key).remove(key);

proc ConcurrentMap.chpl_lookUp(const key: keyType, param removes: bool): (bool, valType) {
  ref shard = chpl_shard(key);
  shard.chpl_lock.acquire();
  defer shard.chpl_lock.release();
  const entry = if removes then shard.chpl_table.unlink(key) else shard.chpl_table.find(key);
  if entry < 0 {
    var absent: valType;
    return (false, absent);
  }
  if removes then return (true, __primitive("takeAt", shard.chpl_valPlace(entry)));
  else return (true, shard.chpl_table.val(entry));
}

/* Whether `key` is present, and a copy of its value. */
proc ConcurrentMap.getValue(key: keyType, tok: borrowed TokenWrapper? = nil): (bool, valType) throws do
  return chpl_lookUp(key, removes = false);

/* Whether `key` was present, and its value. */
proc ConcurrentMap.getAndRemove(key: keyType, tok: borrowed TokenWrapper? = nil): (bool, valType) throws do
  return chpl_lookUp(key, removes = true);

/* Calls `updater(value)` under the lock. An absent key is first added with the default value. */
proc ConcurrentMap.update(key: keyType, updater, tok: borrowed TokenWrapper? = nil) throws {
  ref shard = chpl_shard(key);
  shard.chpl_lock.acquire();
  defer shard.chpl_lock.release();
  return updater(shard.chpl_valueOrDefault(key));
}

// Iteration yields copies, and holds no lock while the loop's body runs.

iter ConcurrentMap.items(): (keyType, valType) {
  for shard in chpl_shards do
    for item in shard.toArray() do yield item;
}

iter ConcurrentMap.items(param tag: iterKind): (keyType, valType) where tag == iterKind.standalone {
  forall shard in chpl_shards do
    for item in shard.toArray() do yield item;
}

iter ConcurrentMap.these(): (keyType, valType) {
  for item in items() do yield item;
}

iter ConcurrentMap.these(param tag: iterKind): (keyType, valType) where tag == iterKind.standalone {
  forall item in items() do yield item;
}

iter ConcurrentMap.keys(): keyType {
  for (key, _) in items() do yield key;
}

iter ConcurrentMap.keys(param tag: iterKind): keyType where tag == iterKind.standalone {
  forall (key, _) in items() do yield key;
}

iter ConcurrentMap.values(): valType {
  for (_, val) in items() do yield val;
}

iter ConcurrentMap.values(param tag: iterKind): valType where tag == iterKind.standalone {
  forall (_, val) in items() do yield val;
}

// Whole maps

proc ConcurrentMap.clearMap(tok: borrowed TokenWrapper? = nil) throws {
  for shard in chpl_shards do shard.clear();
}

/* Adds the pairs of `m`, whose values win. */
proc ConcurrentMap.extend(m: borrowed ConcurrentMap(keyType, valType)) throws {
  for (key, val) in m do addOrReplace(key, val);
}

proc ConcurrentMap.toArray() throws do return (new list(items())).toArray();
proc ConcurrentMap.keysToArray() throws do return (new list(keys())).toArray();
proc ConcurrentMap.valuesToArray() throws do return (new list(values())).toArray();

proc ConcurrentMap.chpl_toMap() {
  var whole: map(keyType, valType);
  for (key, val) in items() do whole.add(key, val);
  return whole;
}

override proc ConcurrentMap.serialize(writer, ref serializer) throws do chpl_toMap().serialize(writer, serializer);

proc ConcurrentMap.deserialize(reader, ref deserializer) throws {
  var whole: map(keyType, valType);
  whole.deserialize(reader, deserializer);
  clearMap();
  for (key, val) in whole.items() do add(key, val);
}

operator ==(const ref a: ConcurrentMap(?), const ref b: ConcurrentMap(?)): bool throws do
  return a.chpl_toMap() == b.chpl_toMap();

operator !=(const ref a: ConcurrentMap(?), const ref b: ConcurrentMap(?)): bool throws do return !(a == b);
