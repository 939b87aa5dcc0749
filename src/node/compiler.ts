// Loads the bundled compiler.

import { createRequire } from "node:module";
import { setEngineFlags } from "../../wasm-runtime/host/node-v8.js";
import type { BuildJob, JobResult } from "./build-job.js";
import { runCached } from "./cached-script.js";

export type Compiler = (job: BuildJob) => Promise<JobResult>;

let loaded: Compiler | undefined;

/** Node 20 optimizes functions so soon that this costs the first dozen compilations more than it saves. */
function withLateOptimization<T>(action: () => Promise<T>): Promise<T> {
  const undo = setEngineFlags("lateOptimization");
  return action().finally(undo);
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
