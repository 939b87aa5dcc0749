// The runtime core: its two entry points, and all that compiled code may call. See docs/runtime.md.

import { allocate, initHeap, initThreadHeap, release } from "./memory/index";
import { readArguments } from "./process/arguments";
import { awaitEnd } from "./process/ending";
import { readSettings, settings } from "./process/settings";
import { setFileTable } from "./process/sites";
import { spawnMain } from "./tasks/groups";
import { copyStaticData, fileTable, heapBase } from "./tasks/program";
import { reportInterruption } from "./tasks/reports";
import { schedule } from "./tasks/scheduler";
import { sleepForever } from "./tasks/spin";
import { initFirstThread, initThread } from "./tasks/threads";

export { chpl_alloc, chpl_allocZeroed, chpl_compareBytes, chpl_free, chpl_realloc } from "./memory/index";
export { chpl_heapInUse } from "./memory/index";
export { chpl_heapLimit } from "./memory/runs";
export * from "./numbers/index";
export * from "./process/index";
export * from "./tasks/index";

/** The argument with which a host asks what the tasks are doing. The core's own threads get 0. */
const INTERRUPTED: usize = 1;

/** The program's own static memory begins here. */
export function chpl_staticEnd(): usize {
  return __heap_base;
}

// Some wasi-threads hosts borrow memory by these names while they start a thread.
export { allocate as malloc, release as free };

export function _start(): void {
  copyStaticData();
  setFileTable(fileTable());
  initHeap(heapBase());
  readSettings();
  readArguments();
  initFirstThread();
  spawnMain();
  schedule();
  awaitEnd();
}

export function wasi_thread_start(_id: i32, argument: usize): void {
  if (argument == INTERRUPTED) {
    reportInterruption();
    return;
  }
  initThreadHeap();
  initThread();
  schedule();
  // A host that keeps no threads for later may complain of one that returns while the process exits.
  if (!settings().spawnsOnDemand) sleepForever();
}
