// Runs compiled programs in a browser, from a page or a worker. It never imports the compiler.
// Results and rejections are as under Node.

import { coordinate } from "../coordinator.js";
import { InvalidOptionError } from "../errors.js";
import { MemoryFiles, replaceContents } from "../files/memory.js";
import { Launch } from "../launch.js";
import { type WasmSource, expectedThreads, loadModule, readSource } from "../module.js";
import { THREAD_LIMIT } from "../protocol.js";
import { checkSettings } from "../settings.js";
import { type RunOptions, type RunResult, TextStreams } from "../text-streams.js";
import { WorkerPool } from "../worker-pool.js";
import { runAlone } from "./lone-run.js";
import { browserPlatform } from "./platform.js";

export { InvalidModuleError, InvalidOptionError } from "../errors.js";
export type { RunOptions, RunResult } from "../text-streams.js";
export type { Span } from "../timeline.js";

export const ISOLATION_ADVICE =
  "This page is not cross-origin isolated, so Chapel's tasks share one thread. For more threads, serve it " +
  "over HTTPS or from localhost with the headers 'Cross-Origin-Opener-Policy: same-origin' and " +
  "'Cross-Origin-Embedder-Policy: require-corp'.";

const STACK_ADVICE = "a browser's stack is small and fixed; 'chplw run' has a large one, and --stack-size";

let sharedPool: WorkerPool | undefined;
let hasAdvised = false;

function pool(): WorkerPool {
  return (sharedPool ??= new WorkerPool(browserPlatform()));
}

/** Whether a program's tasks can run on more than one thread here. */
export function canRunInParallel(): boolean {
  return globalThis.crossOriginIsolated === true && typeof SharedArrayBuffer === "function";
}

/** Starts a worker now, so that it is ready when a program is, for instance after compiling. */
export function warmUp(): void {
  if (canRunInParallel()) pool().warmUp();
}

export async function run(wasm: WasmSource, options: RunOptions = {}): Promise<RunResult> {
  checkSettings(options);
  if (options.dir !== undefined) {
    throw new InvalidOptionError("a browser has no folders for dir; give the program its files with files");
  }
  warmUp();
  const { platform } = pool();
  const { threads: wanted = Math.min(platform.cores, THREAD_LIMIT), files } = options;
  const threads = canRunInParallel() ? wanted : 1;
  if (threads < wanted && !hasAdvised) {
    hasAdvised = true;
    console.warn(ISOLATION_ADVICE);
  }

  const module = await loadModule(await readSource(wasm), (bytes) => WebAssembly.compile(bytes));
  if (canRunInParallel()) pool().warmUp(expectedThreads(module, threads));
  const streams = new TextStreams(options);
  const surroundings = { streams, stackAdvice: STACK_ADVICE, monotonicTime: platform.monotonicTime };
  const launch = new Launch(module, { ...options, threads }, surroundings);
  const system = new MemoryFiles(files ?? new Map());
  const status = await (canRunInParallel() ? coordinate(pool(), launch, system) : runAlone(launch, system));
  if (files) replaceContents(files, system.contents());
  return streams.finish(status);
}
