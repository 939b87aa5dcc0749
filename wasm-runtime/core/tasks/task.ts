// A task is one allocation: | Task | payload |. All of its state is here, as it may wake on any thread.

import { allocate } from "../memory/index";

/** Why a task parked. The order is that of a deadlock report: causes first, then those who wait on them. */
export const enum Reason {
  /** The first three are what `chpl_syncLock` wants. */
  Empty,
  Full,
  Unlocked,
  Atomic,
  Children,
  SyncScope,
  Sleep,
  Yield,
}

/** Counts unfinished tasks for one waiter. */
@unmanaged
export class Join {
  /** `ONE_TASK` for each, plus `WAITER_PARKED`. */
  state: u32;
  waiter: Task | null;
}
export const WAITER_PARKED: u32 = 1;
export const ONE_TASK: u32 = 2;

@unmanaged
export class Task {
  /** Links the one queue of waiters that it is in. */
  next: Task | null;
  /** The join that counts it. */
  join: usize;
  /** The group that its `begin`s count in. */
  scope: usize;
  body: u32;

  /** Saved frames, innermost first. Null until it first parks. */
  frames: usize;
  chunks: usize;
  stackTop: usize;
  stackLimit: usize;

  /** Where it was created, or last parked. */
  site: u32;
  reason: Reason;
  serial: bool;
  watchedSize: u8;
  /** The sync cell, atomic or join that it waits on. */
  awaited: usize;
  /** The thread whose list of tasks that have parked holds it, and its neighbors there. */
  listedBy: usize;
  earlier: Task | null;
  later: Task | null;

  /** The awaited bits of an atomic, or the `f64` at which a sleep ends. */
  target: u64;
  id: u64;
  /** A `Join`, for a child that it runs while serial. */
  serialJoin: u64;
}

const HEADER_SIZE: usize = (offsetof<Task>() + 7) & ~7;
const LAST_ID = memory.data(8, 8);

/** The task that this thread is running. */
export let current: Task = changetype<Task>(0);

export function setCurrent(task: Task): void {
  current = task;
}

export function newTask(payloadSize: u32, site: u32): Task {
  const task = changetype<Task>(allocate(HEADER_SIZE + payloadSize));
  task.frames = 0;
  task.chunks = 0;
  task.stackTop = 0;
  task.stackLimit = 0;
  task.listedBy = 0;
  task.id = 0;
  task.site = site;
  return task;
}

export function payloadOf(task: Task): usize {
  return changetype<usize>(task) + HEADER_SIZE;
}

export function taskOf(payload: usize): Task {
  return changetype<Task>(payload - HEADER_SIZE);
}

/** Records why the running task must park. Nobody else hears of it until its frames are saved. */
export function park(reason: Reason, awaited: usize, site: u32): bool {
  const task = current;
  task.reason = reason;
  task.awaited = awaited;
  if (site) task.site = site;
  return true;
}

export function chpl_getSerial(): bool {
  return current.serial;
}

export function chpl_setSerial(on: bool): void {
  current.serial = on;
}

/** Given on first use, so that creating a task touches no shared counter. */
export function chpl_taskId(): u64 {
  if (!current.id) current.id = atomic.add<u64>(LAST_ID, 1) + 1;
  return current.id;
}

/** First in, first out, linked through `Task.next`. */
@unmanaged
export class Queue {
  head: Task | null;
  tail: Task;

  add(task: Task): void {
    task.next = null;
    if (this.head) this.tail.next = task;
    else this.head = task;
    this.tail = task;
  }

  take(): Task | null {
    const task = this.head;
    if (task) this.head = task.next;
    return task;
  }
}
