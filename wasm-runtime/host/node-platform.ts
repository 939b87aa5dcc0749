// Node's workers, timers and compiler settings, in the shape that the shared host code asks for.

import { createRequire } from "node:module";
import { availableParallelism } from "node:os";
import type { TransferListItem } from "node:worker_threads";
import { withEngineFlags } from "./node-v8.js";
import { portsOf } from "./parcel.js";
import type { Platform } from "./worker-pool.js";

/** For the modules that take milliseconds to load, and that a short program can do without. */
const load = createRequire(import.meta.url);

/** Chapel calls use the engine's stack. Only the part that is used costs memory. */
export const nodePlatform = (stackSizeMb: number): Platform => ({
  cores: availableParallelism(),
  reusesWorkers: true,

  startWorker(events) {
    const { Worker } = load("node:worker_threads") as typeof import("node:worker_threads");
    const worker = new Worker(load.resolve("#node-worker"), {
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
 * entered once would stay slow.
 */
export function compileOptimized(bytes: Uint8Array<ArrayBuffer>): WebAssembly.Module {
  return withEngineFlags("optimizedWasm", () => new WebAssembly.Module(bytes));
}
