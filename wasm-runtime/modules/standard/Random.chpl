// Pseudorandom numbers. A seed gives the same values on any number of threads.

private use PCG;

private var seedsTaken: atomic int;

// The count keeps apart streams that start within one tick of the clock.
private proc freshSeed(): int {
  const time = chpl_hash((chpl_wallClock(), chpl_monotonicClock()));
  return chpl_mixBits(time + seedsTaken.fetchAdd(1): uint): int;
}

record randomStream: writeSerializable {
  type eltType;
  const seed: int;
  var chpl_stream: pcgStream(eltType);

  proc init(type eltType, seed: int) {
    this.eltType = eltType;
    this.seed = seed;
    this.chpl_stream = new pcgStream(eltType, seed, 0);
  }

  proc init(type eltType) {
    this.init(eltType, freshSeed());
  }

  inline proc ref next(): eltType do return chpl_stream.next();

  /* Both bounds are included. */
  inline proc ref next(min: eltType, max: eltType): eltType {
    checkBounds(min, max);
    return chpl_stream.next(min, max);
  }

  /* The next `d.size` values, for a serial or parallel loop. */
  proc ref next(d: domain(?)) do return new chpl_randomValues(chpl_take(d.size), rectangular(d).dims(), none);

  proc ref next(d: domain(?), min: eltType, max: eltType) {
    checkBounds(min, max);
    return new chpl_randomValues(chpl_take(d.size), rectangular(d).dims(), (min, max));
  }

  /* Makes the `n`-th value, counted from 0, the next one. */
  proc ref skipTo(n: integral) {
    if n < 0 then halt("cannot skip to a negative position in a random stream: ", n);
    chpl_stream = new pcgStream(eltType, seed, n: int);
  }

  /* The stream as it is now; this one goes on `count` values later. */
  proc ref chpl_take(count: int) {
    const start = chpl_stream;
    skipTo(start.position + count);
    return start;
  }

  /* Fills `arr` in parallel with the next values, in row-major order. */
  proc ref fill(ref arr: []) do fillFrom(chpl_take(arr.size), arr, none);

  proc ref fill(ref arr: [], min: arr.eltType, max: arr.eltType) {
    checkBounds(min, max);
    fillFrom(chpl_take(arr.size), arr, (min: eltType, max: eltType));
  }

  proc serialize(writer, ref serializer) throws {
    var group = serializer.startRecord(writer, "randomStream", 2);
    group.writeField("eltType", eltType: string);
    group.writeField("seed", seed);
    group.endRecord();
  }
}

private inline proc checkBounds(low, high) {
  if __primitive("checks") && (isIntegralType(low.type) || isRealType(low.type)) then
    if low > high then halt("cannot generate random numbers within the empty range ", low, "..", high);
}

private inline proc rectangular(const ref x) const ref {
  if !x.isRectangular() then compilerError("random values need a rectangular domain or array");
  return x;
}

// Many values at once. `bounds` is a pair, or `none`.

private inline proc draw(ref stream: pcgStream(?), bounds) {
  if bounds.type == nothing then return stream.next();
  else return stream.next(bounds(0), bounds(1));
}

private inline proc advanced(stream: pcgStream(?), count: int) do
  return new pcgStream(stream.eltType, stream.seed, stream.position + count);

private proc fillPart(start: pcgStream(?), ref arr: [], before: int, length: int, bounds) {
  var stream = advanced(start, before);
  for order in before..#length do arr.chpl_at(order) = draw(stream, bounds);
}

private proc fillFrom(start: pcgStream(?), ref arr: [], bounds) {
  if !isCoercible(start.eltType, arr.eltType) then
    compilerError("a stream of '", start.eltType: string, "' cannot fill an array of '", arr.eltType: string, "'");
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
    if stream.position != start.position + order then stream = advanced(start, order);
    yield draw(stream, bounds);
  }
}

// Choosing among the members of a range, or of a one-dimensional domain or array

private proc isPopulation(type t) param: bool do return isRangeType(t) || isDomainType(t) || isArrayType(t);

