// Knows every parked task, and says where they wait when none can ever run again. idle.ts decides when.
//
// A task is listed from the first time that it parks until it ends, so later parks cost nothing here.
// In a deadlock every unfinished task is parked, so the lists hold exactly the waiting tasks.

import { allocate } from "../memory/index";
import { chpl_formatInt } from "../numbers/index";
import { chpl_fail, chpl_formatSite } from "../process/index";
import { putText } from "../process/text";
import { chpl_spinLock, chpl_spinUnlock } from "./spin";
import { Reason, Task } from "./task";
import { Thread } from "./thread";
import { newestThread, self } from "./threads";

const MOST_PLACES = 20;
const LONGEST_LINE: usize = 4400;

export function list(task: Task): void {
  const lock = changetype<usize>(self) + offsetof<Thread>("listLock");
  chpl_spinLock(lock);
  const earlier = self.listed;
  task.listedBy = changetype<usize>(self);
  task.earlier = earlier;
  task.later = null;
  if (earlier) earlier.later = task;
  self.listed = task;
  chpl_spinUnlock(lock);
}

export function unlist(task: Task): void {
  const lock = task.listedBy + offsetof<Thread>("listLock");
  chpl_spinLock(lock);
  const earlier = task.earlier;
  const later = task.later;
  if (earlier) earlier.later = later;
  if (later) later.earlier = earlier;
  else changetype<Thread>(task.listedBy).listed = earlier;
  chpl_spinUnlock(lock);
}

function describe(reason: Reason): string {
  if (reason == Reason.Empty) return " for a sync variable to become empty";
  if (reason == Reason.Full) return " for a sync variable to become full";
  if (reason == Reason.Unlocked) return " for a sync variable that another task is using";
  if (reason == Reason.Atomic) return " for an atomic variable to reach a value";
  return reason == Reason.Children ? " for child tasks to end" : " for the tasks of a sync statement to end";
}

/** Orders tasks by reason, then by site. */
function placeOf(task: Task): i64 {
  return (i64(task.reason) << 32) | i64(task.site);
}

/** How many tasks wait at the place that `placeAfter` last gave. */
let waitingThere = 0;

/** The next place at which some task waits, or -1. */
function placeAfter(previous: i64): i64 {
  let least: i64 = -1;
  for (let thread = newestThread(); thread; thread = thread!.older) {
    for (let task = thread.listed; task; task = task!.earlier) {
      const place = placeOf(task);
      if (place <= previous) continue;
      if (least < 0 || place < least) {
        least = place;
        waitingThere = 0;
      }
      if (place == least) waitingThere++;
    }
  }
  return least;
}

export function reportDeadlock(): void {
  const text = allocate(LONGEST_LINE * (MOST_PLACES + 1));
  let at = putText(text, "deadlock - every task is waiting, and none can go on");
  const first = placeAfter(-1);
  let place = first;
  for (let lines = 0; place >= 0 && lines < MOST_PLACES; lines++) {
    at = putText(at, "\n  ");
    if (u32(place)) at = putText(at + chpl_formatSite(u32(place), at), ": ");
    at += chpl_formatInt(at, waitingThere);
    at = putText(at, waitingThere == 1 ? " task waits" : " tasks wait");
    at = putText(at, describe(i32(place >> 32)));
    place = placeAfter(place);
  }
  if (place >= 0) at = putText(at, "\n  and more tasks wait elsewhere");
  chpl_fail(u32(first), text, u32(at - text));
}
