// When to take a task from another thread. Moving one costs several cache misses, which is more than a short
// task takes to run. So a thief first waits a moment, and leaves the task if its owner is getting on.

import { pause } from "./spin";
import { Task } from "./task";
import { Thread } from "./thread";
import { newestThread, self } from "./threads";

/** A thread with this many ready tasks needs help, however short they are. */
const LONG_BACKLOG = 32;
const SHORT_BACKLOG = 8;
// In about nanoseconds. A task that was woken shares data with its waker, and a chain of such hand-offs
// is fastest on one processor, unless it keeps many waiting.
const GRACE = 400;
const GRACE_FOR_WOKEN = 5000;

/** Starts with the next thread along, so that thieves spread out. */
export function findVictim(): Thread | null {
  let victim = self;
  while (true) {
    const older = victim.older;
    victim = older ? older : newestThread()!;
    if (victim == self) return null;
    if (victim.size > 0) return victim;
  }
}

export function stealFrom(victim: Thread): Task | null {
  const size = victim.size;
  if (size < LONG_BACKLOG) {
    const turns = victim.turns;
    pause(size < SHORT_BACKLOG && victim.isOldestResumed ? GRACE_FOR_WOKEN : GRACE);
    if (victim.turns != turns) return null;
  }
  return victim.takeOldest();
}
