// The generator of the NAS Parallel Benchmarks: each state is 5**13 times the last, modulo 2**46.

private use RandomValues;
private use PCG only jump;

private param factor: uint = 5 ** 13, stateMask: uint = (1 << 46) - 1;

private record npbStream {
  type eltType;
  var position: int;
  var state: uint;

  inline proc ref fraction(): real {
    state = (state * factor) & stateMask;
    return state: int: real * 0x1p-46;
  }

  inline proc ref next(): eltType {
    position += 1;
    const first = this.fraction();
    return if isComplexType(eltType) then (first, this.fraction()): eltType else first: eltType;
  }

  inline proc advanced(count: int) {
    const steps = count: uint * (numBits(eltType) / 64): uint;
    return new npbStream(eltType, position + count, jump(state, factor, 0, steps) & stateMask);
  }
}

proc oddTimeSeed(): int(64) do return (freshSeed() & stateMask: int) | 1;

proc fillRandom(ref arr: [], seed: int = oddTimeSeed()) {
  (new NPBRandomStream(arr.eltType, seed, parSafe = false)).fillRandom(arr);
}

class NPBRandomStream: writeSerializable {
  type eltType = real(64);
  const seed: int(64);
  param parSafe: bool = true;
  var chpl_stream: npbStream(eltType);
  var chpl_lock: int(32);

  /* Only the low 46 bits of the seed count. */
  proc init(type eltType = real(64), seed: int(64) = oddTimeSeed(), param parSafe: bool = true) {
    if eltType != real && eltType != imag && eltType != complex then
      compilerError("NPBRandomStream only supports eltType=real(64), imag(64), or complex(128)");
    if seed % 2 == 0 then halt("NPBRandomStream seed must be an odd integer");
    this.eltType = eltType;
    this.seed = seed & stateMask: int;
    this.parSafe = parSafe;
    chpl_stream = new npbStream(eltType, 0, this.seed: uint);
  }

  /* Moves to `first` if that is not negative, and gives the stream there. This one goes on `count` values later. */
  inline proc chpl_take(count: int, first: int = -1) {
    const lock = __primitive("address", chpl_lock): chpl_ptr(void);
    if parSafe then chpl_spinLock(lock);
    const start = if first < 0 then chpl_stream else (new npbStream(eltType, 0, seed: uint)).advanced(first);
    chpl_stream = start.advanced(count);
    if parSafe then chpl_spinUnlock(lock);
    return start;
  }

  proc getNext(): eltType do return this.chpl_take(1).next();
  proc getNth(n: integral): eltType throws do return this.chpl_take(1, checkedPosition(n)).next();

  proc skipToNth(n: integral) throws {
    this.chpl_take(0, checkedPosition(n));
  }

  proc fillRandom(ref arr: [] eltType) do fillFrom(this.chpl_take(arr.size), arr, none);

  /* The next `D.size` values, for a serial or parallel loop. */
  proc iterate(D: domain(?), type resultType = eltType) {
    if resultType != eltType then
      compilerError("unsupported: values of '", resultType: string, "' from a stream of '", eltType: string, "'");
    return new chpl_randomValues(this.chpl_take(D.size), rectangular(D).dims(), none);
  }

  override proc serialize(writer, ref serializer) throws {
    writer.write("NPBRandomStream(eltType=", eltType: string, ", parSafe=", parSafe, ", seed=", seed, ")");
  }
}

private proc checkedPosition(n: integral): int throws {
  if n < 0 then throw new IllegalArgumentError("a position in an NPBRandomStream must not be negative: " + n: string);
  return n: int;
}
