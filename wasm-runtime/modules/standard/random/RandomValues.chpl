// What the generators share: seeds, and many values at once. A stream has an `eltType`, a `position`, `next` and
// `advanced`, which lets each task jump to its own values. `bounds` is a pair, or `none`.

private var seedsTaken: atomic int;

// The count keeps apart streams that start within one tick of the clock.
proc freshSeed(): int {
  const time = chpl_hash((chpl_wallClock(), chpl_monotonicClock()));
  return chpl_mixBits(time + seedsTaken.fetchAdd(1): uint): int;
}

inline proc rectangular(const ref x) const ref {
  if !x.isRectangular() then compilerError("random values need a rectangular domain or array");
  return x;
}

private inline proc draw(ref stream, bounds) {
  if bounds.type == nothing then return stream.next();
  else return stream.next(bounds(0), bounds(1));
}

private proc fillPart(start, ref arr: [], before: int, length: int, bounds) {
  var stream = start.advanced(before);
  for order in before..#length do arr.chpl_at(order) = draw(stream, bounds);
}

proc fillFrom(start, ref arr: [], bounds) {
  const count = rectangular(arr).size, tasks = chpl_taskCount(count / 4096);
  if tasks == 1 then fillPart(start, arr, 0, count, bounds);
  else
    coforall task in 0..<tasks with (ref arr) do fillPart(start, arr, (...chpl_chunk(count, tasks, task)), bounds);
}

// What `next(d)` gives. It computes each value when a loop asks, and so takes no memory.
@lazyArray
record chpl_randomValues {
  var start;
  var dims;
  var bounds;

  proc shape {
    var sizes: dims.size*int;
    for param d in 0..<dims.size do sizes(d) = dims(d).size;
    return sizes;
  }

  proc chpl_materialize() {
    var values: [(...dims)] start.eltType = this;
    return values;
  }

  proc chpl_promotionType() type do return start.eltType;
  proc serialize(writer, ref serializer) throws do writer.write(these());
}

iter chpl_randomValues.these() {
  var stream = start, count = 1;
  for size in shape do count *= size;
  for 1..count do yield draw(stream, bounds);
}

iter chpl_randomValues.these(param tag: iterKind, chpl_tripCost: int = 0) where tag == iterKind.leader {
  for block in chpl_blocks(shape, chpl_tripCost) do yield block;
}

iter chpl_randomValues.these(param tag: iterKind, followThis) where tag == iterKind.follower {
  param rank = dims.size;
  chpl_checkFollowThis(followThis.type, rank);
  const shape = this.shape;
  var whole: rank*chpl_run, distance = 1;
  for param inward in 1..rank {
    whole(rank - inward) = new chpl_run(0, distance, shape(rank - inward));
    distance *= shape(rank - inward);
  }
  const grid = chpl_followGrid(whole, followThis);
  var stream = start, cursor: chpl_cursor;
  for 1..chpl_rowCount(grid) * grid(rank - 1).count {
    const order = cursor.advance(false, grid);
    if stream.position != start.position + order then stream = start.advanced(order);
    yield draw(stream, bounds);
  }
}
