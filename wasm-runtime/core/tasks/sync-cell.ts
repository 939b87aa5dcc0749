// The full/empty state and lock of a sync variable:   | state: u32 | waiters: ptr |
//
// `GUARDED` is a spin lock over the waiters, and the state changes only by its holder's hand while it is
// set. A task joins the waiters only under the guard, after finding that it cannot lock the cell; it sets
// `WAITED_ON`, which sends every later unlock through the guard too. That unlock passes the lock straight to
// one waiter that the new state suits, or else leaves the cell unlocked. So no waiter could ever use an
// unlocked cell, none is woken in vain, and none is overtaken for ever.

import * as atomics from "../atomics";
import { allocate, release } from "../memory/index";
import { backOff, pause } from "./spin";
import { setResult } from "./stack";
import { Queue, Reason, Task, park } from "./task";
import { makeReady, mayComeSoon } from "./threads";

const FULL: u32 = 1;
const LOCKED: u32 = 2;
const GUARDED: u32 = 4;
const WAITED_ON: u32 = 8;
const WAITERS: usize = 4;
const LOCK_SPINS = 8;

/** Exists while `WAITED_ON` is set: a `Queue` for each want, and then whose turn it is. */
const QUEUE_SIZE: usize = 8;
const UNLOCKED_GOES_FIRST: usize = 3 * QUEUE_SIZE;
const WAITERS_SIZE: usize = UNLOCKED_GOES_FIRST + 4;

function queueOf(waiters: usize, want: u32): Queue {
  return changetype<Queue>(waiters + QUEUE_SIZE * want);
}

function canLock(state: u32, want: u32): bool {
  return !(state & (LOCKED | GUARDED)) && (want == Reason.Unlocked || want == (state & FULL));
}

/** Returns the state, without the guard. Storing a state lets go. */
function guard(cell: usize): u32 {
  let tries = 0;
  while (true) {
    const state = atomics.read<u32>(cell);
    if (!(state & GUARDED) && atomics.compareExchange<u32>(cell, state, state | GUARDED) == state)
      return state;
    backOff(tries++);
  }
}

export function chpl_syncLock(cell: usize, want: u32, site: u32): bool {
  for (let spins = 0; spins < LOCK_SPINS; spins++) {
    const state = atomics.read<u32>(cell);
    if (canLock(state, want) && atomics.compareExchange<u32>(cell, state, state | LOCKED) == state) {
      setResult(state & FULL);
      return false;
    }
    if (state & WAITED_ON || !mayComeSoon()) break;
    pause(30);
  }
  return park(want, cell, site);
}

/** Queues a task that has unwound, or else locks the cell for it and returns false. */
export function commitLock(task: Task): bool {
  const cell = task.awaited;
  const state = guard(cell);
  if (canLock(state, task.reason)) {
    atomics.write<u32>(cell, state | LOCKED);
    return false;
  }
  if (!(state & WAITED_ON)) {
    const waiters = allocate(WAITERS_SIZE);
    for (let want = 0; want <= Reason.Unlocked; want++) queueOf(waiters, want).head = null;
    store<bool>(waiters, false, UNLOCKED_GOES_FIRST);
    store<usize>(cell, waiters, WAITERS);
  }
  queueOf(load<usize>(cell, WAITERS), task.reason).add(task);
  atomics.write<u32>(cell, state | WAITED_ON);
  return true;
}

export function chpl_syncUnlock(cell: usize, full: bool): void {
  const seen = atomics.read<u32>(cell);
  if (!(seen & (GUARDED | WAITED_ON)) && atomics.compareExchange<u32>(cell, seen, u32(full)) == seen) return;

  let state = (guard(cell) & WAITED_ON) | u32(full);
  let next: Task | null = null;
  if (state & WAITED_ON) {
    const waiters = load<usize>(cell, WAITERS);
    next = takeWaiter(waiters, full);
    if (next) state |= LOCKED;
    if (isVacant(waiters)) {
      release(waiters);
      store<usize>(cell, 0, WAITERS);
      state &= ~WAITED_ON;
    }
  }
  atomics.write<u32>(cell, state);
  if (next) makeReady(next);
}

/** The two queues that a state suits take turns, so that neither can starve the other. */
function takeWaiter(waiters: usize, full: bool): Task | null {
  const exact = queueOf(waiters, u32(full));
  const either = queueOf(waiters, Reason.Unlocked);
  const takeEither = either.head != null && (!exact.head || load<bool>(waiters, UNLOCKED_GOES_FIRST));
  store<bool>(waiters, !takeEither, UNLOCKED_GOES_FIRST);
  return (takeEither ? either : exact).take();
}

function isVacant(waiters: usize): bool {
  for (let want = 0; want <= Reason.Unlocked; want++) if (queueOf(waiters, want).head) return false;
  return true;
}

export function chpl_syncIsFull(cell: usize): bool {
  return (atomics.read<u32>(cell) & FULL) != 0;
}
