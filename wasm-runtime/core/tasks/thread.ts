// One thread's shared record, with its Chase-Lev deque of tasks that are ready to run.
//
//   ring: | mask | task | task | ... |      top -> oldest ... newest <- bottom
//
// Only the owner moves `bottom`. Anyone takes the oldest task by advancing `top` with a compare-exchange,
// which also settles a race for the last task. Indices wrap, so only their differences are compared.
// A ring that was outgrown is never freed, because a thief may still be reading it; the sizes double, so
// this at most doubles the cost.

import * as atomics from "../atomics";
import { chpl_allocZeroed } from "../memory/index";
import { NO_TASK, Task } from "./task";

const FIRST_CAPACITY: u32 = 256;
/** Keeps the words that thieves use off the cache lines of the owner's own, and of other blocks. */
const RECORD_SIZE: usize = 256;
const TOP: usize = 128;
const BOTTOM: usize = 132;
const RING: usize = 136;
const TURNS: usize = 140;

@unmanaged
export class Thread {
  /** Its sleep ends when this is set. */
  signal: u32;
  nextSleeper: Thread | null;
  /** The thread that started before it. */
  older: Thread | null;
  /** Its share of `chpl_runningTasks`, which may be negative. */
  running: i32;
  /** Counts from 0, in the order of starting. */
  number: u32;
  /** The origin of the task that it is running, or `NO_TASK`. */
  runningOrigin: u32;
  listLock: u32;
  /** The latest of the unfinished tasks that first parked here. */
  listed: Task | null;

  static create(): Thread {
    const record = chpl_allocZeroed(RECORD_SIZE, 0);
    store<usize>(record, newRing(FIRST_CAPACITY), RING);
    changetype<Thread>(record).runningOrigin = NO_TASK;
    return changetype<Thread>(record);
  }

  @inline
  get size(): i32 {
    const top = atomics.read<i32>(changetype<usize>(this) + TOP);
    return atomics.read<i32>(changetype<usize>(this) + BOTTOM) - top;
  }

  /** For the owner. */
  @inline
  push(task: Task): void {
    const record = changetype<usize>(this);
    const bottom = load<u32>(record, BOTTOM);
    const top = atomics.read<u32>(record + TOP);
    let ring = load<usize>(record, RING);
    if (bottom - top > load<u32>(ring)) ring = grow(record, top, bottom);
    store<Task>(slot(ring, bottom), task);
    atomics.write<u32>(record + BOTTOM, bottom + 1);
  }

  /** For the owner: takes the newest task, if it has not started and counts in this join. */
  @inline
  popChild(join: usize): Task | null {
    if (this.size <= 0) return null;
    const record = changetype<usize>(this);
    const bottom = load<u32>(record, BOTTOM) - 1;
    const task = load<Task>(slot(load<usize>(record, RING), bottom));
    // A thief may have run and freed it. Then these reads mean nothing, and the claim below fails.
    if (task.join != join || task.frames) return null;

    atomics.write<u32>(record + BOTTOM, bottom);
    const top = atomics.read<u32>(record + TOP);
    if (i32(bottom - top) > 0) return task;
    const won = top == bottom && atomics.compareExchange<u32>(record + TOP, top, top + 1) == top;
    atomics.write<u32>(record + BOTTOM, bottom + 1);
    countTurn(record);
    return won ? task : null;
  }

  takeOldest(): Task | null {
    const record = changetype<usize>(this);
    while (true) {
      const top = atomics.read<u32>(record + TOP);
      if (i32(atomics.read<u32>(record + BOTTOM) - top) <= 0) return null;
      const task = load<Task>(slot(atomics.read<usize>(record + RING), top));
      if (atomics.compareExchange<u32>(record + TOP, top, top + 1) == top) return task;
    }
  }

  /** For the owner. */
  takeNext(): Task | null {
    const task = this.takeOldest();
    if (task) countTurn(changetype<usize>(this));
    return task;
  }

  /** Rises whenever the owner itself gets to the oldest task. Only a hint. */
  get turns(): u32 {
    return atomics.read<u32>(changetype<usize>(this) + TURNS);
  }

  /** Whether the oldest task has run before. Only a hint, since it may be gone by now. */
  get isOldestResumed(): bool {
    const ring = atomics.read<usize>(changetype<usize>(this) + RING);
    return load<Task>(slot(ring, this.progress)).frames != 0;
  }

  /** Swaps a task with the oldest. Only when there are no thieves. */
  moveToFront(position: u32): void {
    const ring = load<usize>(changetype<usize>(this), RING);
    const top = load<u32>(changetype<usize>(this), TOP);
    const oldest = load<Task>(slot(ring, top));
    store<Task>(slot(ring, top), load<Task>(slot(ring, top + position)));
    store<Task>(slot(ring, top + position), oldest);
  }

  /** Rises as tasks are taken. */
  get progress(): u32 {
    return atomics.read<u32>(changetype<usize>(this) + TOP);
  }
}

@inline
function countTurn(record: usize): void {
  store<u32>(record, load<u32>(record, TURNS) + 1, TURNS);
}

@inline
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
  atomics.write<usize>(record + RING, ring);
  return ring;
}
