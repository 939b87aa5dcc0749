// Runs compiled programs under Node. It never imports the compiler.
//
// A program that halts or traps still resolves, with exit status 1 and a message on stderr.
// Rejections are for what keeps it from running: InvalidModuleError, InvalidOptionError, an abort.

import { coordinate } from "./coordinator.js";
import { InvalidOptionError } from "./errors.js";
import { MemoryFiles, replaceContents } from "./files/memory.js";
import { Launch } from "./launch.js";
import { type WasmSource, expectedThreads, loadModule, readSource } from "./module.js";
import { Disk } from "./node-disk.js";
import { visibleVariables } from "./node-environment.js";
import { compileOptimized, nodePlatform } from "./node-platform.js";
import { compileForRehearsal, rehearse } from "./node-rehearsal.js";
import { ProcessStreams, WriteFailure } from "./node-stdio.js";
import { THREAD_LIMIT } from "./protocol.js";
import { MEBIBYTE, type Settings, type Streams, THREADS_VARIABLE } from "./settings.js";
import { checkSettings, checkWholeNumber } from "./settings.js";
import { type RunOptions, type RunResult, TextStreams } from "./text-streams.js";
import { WorkerPool } from "./worker-pool.js";

export { InvalidModuleError, InvalidOptionError } from "./errors.js";
export type { WasmSource } from "./module.js";
export type { RunOptions, RunResult } from "./text-streams.js";
export type { Span } from "./timeline.js";

export interface NodeSettings extends Settings {
  /** Folders that the program may use besides `dir`, where relative paths start. */
  otherDirs?: readonly string[] | undefined;
}

const LONGEST_TIMER = 2 ** 31 - 1;
const DEFAULT_STACK_SIZE = 128 * MEBIBYTE;
const LARGEST_STACK_SIZE = 4096 * MEBIBYTE;

/** By the size of their workers' stacks, in MiB. */
const pools = new Map<number, WorkerPool>();

export async function run(wasm: WasmSource, options: RunOptions & NodeSettings = {}): Promise<RunResult> {
  const streams = new TextStreams(options);
  return streams.finish(await launch(await readSource(wasm), options, streams));
}

/** Runs a program on the process's own stdin, stdout and stderr. Resolves to its exit status. */
export async function runWithStdio(
  wasm: Uint8Array | WebAssembly.Module,
  settings: NodeSettings = {},
): Promise<number> {
  const mayRehearse =
    !settings.onSpan && !settings.onMemory && !settings.maxMemory && !settings.interrupt?.aborted;
  const { env = visibleVariables() } = settings;
  const streams = new ProcessStreams(settings.signal);
  try {
    const status = await launch(wasm, { ...settings, env, signal: streams.signal }, streams, mayRehearse);
    await streams.flush();
    return status;
  } catch (error) {
    if (error instanceof WriteFailure) return error.report();
    throw error;
  } finally {
    streams.close();
  }
}

/** Starts a worker now, or all that tasks will use, so that they are ready when a program is compiled. */
export function warmUp(settings: Pick<Settings, "stackSize" | "threads"> = {}, hasTasks = false): void {
  const pool = poolFor(stackMebibytes(settings));
  pool.warmUp(hasTasks ? (settings.threads ?? threadsByEnvironment(pool.platform.cores)) : 1);
}

/** Whether a program's tasks can run on more than one thread here. Under Node they always can. */
export function canRunInParallel(): boolean {
  return true;
}

function stackMebibytes({ stackSize = DEFAULT_STACK_SIZE }: Settings): number {
  checkWholeNumber(stackSize, MEBIBYTE, LARGEST_STACK_SIZE, "stackSize");
  return Math.ceil(stackSize / MEBIBYTE);
}

function poolFor(stack: number): WorkerPool {
  const pool = pools.get(stack) ?? new WorkerPool(nodePlatform(stack));
  pools.set(stack, pool);
  return pool;
}

async function launch(
  wasm: Uint8Array | WebAssembly.Module,
  settings: NodeSettings,
  streams: Streams,
  mayRehearse = false,
): Promise<number> {
  checkSettings(settings);
  const stack = stackMebibytes(settings);
  const pool = poolFor(stack);
  const { threads = defaultThreads(pool.platform.cores), dir, otherDirs = [], files } = settings;
  const memoryFiles = files && new MemoryFiles(files);
  const system = memoryFiles ?? new Disk(dir === undefined ? [] : [dir, ...otherDirs]);
  const stackAdvice = `the stack holds ${stack} MiB; raise that with --stack-size (the library's stackSize)`;
  const surroundings = { streams, stackAdvice, monotonicTime: pool.platform.monotonicTime };
  const launchOf = (module: WebAssembly.Module) => new Launch(module, { ...settings, threads }, surroundings);

  // Workers start while the engine compiles, so that the first parallel loop finds its threads ready.
  if (pool.isCold) {
    const draft = await loadModule(wasm, compileForRehearsal);
    if (mayRehearse && rehearse(launchOf(draft))) return 0;
    pool.warmUp(expectedThreads(draft, threads));
  }
  pool.warmUp();
  const module = await loadModule(wasm, compileOptimized);
  pool.warmUp(expectedThreads(module, threads));
  const prepared = launchOf(module);

  // Workers do not keep the process alive; a run does.
  const keepAlive = setInterval(() => undefined, LONGEST_TIMER);
  try {
    const status = await coordinate(pool, prepared, system);
    if (files && memoryFiles) replaceContents(files, memoryFiles.contents());
    return status;
  } finally {
    clearInterval(keepAlive);
  }
}

const threadsSetting = (): string => process.env[THREADS_VARIABLE]?.trim() ?? "";

/** Nothing if the setting is wrong. As in Chapel, 0 and the two names leave the choice to the runtime. */
function threadsByEnvironment(cores: number): number | undefined {
  const setting = threadsSetting();
  if (["", "0", "MAX_LOGICAL", "MAX_PHYSICAL"].includes(setting)) return Math.min(cores, THREAD_LIMIT);
  return /^[1-9]\d*$/.test(setting) && Number(setting) <= THREAD_LIMIT ? Number(setting) : undefined;
}

function defaultThreads(cores: number): number {
  const threads = threadsByEnvironment(cores);
  if (threads !== undefined) return threads;
  throw new InvalidOptionError(
    `${THREADS_VARIABLE} must be a whole number from 1 to ${THREAD_LIMIT}, not '${threadsSetting()}'`,
  );
}
