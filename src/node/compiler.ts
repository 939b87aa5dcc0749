// Loads the bundled compiler. A short compilation spends much of its time in getting V8 ready for it, so
// the bytecode is kept in a file beside the bundle.

import { accessSync, constants, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { setFlagsFromString } from "node:v8";
import { Script } from "node:vm";
import type { BuildJob, JobResult } from "./build-job.js";

export type Compiler = (job: BuildJob) => Promise<JobResult>;

type Wrapper = (module: { exports: object }, require: NodeJS.Require, filename: string) => void;

const USUAL_BUDGET = 66 * 1024;

let loaded: Compiler | undefined;

function readCache(file: string): Buffer | undefined {
  try {
    return readFileSync(file);
  } catch {
    return undefined;
  }
}

/** The folder may be read-only, and another process may be reading the file. */
function writeCache(file: string, script: Script): void {
  const draft = `${file}.${process.pid}`;
  try {
    accessSync(path.dirname(file), constants.W_OK);
    writeFileSync(draft, script.createCachedData());
    renameSync(draft, file);
  } catch {
    rmSync(draft, { force: true });
  }
}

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
  const filename = createRequire(import.meta.url).resolve("#compiler");
  const cacheFile = path.join(path.dirname(filename), `compiler-${process.version}-${process.arch}.cache`);
  const cachedData = readCache(cacheFile);
  const script = new Script(readFileSync(filename, "utf8"), { filename, cachedData });
  const module = { exports: {} };
  (script.runInThisContext() as Wrapper)(module, createRequire(filename), filename);
  const { performJob } = module.exports as { performJob: Compiler };

  // V8 refuses bytecode that was made under other flags.
  const isPlain = process.execArgv.length === 0 && !process.env.NODE_OPTIONS;
  let needsCache = isPlain && script.cachedDataRejected !== false;
  return async (job) => {
    const result = await withLateOptimization(() => performJob(job));
    // Only the functions that have run have bytecode, so this waits for a job that ran all the stages.
    if (needsCache && result.wasm) {
      needsCache = false;
      writeCache(cacheFile, script);
    }
    return result;
  };
}

export const compiler = (): Compiler => (loaded ??= load());
