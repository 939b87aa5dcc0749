// Tasks that wait for an atomic to hold a value. Writers tell nobody, which keeps every atomic operation
// one instruction, so threads check these tasks in rotation: a few now and then while busy, and all of
// them before sleeping. While any task runs, an idle thread's sleep is timed, so that it checks again.

import * as atomics from "../atomics";
import { spinLock, spinUnlock, pause } from "./spin";
import { Queue, Reason, Task, current, park } from "./task";
import { askForHelp, enqueue, mayComeSoon, self } from "./threads";

const LOCK = memory.data(64, 64);
const COUNT = LOCK + 4;
const QUEUE = LOCK + 8;
const WATCH_SPINS = 20;
/** The lock is let go this often, so that a long list does not hold up the tasks that would join it. */
const BATCH = 64;

function isSatisfied(task: Task): bool {
  const address = task.awaited;
  const bits = task.target;
  const size = task.watchedSize;
  if (size == 1) return atomics.read<u8>(address) == u8(bits);
  if (size == 2) return atomics.read<u16>(address) == u16(bits);
  if (size == 4) return atomics.read<u32>(address) == u32(bits);
  return atomics.read<u64>(address) == bits;
}

export function watcherCount(): i32 {
  return atomics.read<i32>(COUNT);
}

export function chpl_waitFor(address: usize, size: u32, bits: u64, site: u32): bool {
  const task = current;
  task.awaited = address;
  task.watchedSize = u8(size);
  task.target = bits;
  for (let spins = 0; !isSatisfied(task); spins++) {
    if (spins == WATCH_SPINS || !mayComeSoon()) return park(Reason.Atomic, address, site);
    pause(30);
  }
  return false;
}

export function addWatcher(task: Task): void {
  spinLock(LOCK);
  changetype<Queue>(QUEUE).add(task);
  atomics.add<i32>(COUNT, 1);
  spinUnlock(LOCK);
}

/** Checks up to `most` watchers, stopping after a batch that moved some to this thread's deque. */
export function checkWatchers(most: i32): void {
  const queue = changetype<Queue>(QUEUE);
  let woken = 0;
  for (let left = min(most, watcherCount()); left > 0 && !woken; left -= BATCH) {
    spinLock(LOCK);
    for (let checks = min(min(left, BATCH), watcherCount()); checks > 0; checks--) {
      const task = queue.head!;
      const satisfied = isSatisfied(task);
      // Tasks often take turns in the order in which they came, so the next in line keeps its place.
      if (woken && !satisfied) break;
      queue.take();
      if (satisfied) {
        enqueue(task);
        woken++;
      } else {
        queue.add(task);
      }
    }
    if (woken) atomics.sub<i32>(COUNT, woken);
    spinUnlock(LOCK);
  }
  if (woken && self.size > 1) askForHelp(self.size - 1);
}

/** Only for when no other thread can touch the list. */
export function anyWatcherCanRun(): bool {
  for (let task = changetype<Queue>(QUEUE).head; task; task = task!.next) if (isSatisfied(task)) return true;
  return false;
}
