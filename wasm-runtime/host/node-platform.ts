// Node's workers, timers and compiler settings, in the shape that the shared host code asks for.

import { availableParallelism } from "node:os";
import { setFlagsFromString } from "node:v8";
import { type TransferListItem, Worker } from "node:worker_threads";
import { portsOf } from "./protocol.js";
import type { Platform } from "./worker-pool.js";

/**
 * All on by default. Turning off the first turns off the last two as well, and they do not come back with
 * it: other modules would stay unoptimized, and new workers could not use Node's code cache.
 */
const TIERING_FLAGS = ["liftoff", "wasm-lazy-compilation", "wasm-tier-up", "wasm-dynamic-tiering"];

/** Chapel calls use the engine's stack. Only the part that is used costs memory. */
export const nodePlatform = (stackSizeMb: number): Platform => ({
  cores: availableParallelism(),
  reusesWorkers: true,

  startWorker(events) {
    const worker = new Worker(new URL("./node-worker.js", import.meta.url), {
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
      terminate: () => void worker.terminate(),
    };
  },

  later(milliseconds, action) {
    const timer = setTimeout(action, milliseconds).unref();
    return () => clearTimeout(timer);
  },

  monotonicTime: () => process.hrtime.bigint(),
});

/**
 * Compiles with the optimizing tier alone: V8 never swaps code under a running function, so a hot loop
 * entered once would stay slow. The flags are the whole process's, so they are undone at once,
 * and left alone if the user has set any.
 */
export function compileOptimized(bytes: Uint8Array<ArrayBuffer>): WebAssembly.Module {
  if (process.execArgv.some((option) => /liftoff|wasm.(lazy|tier|dynamic)/.test(option))) {
    return new WebAssembly.Module(bytes);
  }
  for (const flag of TIERING_FLAGS) setFlagsFromString(`--no-${flag}`);
  try {
    return new WebAssembly.Module(bytes);
  } finally {
    for (const flag of TIERING_FLAGS) setFlagsFromString(`--${flag}`);
  }
}
