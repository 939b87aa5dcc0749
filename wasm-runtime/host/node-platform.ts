// Node's workers, timers and compiler settings, in the shape that the shared host code asks for.

import { availableParallelism } from "node:os";
import { setFlagsFromString } from "node:v8";
import { type TransferListItem, Worker } from "node:worker_threads";
import { portsOf } from "./protocol.js";
import type { Platform } from "./worker-pool.js";

/** Chapel calls use the engine's stack. Only the part that is used costs memory. */
const STACK_MEGABYTES = 128;

export const nodePlatform: Platform = {
  cores: availableParallelism(),

  startWorker(events) {
    const worker = new Worker(new URL("./node-worker.js", import.meta.url), {
      // The caller's flags and preloads are not for our script, and some would stop it from starting.
      execArgv: [],
      env: {},
      // Otherwise Node opens the process's own streams to forward the worker's.
      stdout: true,
      stderr: true,
      resourceLimits: { stackSizeMb: STACK_MEGABYTES },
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
};

/**
 * Compiles with the optimizing tier alone: V8 never swaps code under a running function, so a hot loop
 * entered once would stay slow. The flags are the whole process's, so they are undone at once.
 */
export function compileOptimized(bytes: Uint8Array<ArrayBuffer>): WebAssembly.Module {
  const flags = ["liftoff", "wasm-lazy-compilation"].filter((flag) => !isSetByUser(flag));
  for (const flag of flags) setFlagsFromString(`--no-${flag}`);
  try {
    return new WebAssembly.Module(bytes);
  } finally {
    for (const flag of flags) setFlagsFromString(`--${flag}`);
  }
}

function isSetByUser(flag: string): boolean {
  return process.execArgv.some((option) => option.replaceAll("_", "-").includes(flag));
}
