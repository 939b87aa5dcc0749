// Runs trials in this process, whose workers stay warm from one to the next.

import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { compileOptimized } from "../../../wasm-runtime/host/node-platform.js";
import { run } from "../../../wasm-runtime/host/node.js";
import { type Engine, runTrial } from "../../bench/trial.js";

export interface EngineSettings {
  /** All of the program's standard input, asked for only if it reads. */
  readInput(): Promise<Uint8Array>;
  readonly signal?: AbortSignal | undefined;
}

/** A watched run leaves its memory here, and the collector does not know how large that is. */
function collectGarbage(): void {
  setFlagsFromString("--expose-gc");
  (runInNewContext("globalThis.gc") as (() => void) | undefined)?.();
  setFlagsFromString("--no-expose-gc");
}

export function nodeEngine({ readInput, signal }: EngineSettings): Engine {
  return {
    name: `Node ${process.versions.node}`,
    async load(wasm) {
      const start = performance.now();
      const module = compileOptimized(new Uint8Array(wasm));
      return {
        seconds: (performance.now() - start) / 1000,
        async run(trial) {
          const outcome = await runTrial(
            (options) => run(module, { ...options, dir: ".", signal }),
            readInput,
            trial,
          );
          if (trial.watched) collectGarbage();
          return outcome;
        },
      };
    },
    close: async () => undefined,
  };
}
