// `Random.PCGRandomLib`: bare PCG generators, whose callers keep the sequence constant `inc`.

private use PCG;

proc pcg_getvalid_inc(initseq: uint(64)): uint(64) do return initseq << 1 | 1;

/* The reference multipliers of the state and of the output, for the least width that holds `bits`. */
private inline proc multipliers(bits: int): 2*uint {
  return if bits <= 8 then (141: uint, 217: uint)
         else if bits <= 16 then (12829: uint, 62169: uint)
         else if bits <= 32 then (747796405: uint, 277803737: uint)
         else (multiplier, 12605985483714917081);
}

private inline proc lowBits(x: uint, bits: int): uint do return x & (max(uint) >> (64 - bits));

private inline proc advanced(state: uint, bits: int, inc: uint, steps: uint): uint {
  return lowBits(jump(state, multipliers(bits)(0), inc, steps), bits);
}

private inline proc stepped(state: uint, bits: int, inc: uint): uint {
  return lowBits(state * multipliers(bits)(0) + inc, bits);
}

/* RXS M XS: a shift that the top bits choose, a multiplication and a fixed shift. Each can be undone. */
private inline proc permuted(state: uint, bits: int): uint {
  const choosing = if bits >= 64 then 5 else if bits >= 32 then 4 else if bits >= 16 then 3 else min(bits, 2);
  const shift = choosing + (state >> (bits - choosing)): int;
  const word = lowBits((state ^ (state >> shift)) * multipliers(bits)(1), bits);
  return word ^ (word >> ((2 * bits + 2) / 3));
}

record pcg_setseq_64_xsh_rr_32_rng {
  var state: uint(64);

  proc ref srandom(seed: uint(64), inc: uint(64)) do state = stepped(inc + seed, 64, inc);
  proc ref advance(inc: uint(64), delta: uint(64)) do state = advanced(state, 64, inc, delta);

  inline proc ref random(inc: uint(64)): uint(32) {
    const value = output(state): uint(32);
    state = stepped(state, 64, inc);
    return value;
  }

  /* In `0..<bound`. A value that would bias the remainder is drawn again. */
  proc ref bounded_random(inc: uint(64), bound: uint(32)): uint(32) {
    var value = this.random(inc);
    while value < (0 - bound) % bound do value = this.random(inc);
    return value % bound;
  }

  /* The same in one step: further values come from other sequences, `skip` steps after `seed`. */
  proc ref bounded_random_vary_inc(inc: uint(64), bound: uint(32), seed: uint(64), skip: uint(64),
                                   in next_inc: uint(64), inc_increment: uint(64)): uint(32) {
    var value = this.random(inc), other: pcg_setseq_64_xsh_rr_32_rng;
    while value < (0 - bound) % bound {
      const otherInc = pcg_getvalid_inc(next_inc);
      other.srandom(seed, otherInc);
      other.advance(otherInc, skip);
      value = other.random(otherInc);
      next_inc += inc_increment;
    }
    return value % bound;
  }
}

/* Gives every value of its width once in each period. */
record chpl_pcgPermutation {
  type word;
  var state: word;

  proc ref srandom(seed: word, inc: word) do state = stepped(inc + seed, numBits(word), inc): word;
  proc ref advance(inc: word, delta: word) do state = advanced(state, numBits(word), inc, delta): word;

  inline proc ref random(inc: word): word {
    const value = permuted(state, numBits(word)): word;
    state = stepped(state, numBits(word), inc): word;
    return value;
  }
}

type pcg_setseq_64_rxs_m_xs_64_rng = chpl_pcgPermutation(uint(64));
type pcg_setseq_32_rxs_m_xs_32_rng = chpl_pcgPermutation(uint(32));
type pcg_setseq_16_rxs_m_xs_16_rng = chpl_pcgPermutation(uint(16));
type pcg_setseq_8_rxs_m_xs_8_rng = chpl_pcgPermutation(uint(8));

/* The same for any width from 1 to 64. */
record pcg_setseq_N_rxs_m_xs_N_rng {
  const N;
  var state: uint;

  proc ref srandom(seed: uint, inc: uint) do state = stepped(inc + seed, N: int, inc);
  proc ref advance(inc: uint, delta: uint) do state = advanced(state, N: int, inc, delta);

  proc ref random(inc: uint): uint {
    const value = permuted(state, N: int);
    state = stepped(state, N: int, inc);
    return value;
  }
}
