// The script of a Node worker: runs the jobs it is sent, one after another.

import { createRequire } from "node:module";
import { type TransferListItem, parentPort } from "node:worker_threads";
import { TRACED_FRAMES } from "./faults.js";
import { runJob } from "./job.js";
import { portsOf, seal } from "./parcel.js";
import type { Job, Report } from "./protocol.js";

/** Long enough for a command to exit, or a next job to come, before a collection holds either up. */
const COLLECT_MILLISECONDS = 20;
const MOST_UNCOLLECTED_JOBS = 16;
const MOST_UNCOLLECTED_GROWTH = 32 << 20;

function report(message: Report): void {
  parentPort?.postMessage(message, portsOf(message) as unknown as TransferListItem[]);
}

let collector: (() => void) | undefined = globalThis.gc;
let collectTimer: NodeJS.Timeout | undefined;
let uncollectedJobs = 0;
let leastResident = process.memoryUsage.rss();

/** V8 does not count shared memory as a reason to collect, so a finished program's would stay. */
function collect(): void {
  collector ??= exposeCollector();
  collector();
  uncollectedJobs = 0;
  leastResident = process.memoryUsage.rss();
}

function exposeCollector(): () => void {
  // Loaded late, to keep them out of a worker's start-up.
  const load = createRequire(import.meta.url);
  const v8 = load("node:v8") as typeof import("node:v8");
  const vm = load("node:vm") as typeof import("node:vm");
  // The flag is the whole process's, so another worker may undo it before it has been used here.
  for (;;) {
    v8.setFlagsFromString("--expose-gc");
    const exposed: unknown = vm.runInNewContext("globalThis.gc");
    v8.setFlagsFromString("--no-expose-gc");
    if (typeof exposed === "function") return exposed as () => void;
  }
}

function collectIfDue(): void {
  const resident = process.memoryUsage.rss();
  leastResident = Math.min(leastResident, resident);
  const hasGrown = resident - leastResident > MOST_UNCOLLECTED_GROWTH;
  if (uncollectedJobs >= MOST_UNCOLLECTED_JOBS || (uncollectedJobs > 0 && hasGrown)) collect();
}

async function onJob(job: Job): Promise<void> {
  clearTimeout(collectTimer);
  collectIfDue();
  await runJob(job, { report, pack: seal, monotonicTime: () => process.hrtime.bigint() });
  uncollectedJobs++;
  clearTimeout(collectTimer);
  collectTimer = setTimeout(collect, COLLECT_MILLISECONDS);
}

Error.stackTraceLimit = TRACED_FRAMES;
parentPort?.on("message", (job: Job) => void onJob(job));
report({ kind: "ready" });