private proc populationSize(const x): int {
  if isRangeType(x.type) {
    if !x.chpl_isFinite() then compilerError("cannot choose at random from an unbounded range");
  } else if !x.isRectangular() || x.rank != 1 {
    compilerError("a random choice needs a one-dimensional rectangular domain or array");
  }
  return x.size;
}

private inline proc member(const x, order: int) {
  if isArrayType(x.type) then return x.chpl_at(order);
  else if isDomainType(x.type) then return x.dim(0).orderToIndex(order);
  else return x.orderToIndex(order);
}

/* Uniform in `0..<count`. */
inline proc ref randomStream.chpl_below(count: int): int {
  if !isIntegralType(eltType) then
    compilerError("choosing, sampling and shuffling need a stream of integers, not of '", eltType: string, "'");
  if __primitive("checks") && numBits(eltType) < 64 then
    if count - 1 > max(eltType): int then
      halt("a stream of '", eltType: string, "' cannot choose among ", count, " values");
  return chpl_stream.next(0, (count - 1): eltType): int;
}

proc ref randomStream.shuffle(ref arr: []) {
  for order in 0..<populationSize(arr) by -1 {
    const other = chpl_below(order + 1);
    if other != order then arr.chpl_at(other) <=> arr.chpl_at(order);
  }
}

proc ref randomStream.chpl_permutation(count: int) {
  var orders: [0..<count] int;
  for order in 0..<count {
    const other = chpl_below(order + 1);
    orders[order] = orders[other];
    orders[other] = order;
  }
  return orders;
}

/* The members of `x` in a random order, in an array over the indices of `x`. */
proc ref randomStream.permute(const x) where isPopulation(x.type) {
  const orders = chpl_permutation(populationSize(x));
  const indices = if isArrayType(x.type) then x.domain else if isRangeType(x.type) then {x} else x;
  var result = for (_, order) in zip(indices, orders) do member(x, order);
  return result;
}

proc ref randomStream.choose(const x) where isPopulation(x.type) {
  const size = populationSize(x);
  if size == 0 then halt("cannot choose from an empty array, domain or range");
  return member(x, chpl_below(size));
}

/* `n` members of `x`, in an array over `0..<n`. */
proc ref randomStream.sample(const x, n: int, withReplacement = false) throws where isPopulation(x.type) {
  import Map.map;
  const size = populationSize(x);
  if size == 0 then throw new IllegalArgumentError("cannot sample from an empty array, domain or range");
  if n < 1 || (n > size && !withReplacement) then
    throw new IllegalArgumentError("the number of samples must be at least 1, and without replacement at most " +
                                   size: string);
  var orders: [0..<n] int;
  // The first `n` steps of a shuffle. Only displaced members are stored, so `x` may be huge.
  var displaced: map(int, int);
  for k in 0..<n {
    if withReplacement {
      orders[k] = chpl_below(size);
    } else {
      const other = k + chpl_below(size - k);
      orders[k] = displaced.get(other, other);
      displaced.addOrReplace(other, displaced.get(k, k));
    }
  }
  var result = for order in orders do member(x, order);
  return result;
}

// The same with a stream of their own

proc fillRandom(ref arr: [], seed: int = freshSeed()) {
  var stream = new randomStream(arr.eltType, seed);
  stream.fill(arr);
}

proc fillRandom(ref arr: [], min: arr.eltType, max: arr.eltType, seed: int = freshSeed()) {
  var stream = new randomStream(arr.eltType, seed);
  stream.fill(arr, min, max);
}

private proc streamFor(const x, seed: int) do
  return new randomStream(if isIntegralType(x.idxType) then x.idxType else int, seed);

proc shuffle(ref arr: [], seed: int = freshSeed()) {
  var stream = streamFor(arr, seed);
  stream.shuffle(arr);
}

proc permute(const x, seed: int = freshSeed()) where isPopulation(x.type) {
  var stream = streamFor(x, seed);
  return stream.permute(x);
}

proc choose(const x, seed: int = freshSeed()) where isPopulation(x.type) {
  var stream = streamFor(x, seed);
  return stream.choose(x);
}

proc sample(const x, n: int, withReplacement = false, seed: int = freshSeed()) throws
    where isPopulation(x.type) {
  var stream = streamFor(x, seed);
  return stream.sample(x, n, withReplacement);
}
