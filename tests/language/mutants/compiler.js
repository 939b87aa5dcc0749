// Compiles mutants in a worker, so that a hang or a flood of memory can be caught.

import { Worker } from "node:worker_threads";

const PATIENCE_MS = 60_000;
const resourceLimits = { stackSizeMb: 256, maxOldGenerationSizeMb: 1024, maxYoungGenerationSizeMb: 192 };

export class MutantCompiler {
  #worker;

  /**
   * Gives `{ stage, fault }`: how far the text got, and what went wrong in the compiler itself, if anything.
   * A correct program stops after the verifier unless `emits`.
   */
  async compile(text, { emits = true, fast = false } = {}) {
    const worker = (this.#worker ??= new Worker(new URL("worker.js", import.meta.url), { resourceLimits }));
    let timer;
    const outcome = await new Promise((resolve) => {
      timer = setTimeout(() => resolve({ fault: "it hangs", isLost: true }), PATIENCE_MS);
      worker
        .once("message", resolve)
        .once("error", (error) => resolve({ fault: String(error), isLost: true }));
      worker.postMessage({ text, emits, fast });
    });
    clearTimeout(timer);
    worker.removeAllListeners("message").removeAllListeners("error");
    if (outcome.isLost) await this.close();
    return outcome;
  }

  async close() {
    await this.#worker?.terminate();
    this.#worker = undefined;
  }
}
