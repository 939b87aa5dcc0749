// Tells the host when each task takes a thread and leaves it. docs/runtime.md gives the format.
// Events are not buffered, so none is lost however the program ends.

import { allocate, release } from "../memory/index";
import { peekAtClock } from "../process/clocks";
import { settings } from "../process/settings";
import { TRANSFER_SIZE, writeAll } from "../process/transfer";
import { Task, idOf, siteOfOrigin } from "./task";
import { self } from "./threads";

/** The other kinds are the reasons to park. */
const STARTED = 100;
const ENDED = 101;

@unmanaged
class Event {
  seconds: f64;
  task: u32;
  site: u32;
  thread: u32;
  kind: u32;
}

@inline
export function isTracing(): bool {
  return settings().traceDescriptor != 0;
}

function record(task: Task, kind: u32, site: u32): void {
  const block = allocate(offsetof<Event>() + TRANSFER_SIZE);
  const event = changetype<Event>(block);
  event.seconds = peekAtClock();
  event.task = u32(idOf(task));
  event.site = site;
  event.thread = self.number;
  event.kind = kind;
  writeAll(block + offsetof<Event>(), settings().traceDescriptor, block, offsetof<Event>());
  release(block);
}

export function recordStart(task: Task): void {
  record(task, STARTED, siteOfOrigin(task));
}

export function recordStop(task: Task, parked: bool): void {
  record(task, parked ? task.reason : ENDED, parked ? task.site : 0);
}
