// Loads the bundled compiler.

import { createRequire } from "node:module";
import { setFlagsFromString } from "node:v8";
import type { BuildJob, JobResult } from "./build-job.js";
import { runCached } from "./cached-script.js";

export type Compiler = (job: BuildJob) => Promise<JobResult>;

const USUAL_BUDGET = 66 * 1024;

let loaded: Compiler | undefined;

/**
 * Node 20 optimizes functions so soon that this costs the first dozen compilations more than it saves.
 * The flag is the whole process's, so it is undone. Later versions have other flags, and a cheaper tier.
 */
async function withLateOptimization<T>(action: () => Promise<T>): Promise<T> {
  if (!process.versions.v8.startsWith("11.3.") || process.execArgv.length > 0) return action();
  setFlagsFromString(`--interrupt-budget=${4 * USUAL_BUDGET}`);
  try {
    return await action();
  } finally {
    setFlagsFromString(`--interrupt-budget=${USUAL_BUDGET}`);
  }
}

function load(): Compiler {
  const { exports, keepBytecode } = runCached<{ performJob: Compiler }>(
    createRequire(import.meta.url).resolve("#compiler"),
  );
  return async (job) => {
    const result = await withLateOptimization(() => exports.performJob(job));
    // This waits for a job that ran all the stages.
    if (result.wasm) keepBytecode();
    return result;
  };
}

export const compiler = (): Compiler => (loaded ??= load());
