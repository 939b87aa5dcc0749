// Short waits, and a lock for short sections that never park.

import * as atomics from "../atomics";

const SPINS_BEFORE_NAP = 100;
const NAP_NANOSECONDS: i64 = 20_000;
const NEVER_WRITTEN = memory.data(64, 64);
/** Some tens of milliseconds of spinning. */
const PATIENT_TRIES = 100_000;

/** How many spin locks the compiled code on this thread holds. */
export let locksHeld = 0;

/** Wasm has no pause instruction. An atomic load takes about a nanosecond and is never optimized away. */
export function pause(loads: i32): void {
  for (let i = 0; i < loads; i++) atomics.read<u32>(NEVER_WRITTEN);
}

/** Gives the processor to another thread for a moment. */
export function nap(): void {
  atomics.wait(NEVER_WRITTEN, 0, NAP_NANOSECONDS);
}

export function sleepForever(): void {
  atomics.wait(NEVER_WRITTEN, 0, -1);
}

/** Waits between tries at a lock. A holder that takes this long has lost its processor, so lend it ours. */
export function backOff(tries: i32): void {
  if (tries < SPINS_BEFORE_NAP) pause(16 + tries * 4);
  else nap();
}

export function spinLock(word: usize): void {
  for (let tries = 0; atomics.read<u32>(word) || atomics.exchange<u32>(word, 1); tries++) backOff(tries);
}

export function spinUnlock(word: usize): void {
  atomics.write<u32>(word, 0);
}

/** Takes the lock unless it stays held. Never sleeps, so any thread of a host may call it. */
export function tryToLock(word: usize): void {
  for (let tries = 0; tries < PATIENT_TRIES && atomics.exchange<u32>(word, 1); tries++) pause(200);
}

export function chpl_spinLock(word: usize): void {
  spinLock(word);
  locksHeld++;
}

export function chpl_spinUnlock(word: usize): void {
  locksHeld--;
  spinUnlock(word);
}
