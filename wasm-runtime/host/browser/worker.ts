// The script of a Web Worker that runs one of a program's threads.

import { TRACED_FRAMES } from "../faults.js";
import { runJob } from "../job.js";
import { type Job, type Report, portsOf } from "../protocol.js";
import { monotonicTime } from "./clock.js";
import { runLoneJob } from "./lone-job.js";
import type { LoneJob } from "./lone-protocol.js";

function report(message: Report): void {
  postMessage(message, { transfer: portsOf(message) });
}

Error.stackTraceLimit = TRACED_FRAMES;
// Makes a failure reach the page's handler, so that the run ends.
onunhandledrejection = (event) => reportError(event.reason);
onmessageerror = () => reportError(new Error("its worker could not receive the program"));
onmessage = ({ data: job }: MessageEvent<Job | LoneJob>) => {
  if (job.kind === "lone") runLoneJob(job, (message) => postMessage(message));
  else void runJob(job, { report, monotonicTime });
};
report({ kind: "ready" });
