// The generator of Random: PCG-XSH-RR, with 64 bits of state and 32 of output (O'Neill, 2014).
//
// As in Chapel, a stream runs one generator for each 32 bits of its element type. All have the
// stream's seed, and the k-th has sequence k. Every value takes one step of each, whatever its
// bounds, so the n-th value depends on the seed and n alone and tasks can jump ahead.

param multiplier: uint = 6364136223846793005;

private inline proc increment(sequence: int): uint do return (2 * sequence + 1): uint;

private proc stateAt(seed: int, sequence: int, steps: uint): uint {
  const addend = increment(sequence);
  return jump((addend + seed: uint) * multiplier + addend, multiplier, addend, steps);
}

/* Takes `steps` steps of a linear congruential generator, in as many multiplications as `steps` has bits. */
proc jump(in state: uint, in factor: uint, in addend: uint, in steps: uint): uint {
  while steps != 0 {
    if steps & 1 == 1 then state = state * factor + addend;
    addend *= factor + 1;
    factor *= factor;
    steps >>= 1;
  }
  return state;
}

inline proc output(state: uint): uint {
  const bits = (((state >> 18) ^ state) >> 27) & 0xffff_ffff, rotation = state >> 59;
  return (((bits << 32) | bits) >> rotation) & 0xffff_ffff;
}

private proc generatorCount(type t) param: int {
  if isBoolType(t) then return 1;
  else if isNumericType(t) then return (numBits(t) + 31) / 32;
  else compilerError("random values must be numbers or bools, not '", t: string, "'");
}

record pcgStream {
  type eltType;
  var seed: int;
  var position: int;
  var states: generatorCount(eltType)*uint;

  proc init(type eltType, seed: int, position: int) {
    this.eltType = eltType;
    this.seed = seed;
    this.position = position;
    init this;
    for param k in 0..<states.size do states(k) = stateAt(seed, k + 1, position: uint);
  }

  inline proc advanced(count: int) do return new pcgStream(eltType, seed, position + count);

  inline proc ref step(param k: int): uint {
    const state = states(k);
    states(k) = state * multiplier + increment(k + 1);
    return output(state);
  }

  /* 32 or 64 bits, from generator `k` on. */
  inline proc ref bits(param width: int, param k: int): uint {
    if width <= 32 then return step(k);
    const high = step(k);
    if width > 32 then return (high << 32) | step(k + 1);
  }

  /* In [0, 1], both ends included. */
  inline proc ref fraction(param width: int, param k: int): real(width) do
    return bits(width, k): real(width) * (if width == 32 then 0x1p-32 else 0x1p-64): real(width);

  inline proc ref next(): eltType {
    position += 1;
    if isBoolType(eltType) {
      return step(0) >> 31 != 0;
    } else if isIntegralType(eltType) {
      return (bits(numBits(eltType), 0) >> max(0, 32 - numBits(eltType))): eltType;
    } else if isComplexType(eltType) {
      param width = numBits(eltType) / 2;
      const re = fraction(width, 0), im = fraction(width, width / 32);
      return (re, im): eltType;
    } else {
      return fraction(numBits(eltType), 0): eltType;
    }
  }

  inline proc ref next(low: eltType, high: eltType): eltType {
    if isBoolType(eltType) {
      const coin = next();
      return if low == high then low else coin;
    } else if isIntegralType(eltType) {
      const offset = upTo(high: int: uint - low: int: uint);
      position += 1;
      return (low: int: uint + offset): eltType;
    } else if isComplexType(eltType) {
      const unit = next();
      return ((high.re - low.re) * unit.re + low.re, (high.im - low.im) * unit.im + low.im): eltType;
    } else {
      type realType = real(numBits(eltType));
      return ((high: realType - low: realType) * next(): realType + low: realType): eltType;
    }
  }

  /* Uniform in `0..bound`. */
  inline proc ref upTo(bound: uint): uint {
    param last = states.size - 1;
    const drawn = bits(32 * states.size, 0);
    if bound <= 0xffff_ffff {
      const size = bound + 1, low = drawn & 0xffff_ffff;
      if low < size && low < __primitive("remainder", 0x1_0000_0000: uint, size) then
        return redraw(seed, position, size, last, isWide = false);
      return __primitive("remainder", low, size);
    }
    if bound == max(uint) then return drawn;
    if drawn < (0 - bound - 1) % (bound + 1) then return redraw(seed, position, bound + 1, 0, isWide = true);
    return drawn % (bound + 1);
  }
}

// A draw that would bias the remainder is replaced from further sequences at the same position,
// which leaves the stream's own generators in step.
private proc redraw(seed: int, position: int, size: uint, k: int, isWide: bool): uint {
  const fairFrom = (if isWide then 0 - size else 0x1_0000_0000: uint) % size;
  var sequence = 101 + k;
  while true {
    var drawn = output(stateAt(seed, sequence, position: uint));
    if isWide then drawn = (drawn << 32) | output(stateAt(seed, sequence + 1, position: uint));
    if drawn >= fairFrom then return drawn % size;
    sequence += 4;
  }
  return 0;
}
