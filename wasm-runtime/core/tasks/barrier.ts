// The rounds of a barrier. Arriving and waiting are apart, as `notify` and `wait` need.
// A task joins the waiters only under the lock and while its round lasts, so the round's end wakes it.

import * as atomics from "../atomics";
import { pause, spinLock, spinUnlock } from "./spin";
import { Queue, Reason, Task, current, park } from "./task";
import { makeAllReady, mayComeSoon } from "./threads";

// | round: u32 | arrived: u32 | lock: u32 | waiters: Queue |
const ARRIVED: usize = 4;
const LOCK: usize = 8;
const WAITERS: usize = 12;
const BARRIER_SPINS = 40;

/** How many rounds are over, modulo 2^32. */
export function chpl_barrierRound(barrier: usize): u32 {
  return atomics.read<u32>(barrier);
}

/** Returns the round in which the task arrived. The last of `tasks` arrivals ends it. */
export function chpl_barrierArrive(barrier: usize, tasks: u32): u32 {
  spinLock(barrier + LOCK);
  const round = load<u32>(barrier);
  let arrived = load<u32>(barrier, ARRIVED) + 1;
  let waiters: Task | null = null;
  if (arrived >= tasks) {
    arrived = 0;
    waiters = changetype<Queue>(barrier + WAITERS).takeAll();
    atomics.write<u32>(barrier, round + 1);
  }
  store<u32>(barrier, arrived, ARRIVED);
  spinUnlock(barrier + LOCK);
  makeAllReady(waiters);
  return round;
}

export function chpl_barrierAwait(barrier: usize, round: u32, site: u32): bool {
  for (let spins = 0; chpl_barrierRound(barrier) == round; spins++) {
    if (spins == BARRIER_SPINS || !mayComeSoon()) {
      current.target = round;
      return park(Reason.Barrier, barrier, site);
    }
    pause(30);
  }
  return false;
}

export function commitBarrier(task: Task): bool {
  const barrier = task.awaited;
  spinLock(barrier + LOCK);
  const lasts = load<u32>(barrier) == u32(task.target);
  if (lasts) changetype<Queue>(barrier + WAITERS).add(task);
  spinUnlock(barrier + LOCK);
  return lasts;
}
