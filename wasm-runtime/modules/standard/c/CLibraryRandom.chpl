// The generators of stdlib.h, which give the sequences that glibc's do.

private use CTypes;

param C_RAND_MAX = max(c_int);

// `rand` and `random` share an additive generator: each word is the sum of those 3 and 31 before it.

private param longLag = 31, shortLag = 3;

// These have no initializers, since no program initializes this module.
private var words: longLag*uint(32);
private var oldest: int;
private var isSeeded: bool;
private var wordsLock: uint(32);

private proc nextWord(): uint(32) {
  ref word = words(oldest);
  word += words((oldest + longLag - shortLag) % longLag);
  oldest = (oldest + 1) % longLag;
  return word;
}

private proc seedWords(seed: int(32)) {
  var word = if seed == 0 then 1 else seed: int;
  for slot in words {
    slot = word: uint(32);
    word = mod(16807 * word, max(int(32)));
  }
  oldest = shortLag;
  for 1..10 * longLag do nextWord();
  isSeeded = true;
}

proc C_srand(seed) {
  chpl_spinLock(__primitive("address", wordsLock));
  seedWords(seed: int(32));
  chpl_spinUnlock(__primitive("address", wordsLock));
}

proc C_rand(): c_int {
  chpl_spinLock(__primitive("address", wordsLock));
  if !isSeeded then seedWords(1);
  const word = nextWord();
  chpl_spinUnlock(__primitive("address", wordsLock));
  return (word >> 1): c_int;
}

inline proc C_srandom(seed) do C_srand(seed);
inline proc C_random() do return C_rand();

proc C_rand_r(seed): c_int {
  ref state = (seed: c_ptr(c_uint))[0];
  var result = 0: c_uint;
  for bits in (11, 10, 10) {
    state = state * 1103515245 + 12345;
    result = (result << bits) ^ ((state >> 16) & ((1: c_uint << bits) - 1));
  }
  return result: c_int;
}

// POSIX's linear congruential generator of 48 bits. As in C, it is not safe for several tasks at once.

private var state48: uint;

private proc advance48(ref state: uint): uint {
  state = (state * 0x5_deec_e66d + 0xb) & ((1 << 48) - 1);
  return state;
}

inline proc C_srand48(seed) do state48 = (seed: uint(32): uint << 16) | 0x330e;
inline proc C_drand48() do return advance48(state48) * 0x1p-48;
inline proc C_lrand48() do return advance48(state48) >> 17;
inline proc C_mrand48() do return (advance48(state48) >> 16): int(32);

proc C_erand48(seed): real {
  const parts = seed: c_ptr(c_ushort);
  var state = parts[0]: uint | parts[1]: uint << 16 | parts[2]: uint << 32;
  advance48(state);
  for i in 0..2 do parts[i] = (state >> 16 * i): c_ushort;
  return state * 0x1p-48;
}
