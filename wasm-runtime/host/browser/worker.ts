// The script of a Web Worker that runs one of a program's threads.

import { TRACED_FRAMES } from "../faults.js";
import { runJob } from "../job.js";
import type { Job, Report } from "../protocol.js";
import { monotonicTime } from "./clock.js";
import { runLoneJob } from "./lone-job.js";
import { LoneLibrary } from "./lone-library.js";
import type { LoneCommand, LoneJob, LoneReport } from "./lone-protocol.js";

const report = (message: Report | LoneReport): void => postMessage(message);
let library: LoneLibrary | undefined;

Error.stackTraceLimit = TRACED_FRAMES;
// Makes a failure reach the page's handler, so that the run ends.
onunhandledrejection = (event) => reportError(event.reason);
onmessageerror = () => reportError(new Error("its worker could not receive the program"));
onmessage = ({ data: job }: MessageEvent<Job | LoneJob | LoneCommand>) => {
  if (job.kind === "command") library?.send(job.command);
  else if (job.kind === "lone" && job.signatures) library = new LoneLibrary(job, job.signatures, report);
  else if (job.kind === "lone") runLoneJob(job, report);
  else void runJob(job, { report, pack: (content) => ({ content }), monotonicTime });
};
report({ kind: "ready" });
