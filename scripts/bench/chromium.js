// Runs kernels in Chromium as a visitor's first run: nothing is warm.

import { readFileSync } from "node:fs";
import { browserEngine } from "../../dist/src/cli/bench/browser-engine.js";
import { figuresIn, flagsFor } from "./processes.js";

export const NO_INPUT = { readInput: async () => new Uint8Array() };

export function figuresOf({ exitCode, stdout, stderr }) {
  if (exitCode !== 0) throw new Error(stderr.trim().split("\n")[0]);
  return figuresIn(stdout);
}

/** The engine would reuse the optimized code of bytes that it has seen, so each copy ends in a section of its own. */
function freshCopy(wasm, serial) {
  const name = Buffer.from(String(serial));
  return Buffer.concat([wasm, Buffer.of(0, name.length + 1, name.length), name]);
}

export class Chromium {
  #copies = 0;

  static async open() {
    return Object.assign(new Chromium(), { engine: await browserEngine(NO_INPUT) });
  }

  contestant(file) {
    return async (size) => {
      const program = await this.engine.load(freshCopy(readFileSync(file), this.#copies++));
      return figuresOf(await program.run({ args: flagsFor(size), threads: 1, programName: "kernel" }));
    };
  }
}
