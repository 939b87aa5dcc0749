// Tasks that wait for standard input. Threads ask the host about it now and then. Only when no task can
// run does one of them wait in the host, where no other thread could wake it.

import * as atomics from "../atomics";
import { peekAtClock } from "../process/clocks";
import { pollHost } from "../process/poll";
import { isSeeded } from "./seeded";
import { spinLock, spinUnlock } from "./spin";
import { Queue, Reason, Task, park } from "./task";
import { makeAllReady } from "./threads";

const LOCK = memory.data(20, 4);
const HAS_READERS = LOCK + 4;
/** While set, the input is left to the thread in the host. It could miss input that another thread took. */
const IS_ATTENDED = LOCK + 8;
const QUEUE = LOCK + 12;
const SECONDS_BETWEEN_CHECKS: f64 = 0.001;
/** node:wasi reports input only to a call that may wait a whole millisecond, so some checks do. */
const CHECKS_PER_PATIENT_CHECK: u32 = 50;
const PATIENT_CHECK: i64 = 2_000_000;

let nextCheck: f64 = 0;
let checks: u32 = 0;

export function hasReaders(): bool {
  return atomics.read<u32>(HAS_READERS) != 0;
}

/** Under a seed the read itself waits, so that the schedule does not depend on when input comes. */
export function chpl_awaitInput(site: u32): bool {
  return !isSeeded && (hasReaders() || !pollHost(0, true)) && park(Reason.Input, 0, site);
}

export function addReader(task: Task): void {
  spinLock(LOCK);
  changetype<Queue>(QUEUE).add(task);
  atomics.write<u32>(HAS_READERS, 1);
  spinUnlock(LOCK);
}

export function wakeReaders(): void {
  spinLock(LOCK);
  const readers = changetype<Queue>(QUEUE).takeAll();
  atomics.write<u32>(HAS_READERS, 0);
  spinUnlock(LOCK);
  makeAllReady(readers);
}

export function checkInput(): void {
  if (!hasReaders() || atomics.read<u32>(IS_ATTENDED)) return;
  const now = peekAtClock();
  if (now < nextCheck) return;
  nextCheck = now + SECONDS_BETWEEN_CHECKS;
  if (pollHost(++checks % CHECKS_PER_PATIENT_CHECK ? 0 : PATIENT_CHECK, true)) wakeReaders();
}

/** Only while all threads are asleep. Returns whether this one must call `attendInput`. */
export function claimInput(): bool {
  return hasReaders() && !atomics.exchange<u32>(IS_ATTENDED, 1);
}

/** Returns whether there is input. The caller wakes the readers, once it counts as awake itself. */
export function attendInput(nanoseconds: i64): bool {
  const isReady = pollHost(nanoseconds, true);
  atomics.write<u32>(IS_ATTENDED, 0);
  return isReady;
}
