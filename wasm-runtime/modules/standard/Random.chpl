// Pseudorandom numbers. A seed gives the same values on any number of threads.

public use RandomChoice;
private use PCG, RandomValues;

module PCGRandomLib {
  public use PCGVariants;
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

  /* A stream of `t` from the present position; this one goes on `count` values later. */
  proc ref chpl_take(count: int, type t = eltType) {
    const start = new pcgStream(t, seed, chpl_stream.position);
    skipTo(start.position + count);
    return start;
  }

  /* Fills `arr` in parallel with the next values, in row-major order. They have the array's type, not the stream's. */
  proc ref fill(ref arr: []) do fillFrom(chpl_take(arr.size, arr.eltType), arr, none);

  proc ref fill(ref arr: [], min: arr.eltType, max: arr.eltType) {
    checkBounds(min, max);
    fillFrom(chpl_take(arr.size, arr.eltType), arr, (min, max));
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

// The same with a stream of their own

proc fillRandom(ref arr: [], seed: int = freshSeed()) {
  var stream = new randomStream(arr.eltType, seed);
  stream.fill(arr);
}

proc fillRandom(ref arr: [], min: arr.eltType, max: arr.eltType, seed: int = freshSeed()) {
  var stream = new randomStream(arr.eltType, seed);
  stream.fill(arr, min, max);
}
