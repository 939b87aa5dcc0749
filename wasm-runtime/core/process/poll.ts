// Waiting in the host, for time to pass or for standard input.

import { chpl_allocZeroed, release } from "../memory/index";
import { CLOCK_MONOTONIC, ERRNO_INTR, poll_oneoff } from "./wasi";

// | clock subscription | input subscription | two events | count of events |
const SUBSCRIPTION_SIZE: usize = 48;
const EVENT_SIZE: usize = 32;
const EVENTS: usize = 2 * SUBSCRIPTION_SIZE;
const EVENT_COUNT: usize = EVENTS + 2 * EVENT_SIZE;

const SUBSCRIPTION_TYPE: usize = 8;
const SUBSCRIPTION_CLOCK: usize = 16;
const SUBSCRIPTION_TIMEOUT: usize = 24;
const EVENT_TYPE: usize = 10;
const TYPE_READ: u8 = 1;

/** Keeps a wait in every host's range. Callers just wait again. */
export const LONGEST_WAIT: i64 = 86400 * 1_000_000_000;

/**
 * Waits for that long or, if `forInput`, until a read of standard input would not wait. Returns whether it
 * would not. A host that cannot tell is taken to say so, and the read then does the waiting.
 */
export function pollHost(nanoseconds: i64, forInput: bool): bool {
  const block = chpl_allocZeroed(EVENT_COUNT + 4, 0);
  store<u32>(block, CLOCK_MONOTONIC, SUBSCRIPTION_CLOCK);
  store<i64>(block, nanoseconds < 0 ? LONGEST_WAIT : nanoseconds, SUBSCRIPTION_TIMEOUT);
  store<u8>(block, TYPE_READ, SUBSCRIPTION_SIZE + SUBSCRIPTION_TYPE);
  const errno = poll_oneoff(block, block + EVENTS, forInput ? 2 : 1, block + EVENT_COUNT);
  let isReady = errno != 0 && errno != ERRNO_INTR;
  for (let i: usize = 0; i < load<usize>(block, EVENT_COUNT); i++) {
    if (load<u8>(block + i * EVENT_SIZE, EVENTS + EVENT_TYPE) == TYPE_READ) isReady = true;
  }
  release(block);
  return isReady;
}
