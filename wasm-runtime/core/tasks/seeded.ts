// Schedules chosen by a seed: on one thread, the seed decides when a task gives way and which one is next.

import { drawFromSeed, skipTime } from "../process/clocks";
import { settings } from "../process/settings";
import { locksHeld } from "./spin";
import { Reason, park } from "./task";
import { self } from "./threads";

/** Simulated time passes at each switch, so that a sleeper wakes while others poll. */
const NANOSECONDS_PER_TURN: u64 = 2000;

export let isSeeded = false;
/** Some races need frequent switches and others long stretches, so each seed has its own rate. */
let switchMask: u64 = 0;

export function initSeed(): void {
  isSeeded = settings().isSeeded;
  if (isSeeded) switchMask = (2 << (drawFromSeed() & 3)) - 1;
}

/** A point at which another task might get ahead. */
export function chpl_interleave(): bool {
  return isSeeded && !locksHeld && !(drawFromSeed() & switchMask) && park(Reason.Yield, 0, 0);
}

/** Puts a random ready task first in line. */
export function chooseNextTask(): void {
  skipTime(NANOSECONDS_PER_TURN);
  if (self.size > 1) self.moveToFront(u32(drawFromSeed() % self.size));
}
