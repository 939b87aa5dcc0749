// Dividing a bounded range into chunks, which are counted from 0.

/* Where the remainder goes: spread throughout, packed into full chunks, or one each to the first. */
enum RemElems { Thru, Pack, Mod }

private proc sizeOf(r: range(?)): int {
  if r.bounds != boundKind.both then compilerError("only a bounded range can be divided into chunks");
  return r.size;
}

private inline proc ceilingOf(a: int, b: int): int do return a / b + (a % b != 0): int;

/* No chunk is empty, so there may be fewer than were asked for. */
private proc chunkCount(size: int, numChunks: int, remPol: RemElems): int {
  const count = min(size, max(numChunks, 0));
  return if remPol == RemElems.Pack && count > 0 then ceilingOf(size, ceilingOf(size, count)) else count;
}

/* How many members lie before chunk `idx`. */
private proc boundary(size: int, numChunks: int, idx: int, remPol: RemElems): int {
  const count = min(size, numChunks);
  if idx >= chunkCount(size, numChunks, remPol) then return size;
  const share = size / count, extra = size % count;
  if remPol == RemElems.Thru then return idx * share + ceilingOf(idx * extra, count);
  if remPol == RemElems.Pack then return idx * ceilingOf(size, count);
  return idx * share + min(idx, extra);
}

/* A chunk that does not exist is empty. */
private proc orders(r: range(?), numChunks: int, idx: int, remPol: RemElems): 2*int {
  const size = sizeOf(r);
  if idx < 0 || idx >= chunkCount(size, numChunks, remPol) then return (1, 0);
  return (boundary(size, numChunks, idx, remPol), boundary(size, numChunks, idx + 1, remPol) - 1);
}

proc chunk(r: range(?), numChunks: integral, idx: integral, remPol: RemElems = RemElems.Thru): r.type {
  const (first, last) = orders(r, numChunks: int, idx: int, remPol);
  var empty: r.type;
  return if first > last then empty else membersOf(r, first, last);
}

private proc membersOf(r: range(?), first: int, last: int): r.type do return (r # (last + 1)) # (first - last - 1);

/* The places in `r`, counted from 0, of a chunk's first and last members. */
proc chunkOrder(r: range(?), numChunks: integral, idx: integral, remPol: RemElems = RemElems.Thru) {
  const (first, last) = orders(r, numChunks: int, idx: int, remPol);
  return (first: r.idxType, last: r.idxType);
}

iter chunks(r: range(?), numChunks: integral, remPol: RemElems = RemElems.Thru): r.type {
  for idx in 0..<chunkCount(sizeOf(r), numChunks: int, remPol) do yield chunk(r, numChunks, idx, remPol);
}

iter chunksOrder(r: range(?), numChunks: integral, remPol: RemElems = RemElems.Thru) {
  for idx in 0..<chunkCount(sizeOf(r), numChunks: int, remPol) do yield chunkOrder(r, numChunks, idx, remPol);
}

/* The blocks of `blockSize` members that task `tid` gets when `nTasks` tasks take them in turn. */
iter blockCyclicChunks(r: range(?), blockSize: integral, tid: integral, nTasks: integral): r.type {
  if blockSize <= 0 then halt("blockSize must be positive, not ", blockSize);
  if tid < 0 || tid >= nTasks then halt("task ", tid, " is not in 0..<", nTasks);
  const size = sizeOf(r), length = blockSize: int;
  for block in tid: int..<ceilingOf(size, length) by nTasks: int do
    yield membersOf(r, block * length, min(size, (block + 1) * length) - 1);
}
