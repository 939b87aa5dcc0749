// The script of a Node worker: runs the jobs it is sent, one after another.

import { type TransferListItem, parentPort } from "node:worker_threads";
import { TRACED_FRAMES } from "./faults.js";
import { runJob } from "./job.js";
import { collectGarbage } from "./node-v8.js";
import { portsOf, seal } from "./parcel.js";
import type { Job, Report } from "./protocol.js";

/** Long enough for a command to exit, or a next job to come, before a collection holds either up. */
const COLLECT_MILLISECONDS = 20;
const MOST_UNCOLLECTED_JOBS = 16;
const MOST_UNCOLLECTED_GROWTH = 32 << 20;

function report(message: Report): void {
  parentPort?.postMessage(message, portsOf(message) as unknown as TransferListItem[]);
}

let collectTimer: NodeJS.Timeout | undefined;
let uncollectedJobs = 0;
let leastResident = process.memoryUsage.rss();

function collect(): void {
  collectGarbage();
  uncollectedJobs = 0;
  leastResident = process.memoryUsage.rss();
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
