// Compiles under Node. The compiler recurses as deeply as the program nests, and the main thread's
// stack is 1 MB. A thread with a big stack takes 50 ms to start and cannot share what is already
// loaded, so a job goes to one only after it has overflowed here.

import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { performJob, type BuildJob, type JobResult } from "./build-job.js";

const DEEP_STACK_MB = 512;
const STACK_OVERFLOW = /Maximum call stack size exceeded/;

function reportsOverflow({ message, notes = [] }: Diagnostic): boolean {
  return [message, ...notes.map((note) => note.message)].some((text) => STACK_OVERFLOW.test(text));
}

async function performOnDeepStack(job: BuildJob): Promise<JobResult> {
  const { Worker } = await import("node:worker_threads");
  const worker = new Worker(new URL("./build-worker.js", import.meta.url), {
    workerData: job,
    resourceLimits: { stackSizeMb: DEEP_STACK_MB },
    // Some of the embedding process's flags, such as --input-type, are refused for a worker.
    execArgv: [],
  });
  try {
    return await new Promise<JobResult>((resolve, reject) =>
      worker.once("message", resolve).once("error", reject),
    );
  } finally {
    await worker.terminate();
  }
}

export async function buildProgram(job: BuildJob): Promise<JobResult> {
  try {
    const result = await performJob(job);
    if (!result.diagnostics.some(reportsOverflow)) return result;
  } catch (error) {
    if (!(error instanceof RangeError && STACK_OVERFLOW.test(error.message))) throw error;
  }
  return performOnDeepStack(job);
}
