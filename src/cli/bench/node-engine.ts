// Runs trials in this process, whose workers stay warm from one to the next.

import { compileOptimized } from "../../../wasm-runtime/host/node-platform.js";
import { collectGarbage } from "../../../wasm-runtime/host/node-v8.js";
import { run } from "../../../wasm-runtime/host/node.js";
import { type Engine, runTrial } from "../../bench/trial.js";

export interface EngineSettings {
  /** All of the program's standard input, asked for only if it reads. */
  readInput(): Promise<Uint8Array>;
  readonly signal?: AbortSignal | undefined;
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
          // A watched run leaves its memory on this thread.
          if (trial.watched) collectGarbage();
          return outcome;
        },
      };
    },
    close: async () => undefined,
  };
}
