// Shuffling, and choosing among the members of a population: a range, or a rectangular domain or array.
// Values are drawn in the order in which Chapel draws them, so that a seed makes the same choices.

private use Random, RandomValues;

private proc populationSize(const x): int {
  if isRangeType(x.type) {
    if !x.chpl_isFinite() then compilerError("cannot choose at random from an unbounded range");
  } else if !x.isRectangular() {
    compilerError("a random choice needs a rectangular domain or array");
  }
  return x.size;
}

private inline proc member(const x, order: int) {
  if isArrayType(x.type) then return x.chpl_at(order);
  else return x.orderToIndex(order);
}

private proc members(const x, const orders: []) {
  var result = for order in orders do member(x, order);
  return result;
}

/* Uniform in `0..<count`. */
private inline proc below(ref stream, count: int): int {
  type t = stream.eltType;
  if !isIntegralType(t) then
    compilerError("choosing, sampling and shuffling need a stream of integers, not of '", t: string, "'");
  if __primitive("checks") && numBits(t) < 64 then
    if count - 1 > max(t): int then halt("a stream of '", t: string, "' cannot choose among ", count, " values");
  return stream.chpl_stream.next(0, (count - 1): t): int;
}

/* The place in iteration order of the element that comes `order` places after the low indices. */
private inline proc fromLow(const arr: [], in order: int): int {
  if arr.strides == strideKind.one || arr.strides == strideKind.positive {
    return order;
  } else {
    var place = 0, distance = 1;
    for param inward in 1..arr.rank {
      const dim = arr.dim(arr.rank - inward), step = order % dim.size;
      place += distance * if dim.stride < 0 then dim.size - 1 - step else step;
      order /= dim.size;
      distance *= dim.size;
    }
    return place;
  }
}

proc ref randomStream.shuffle(ref arr: []) {
  for order in 0..<populationSize(arr) by -1 {
    const other = below(this, order + 1);
    if other != order then arr.chpl_at(fromLow(arr, other)) <=> arr.chpl_at(fromLow(arr, order));
  }
}

private proc permutation(ref stream, count: int) {
  var orders: [0..<count] int;
  for order in 0..<count {
    const other = below(stream, order + 1);
    orders[order] = orders[other];
    orders[other] = order;
  }
  return orders;
}

/* The members of `x` in a random order, in an array over the indices of `x`. */
private proc permuted(ref stream, const x) {
  const orders = permutation(stream, populationSize(x));
  const indices = if isArrayType(x.type) then x.domain else if isRangeType(x.type) then {x} else x;
  var result = for (_, k) in zip(indices, 0..) do member(x, orders[k]);
  return result;
}

private proc chosen(ref stream, const x) {
  const size = populationSize(x);
  if size == 0 then halt("cannot choose from an empty array, domain or range");
  return member(x, below(stream, size));
}

private proc checkSample(size: int, n: int, withReplacement: bool) throws {
  if size == 0 then throw new IllegalArgumentError("cannot sample from an empty array, domain or range");
  if n < 1 || (n > size && !withReplacement) then
    throw new IllegalArgumentError("the number of samples must be at least 1, and without replacement at most " +
                                   size: string);
}

/* A larger population is not shuffled whole for the sake of a small sample. */
private param mostShuffled = 1 << 24;

private proc sampleOrders(ref stream, size: int, n: int, withReplacement: bool) throws {
  import Set.set;
  checkSample(size, n, withReplacement);
  var orders: [0..<n] int;
  if withReplacement {
    for order in orders do order = below(stream, size);
  } else if n < 63 - __primitive("clz", size) || (size > mostShuffled && n < size / 8) {
    var taken: set(int);
    for order in orders {
      do order = below(stream, size); while taken.contains(order);
      taken.add(order);
    }
  } else {
    var all: [0..<size] int = 0..<size;
    stream.shuffle(all);
    orders = all[0..<n];
  }
  return orders;
}

/* The first place at which the running total reaches the fraction of the whole. Its own weight is not 0. */
private proc placeAt(const totals: [] real, fraction: real): int {
  const whole = totals[totals.size - 1];
  var low = 0, high = totals.size - 1;
  while low < high {
    const middle = (low + high) / 2;
    if totals[middle] > 0 && totals[middle] / whole >= fraction then high = middle;
    else low = middle + 1;
  }
  return low;
}

/* Without replacement, a round's repeats are drawn again from the weights that are left. */
private proc weightedOrders(ref stream, size: int, n: int, const weights: [], withReplacement: bool) throws {
  checkSample(size, n, withReplacement);
  if weights.size != size then throw new IllegalArgumentError("there must be one weight for each member");
  var left, totals: [0..<size] real, positive = 0;
  for (kept, weight) in zip(left, weights) {
    if !(weight >= 0) then throw new IllegalArgumentError("a weight must not be negative");
    kept = weight;
    positive += (weight > 0): int;
  }
  if positive < (if withReplacement then 1 else n) then
    throw new IllegalArgumentError("too few weights are greater than 0");
  var orders: [0..<n] int, found = 0;
  while found < n {
    var sum = 0.0;
    for (total, weight) in zip(totals, left) {
      sum += weight;
      total = sum;
    }
    if sum == inf then throw new IllegalArgumentError("the sum of the weights must be finite");
    var fractions = stream.chpl_take(n - found, if isRealType(stream.eltType) then stream.eltType else real);
    for 1..n - found {
      const order = placeAt(totals, fractions.next());
      if left[order] == 0 then continue;
      orders[found] = order;
      found += 1;
      if !withReplacement then left[order] = 0;
    }
  }
  return orders;
}

