// Short waits, and a lock for short sections that never park.

const SPINS_BEFORE_NAP = 100;
const NAP_NANOSECONDS: i64 = 20_000;
const NEVER_WRITTEN = memory.data(64, 64);

/** Wasm has no pause instruction. An atomic load takes about a nanosecond and is never optimized away. */
export function pause(loads: i32): void {
  for (let i = 0; i < loads; i++) atomic.load<u32>(NEVER_WRITTEN);
}

/** Gives the processor to another thread for a moment. */
export function nap(): void {
  atomic.wait<i32>(NEVER_WRITTEN, 0, NAP_NANOSECONDS);
}

/** Waits between tries at a lock. A holder that takes this long has lost its processor, so lend it ours. */
export function backOff(tries: i32): void {
  if (tries < SPINS_BEFORE_NAP) pause(16 + tries * 4);
  else nap();
}

export function chpl_spinLock(word: usize): void {
  for (let tries = 0; atomic.load<u32>(word) || atomic.xchg<u32>(word, 1); tries++) backOff(tries);
}

export function chpl_spinUnlock(word: usize): void {
  atomic.store<u32>(word, 0);
}
