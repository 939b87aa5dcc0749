// Node's workers, timers and compiler settings, in the shape that the shared host code asks for.

import { createRequire } from "node:module";
import { availableParallelism } from "node:os";
import type { TransferListItem } from "node:worker_threads";
import { withEngineFlags } from "./node-v8.js";
import { portsOf } from "./parcel.js";
import type { Platform } from "./worker-pool.js";

/** For the modules that take milliseconds to load, and that a short program can do without. */
const load = createRequire(import.meta.url);

const LONGEST_TIMER = 2 ** 31 - 1;

/** Only in a library's own script, which has no file beside it. Set by scripts/build/loader.js. */
declare const NODE_WORKER_TEXT: string | undefined;
const workerText = typeof NODE_WORKER_TEXT === "string" ? NODE_WORKER_TEXT : undefined;

export const monotonicTime = (): bigint => process.hrtime.bigint();

/** Chapel calls use the engine's stack. Only the part that is used costs memory. */
export const nodePlatform = (stackSizeMb: number): Platform => ({
  cores: availableParallelism(),
  reusesWorkers: true,

  startWorker(events) {
    const { Worker } = load("node:worker_threads") as typeof import("node:worker_threads");
    const worker = new Worker(workerText ?? load.resolve("#node-worker"), {
      eval: workerText !== undefined,
      // The caller's flags and preloads are not for our script, and some would stop it from starting.
      execArgv: [],
      env: {},
      // Otherwise Node opens the process's own streams to forward the worker's.
      stdout: true,
      stderr: true,
      resourceLimits: { stackSizeMb },
    });
    worker.on("message", events.onReport);
    worker.on("error", events.onFailure);
    worker.on("exit", () => events.onFailure(new Error("its worker stopped")));
    worker.unref();
    return {
      send: (job) => worker.postMessage(job, portsOf(job) as unknown as TransferListItem[]),
      terminate: () => worker.terminate(),
    };
  },

  later(milliseconds, action) {
    const timer = setTimeout(action, milliseconds).unref();
    return () => clearTimeout(timer);
  },

  monotonicTime,
});

/** Workers do not keep the process alive. This timer does, until it is cleared or `unref` is called. */
export const keepProcessAlive = (): NodeJS.Timeout => setInterval(() => undefined, LONGEST_TIMER);

/**
 * Compiles with the optimizing tier alone: V8 never swaps code under a running function, so a hot loop
 * entered once would stay slow.
 */
export function compileOptimized(bytes: Uint8Array<ArrayBuffer>): WebAssembly.Module {
  return withEngineFlags("optimizedWasm", () => new WebAssembly.Module(bytes));
}