/* `n` members of `x`, in an array over `0..<n`. `weights` is an array, or `none`. */
private proc sampled(ref stream, const x, n: int, const weights, withReplacement: bool) throws {
  if weights.type == nothing then return members(x, sampleOrders(stream, populationSize(x), n, withReplacement));
  else return members(x, weightedOrders(stream, populationSize(x), n, weights, withReplacement));
}

// The population's formal is named for its kind.

proc ref randomStream.permute(const ref arr: []) do return permuted(this, arr);
proc ref randomStream.permute(d: domain(?)) do return permuted(this, d);
proc ref randomStream.permute(r: range(?)) do return permuted(this, r);

proc ref randomStream.choose(const ref arr: []) do return chosen(this, arr);
proc ref randomStream.choose(d: domain(?)) do return chosen(this, d);
proc ref randomStream.choose(r: range(?)) do return chosen(this, r);

proc ref randomStream.sample(const ref arr: [], n: int, withReplacement = false) throws {
  return sampled(this, arr, n, none, withReplacement);
}

proc ref randomStream.sample(d: domain(?), n: int, withReplacement = false) throws {
  return sampled(this, d, n, none, withReplacement);
}

proc ref randomStream.sample(r: range(?), n: int, withReplacement = false) throws {
  return sampled(this, r, n, none, withReplacement);
}

proc ref randomStream.sample(const ref arr: [], n: int, const ref weights: [], withReplacement = false) throws {
  return sampled(this, arr, n, weights, withReplacement);
}

proc ref randomStream.sample(d: domain(?), n: int, const ref weights: [], withReplacement = false) throws {
  return sampled(this, d, n, weights, withReplacement);
}

proc ref randomStream.sample(r: range(?), n: int, const ref weights: [], withReplacement = false) throws {
  return sampled(this, r, n, weights, withReplacement);
}

// The same with a stream of their own

private proc streamFor(const x, seed: int) do
  return new randomStream(if isIntegralType(x.idxType) then x.idxType else int, seed);

proc shuffle(ref arr: [], seed: int = freshSeed()) do streamFor(arr, seed).shuffle(arr);

proc permute(const ref arr: [], seed: int = freshSeed()) do return streamFor(arr, seed).permute(arr);
proc permute(d: domain(?), seed: int = freshSeed()) do return streamFor(d, seed).permute(d);
proc permute(r: range(?), seed: int = freshSeed()) do return streamFor(r, seed).permute(r);

proc choose(const ref arr: [], seed: int = freshSeed()) do return streamFor(arr, seed).choose(arr);
proc choose(d: domain(?), seed: int = freshSeed()) do return streamFor(d, seed).choose(d);
proc choose(r: range(?), seed: int = freshSeed()) do return streamFor(r, seed).choose(r);

proc sample(const ref arr: [], n: int, withReplacement = false, seed: int = freshSeed()) throws {
  return streamFor(arr, seed).sample(arr, n, withReplacement);
}

proc sample(d: domain(?), n: int, withReplacement = false, seed: int = freshSeed()) throws {
  return streamFor(d, seed).sample(d, n, withReplacement);
}

proc sample(r: range(?), n: int, withReplacement = false, seed: int = freshSeed()) throws {
  return streamFor(r, seed).sample(r, n, withReplacement);
}

proc sample(const ref arr: [], n: int, const ref weights: [], withReplacement = false,
            seed: int = freshSeed()) throws {
  return (new randomStream(real, seed)).sample(arr, n, weights, withReplacement);
}

proc sample(d: domain(?), n: int, const ref weights: [], withReplacement = false,
            seed: int = freshSeed()) throws {
  return (new randomStream(real, seed)).sample(d, n, weights, withReplacement);
}

proc sample(r: range(?), n: int, const ref weights: [], withReplacement = false,
            seed: int = freshSeed()) throws {
  return (new randomStream(real, seed)).sample(r, n, weights, withReplacement);
}

// Not Chapel's name for the population, but a released one.

private proc isPopulation(type t) param: bool do return isRangeType(t) || isDomainType(t) || isArrayType(t);

@lastResort proc ref randomStream.permute(const x) where isPopulation(x.type) do return permuted(this, x);
@lastResort proc ref randomStream.choose(const x) where isPopulation(x.type) do return chosen(this, x);
@lastResort proc permute(const x, seed: int = freshSeed()) where isPopulation(x.type) do return permute(x, seed);
@lastResort proc choose(const x, seed: int = freshSeed()) where isPopulation(x.type) do return choose(x, seed);

@lastResort
proc ref randomStream.sample(const x, n: int, withReplacement = false) throws where isPopulation(x.type) {
  return sampled(this, x, n, none, withReplacement);
}

@lastResort
proc sample(const x, n: int, withReplacement = false, seed: int = freshSeed()) throws where isPopulation(x.type) {
  return sample(x, n, withReplacement, seed);
}
