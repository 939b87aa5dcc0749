// Runs compiled programs under Node. It never imports the compiler.
//
// A program that halts or traps still resolves, with exit status 1 and a message on stderr.
// Rejections are for what keeps it from running: InvalidModuleError, InvalidOptionError, an abort.

import { type Streams, THREADS_VARIABLE, coordinate } from "./coordinator.js";
import { InvalidOptionError } from "./errors.js";
import { loadModule } from "./module.js";
import { compileOptimized, nodePlatform } from "./node-platform.js";
import { ProcessStreams, WriteFailure } from "./node-stdio.js";
import { THREAD_LIMIT } from "./protocol.js";
import { type RunOptions, type RunResult, TextStreams } from "./text-streams.js";
import { WorkerPool } from "./worker-pool.js";

export { InvalidModuleError, InvalidOptionError } from "./errors.js";
export type { RunOptions, RunResult } from "./text-streams.js";

export interface StdioOptions extends Pick<RunOptions, "args" | "threads" | "signal"> {
  /** What the program sees as its own name. */
  programName?: string | undefined;
}

const LONGEST_TIMER = 2 ** 31 - 1;

const pool = new WorkerPool(nodePlatform);

export async function run(
  wasm: Uint8Array | WebAssembly.Module,
  options: RunOptions = {},
): Promise<RunResult> {
  const streams = new TextStreams(options);
  return streams.finish(await launch(wasm, options, streams));
}

/** Runs a program on the process's own stdin, stdout and stderr. Resolves to its exit status. */
export async function runWithStdio(
  wasm: Uint8Array | WebAssembly.Module,
  options: StdioOptions = {},
): Promise<number> {
  const streams = new ProcessStreams();
  try {
    return await launch(wasm, options, streams);
  } catch (error) {
    if (error instanceof WriteFailure) return error.report();
    throw error;
  } finally {
    streams.close();
  }
}

/** Starts a worker now, so that it is ready when a program is, for instance after compiling. */
export function warmUp(): void {
  pool.warmUp();
}

async function launch(
  wasm: Uint8Array | WebAssembly.Module,
  { args = [], threads = defaultThreads(), programName = "program", signal }: StdioOptions,
  streams: Streams,
): Promise<number> {
  pool.warmUp();
  const module = loadModule(wasm, compileOptimized);
  // Workers do not keep the process alive; a run does.
  const keepAlive = setInterval(() => undefined, LONGEST_TIMER);
  try {
    return await coordinate(pool, { module, args: [programName, ...args], threads, streams, signal });
  } finally {
    clearInterval(keepAlive);
  }
}

/** As in Chapel, 0 and the two names leave the choice to the runtime. */
function defaultThreads(): number {
  const setting = process.env[THREADS_VARIABLE]?.trim() ?? "";
  if (["", "0", "MAX_LOGICAL", "MAX_PHYSICAL"].includes(setting)) {
    return Math.min(nodePlatform.cores, THREAD_LIMIT);
  }
  if (/^[1-9]\d*$/.test(setting) && Number(setting) <= THREAD_LIMIT) return Number(setting);
  throw new InvalidOptionError(
    `${THREADS_VARIABLE} must be a whole number from 1 to ${THREAD_LIMIT}, not '${setting}'`,
  );
}
