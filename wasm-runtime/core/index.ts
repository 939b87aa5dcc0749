// The runtime core: its two entry points, and all that compiled code may call. See docs/runtime.md.

import { initHeap, initThreadHeap } from "./memory/index";
import { initProcess, setFileTable } from "./process/index";
import { spawnMain } from "./tasks/groups";
import { copyStaticData, fileTable, heapBase } from "./tasks/program";
import { schedule } from "./tasks/scheduler";
import { initFirstThread, initThread } from "./tasks/threads";

export { chpl_alloc, chpl_allocZeroed, chpl_compareBytes, chpl_free, chpl_realloc } from "./memory/index";
export * from "./numbers/index";
export { chpl_argCount, chpl_argSize, chpl_argText, chpl_exit, chpl_fail } from "./process/index";
export { chpl_formatSite, chpl_read, chpl_write } from "./process/index";
export { chpl_monotonicClock, chpl_randomSeed, chpl_wallClock } from "./process/index";
export * from "./tasks/index";

/** The program's own static memory begins here. */
export function chpl_staticEnd(): usize {
  return __heap_base;
}

export function _start(): void {
  copyStaticData();
  setFileTable(fileTable());
  initHeap(heapBase());
  initProcess();
  initFirstThread();
  spawnMain();
  schedule();
}

export function wasi_thread_start(_id: i32, _argument: usize): void {
  initThreadHeap();
  initThread();
  schedule();
}
