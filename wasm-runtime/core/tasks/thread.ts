// One thread's shared record, with its Chase-Lev deque of tasks that are ready to run.
//
//   ring: | mask | task | task | ... |      top -> oldest ... newest <- bottom
//
// Only the owner moves `bottom`. Anyone takes the oldest task by advancing `top` with a compare-exchange,
// which also settles a race for the last task. Indices wrap, so only their differences are compared.
// A ring that was outgrown is never freed, because a thief may still be reading it; the sizes double, so
// this at most doubles the cost.

import { chpl_allocZeroed } from "../memory/index";
import { Task } from "./task";

const FIRST_CAPACITY: u32 = 256;
/** Keeps the words that thieves read, the words that they write and the owner's own on separate lines. */
const RECORD_SIZE: usize = 384;
const TOP: usize = 128;
const BOTTOM: usize = 132;
const RING: usize = 136;
const LAST_SEEN: usize = 256;

@unmanaged
export class Thread {
  /** Its sleep ends when this is set. */
  signal: u32;
  nextSleeper: Thread | null;
  /** The thread that started before it. */
  older: Thread | null;
  /** Its share of `chpl_runningTasks`, which may be negative. */
  running: i32;
  listLock: u32;
  /** The latest of the unfinished tasks that first parked here. */
  listed: Task | null;

  static create(): Thread {
    const record = chpl_allocZeroed(RECORD_SIZE, 0);
    store<usize>(record, newRing(FIRST_CAPACITY), RING);
    return changetype<Thread>(record);
  }

  get size(): i32 {
    const top = atomic.load<i32>(changetype<usize>(this), TOP);
    return atomic.load<i32>(changetype<usize>(this), BOTTOM) - top;
  }

  /** For the owner. */
  push(task: Task): void {
    const record = changetype<usize>(this);
    const bottom = load<u32>(record, BOTTOM);
    const top = atomic.load<u32>(record, TOP);
    let ring = load<usize>(record, RING);
    if (bottom - top > load<u32>(ring)) ring = grow(record, top, bottom);
    store<Task>(slot(ring, bottom), task);
    atomic.store<u32>(record, bottom + 1, BOTTOM);
  }

  /** For the owner: takes the newest task, if it has not started and counts in this join. */
  popChild(join: usize): Task | null {
    if (this.size <= 0) return null;
    const record = changetype<usize>(this);
    const bottom = load<u32>(record, BOTTOM) - 1;
    const task = load<Task>(slot(load<usize>(record, RING), bottom));
    // A thief may have run and freed it. Then these reads mean nothing, and the claim below fails.
    if (task.join != join || task.frames) return null;

    atomic.store<u32>(record, bottom, BOTTOM);
    const top = atomic.load<u32>(record, TOP);
    if (i32(bottom - top) > 0) return task;
    const won = top == bottom && atomic.cmpxchg<u32>(record, top, top + 1, TOP) == top;
    atomic.store<u32>(record, bottom + 1, BOTTOM);
    return won ? task : null;
  }

  takeOldest(): Task | null {
    const record = changetype<usize>(this);
    while (true) {
      const top = atomic.load<u32>(record, TOP);
      if (i32(atomic.load<u32>(record, BOTTOM) - top) <= 0) return null;
      const task = load<Task>(slot(atomic.load<usize>(record, RING), top));
      if (atomic.cmpxchg<u32>(record, top, top + 1, TOP) == top) return task;
    }
  }

  /**
   * Takes a lone task only on seeing it for the second time. Its owner has often just woken it and is
   * about to park, and a chain of such hand-offs is fastest on one processor.
   */
  steal(): Task | null {
    const size = this.size;
    if (size <= 0) return null;
    if (size == 1) {
      const record = changetype<usize>(this);
      const top = atomic.load<u32>(record, TOP);
      if (atomic.xchg<u32>(record, top, LAST_SEEN) != top) return null;
    }
    return this.takeOldest();
  }

  /** Rises as tasks are taken. */
  get progress(): u32 {
    return atomic.load<u32>(changetype<usize>(this), TOP);
  }
}

function slot(ring: usize, index: u32): usize {
  return ring + 4 + (index & load<u32>(ring)) * 4;
}

function newRing(capacity: u32): usize {
  const ring = chpl_allocZeroed(4 + u64(capacity) * 4, 0);
  store<u32>(ring, capacity - 1);
  return ring;
}

function grow(record: usize, top: u32, bottom: u32): usize {
  const old = load<usize>(record, RING);
  const ring = newRing((load<u32>(old) + 1) * 2);
  for (let index = top; index != bottom; index++) store<u32>(slot(ring, index), load<u32>(slot(old, index)));
  atomic.store<usize>(record, ring, RING);
  return ring;
}
