// Sleeping tasks, in one binary heap ordered by the time at which they wake.

import * as atomics from "../atomics";
import { chpl_realloc } from "../memory/index";
import { peekAtClock } from "../process/clocks";
import { LONGEST_WAIT } from "../process/poll";
import { spinLock, spinUnlock } from "./spin";
import { Reason, Task, current, park } from "./task";
import { askForHelp, enqueue, self } from "./threads";

const LOCK = memory.data(64, 64);
const COUNT = LOCK + 4;
const CAPACITY = LOCK + 8;
const HEAP = LOCK + 12;

function taskAt(position: u32): Task {
  return load<Task>(load<usize>(HEAP) + position * 4);
}

function place(position: u32, task: Task): void {
  store<Task>(load<usize>(HEAP) + position * 4, task);
}

function deadlineOf(task: Task): f64 {
  return reinterpret<f64>(task.target);
}

export function timerCount(): i32 {
  return atomics.read<i32>(COUNT);
}

export function chpl_sleep(seconds: f64, site: u32): bool {
  if (!(seconds > 0)) return park(Reason.Yield, 0, site);
  current.target = reinterpret<u64>(peekAtClock() + seconds);
  return park(Reason.Sleep, 0, site);
}

export function addTimer(task: Task): void {
  spinLock(LOCK);
  let position = atomics.add<u32>(COUNT, 1);
  if (position == load<u32>(CAPACITY)) {
    const capacity = position * 2 + 16;
    store<u32>(CAPACITY, capacity);
    store<usize>(HEAP, chpl_realloc(load<usize>(HEAP), u64(capacity) * 4, task.site));
  }
  while (position > 0) {
    const parent = (position - 1) >> 1;
    if (deadlineOf(taskAt(parent)) <= deadlineOf(task)) break;
    place(position, taskAt(parent));
    position = parent;
  }
  place(position, task);
  spinUnlock(LOCK);
}

function takeEarliest(): Task {
  const earliest = taskAt(0);
  const count = atomics.sub<u32>(COUNT, 1) - 1;
  const last = taskAt(count);
  let position: u32 = 0;
  for (let child: u32 = 1; child < count; child = position * 2 + 1) {
    if (child + 1 < count && deadlineOf(taskAt(child + 1)) < deadlineOf(taskAt(child))) child++;
    if (deadlineOf(last) <= deadlineOf(taskAt(child))) break;
    place(position, taskAt(child));
    position = child;
  }
  place(position, last);
  return earliest;
}

/** Moves the tasks whose time has come to this thread's deque, earliest first. */
export function wakeSleepers(): void {
  if (!timerCount()) return;
  const now = peekAtClock();
  spinLock(LOCK);
  while (timerCount() && deadlineOf(taskAt(0)) <= now) enqueue(takeEarliest());
  spinUnlock(LOCK);
  if (self.size > 1) askForHelp(self.size - 1);
}

/** Negative if no task sleeps. */
export function nanosecondsToTimer(): i64 {
  if (!timerCount()) return -1;
  const now = peekAtClock();
  spinLock(LOCK);
  const seconds = timerCount() ? deadlineOf(taskAt(0)) - now : 0;
  spinUnlock(LOCK);
  return i64(ceil(min(max(seconds, 0) * 1e9, f64(LONGEST_WAIT))));
}
