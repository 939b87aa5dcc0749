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
  if numChunks <= 0 then halt("the number of chunks must be positive, not ", numChunks);
  const count = min(size, numChunks);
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

private proc orders(r: range(?), numChunks: int, idx: int, remPol: RemElems): 2*int {
  if idx < 0 || idx >= numChunks then halt("chunk ", idx, " is not in 0..<", numChunks);
  const size = sizeOf(r);
  return (boundary(size, numChunks, idx, remPol), boundary(size, numChunks, idx + 1, remPol) - 1);
}

proc chunk(r: range(?), numChunks: integral, idx: integral, remPol: RemElems = RemElems.Thru): r.type {
  const (first, last) = orders(r, numChunks: int, idx: int, remPol);
  return (r # (last + 1)) # (first - last - 1);
}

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
