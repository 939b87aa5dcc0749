// Runs one command to its end. Nothing else of ours runs meanwhile.

import { spawnSync } from "node:child_process";
import { closeSync, openSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

const TIMEOUT_SECONDS = 120;
const HERE = fileURLToPath(new URL(".", import.meta.url));

export const ROOT = path.join(HERE, "../..");
export const CHPLW = path.join(ROOT, "bin/chplw.js");

export const kernelFile = (name) => path.join(HERE, "kernels", name);
export const childScript = (name) => path.join(HERE, "children", name);

/** Gives its output and wall time, and throws if it fails. `input` names a file for standard input. */
export function execute([program, ...args], { env, cwd, input } = {}) {
  const stdin = input ? openSync(input) : "ignore";
  const start = performance.now();
  const { status, signal, stdout, stderr, error } = spawnSync(program, args, {
    // Extra certificates slow every start of Node, which would flatter the ratios to `node -e 0`.
    env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined, ...env },
    cwd,
    stdio: [stdin, "pipe", "pipe"],
    encoding: "utf8",
    timeout: TIMEOUT_SECONDS * 1000,
    killSignal: "SIGKILL",
  });
  const seconds = (performance.now() - start) / 1000;
  if (input) closeSync(stdin);
  if (error?.code === "ETIMEDOUT") throw new Error(`still running after ${TIMEOUT_SECONDS} s`);
  if (error) throw error;
  if (status !== 0) throw new Error(stderr.trim().split("\n")[0] || `ended with ${signal ?? status}`);
  return { stdout, stderr, seconds };
}

/** The `name value` lines that a kernel prints, as numbers. */
export function figuresIn(text) {
  const lines = [...text.matchAll(/^(\w+) (\S+)$/gm)];
  return Object.fromEntries(lines.map(([, name, value]) => [name, Number(value)]));
}

export const flagsFor = (size) => Object.entries(size).map(([name, value]) => `--${name}=${value}`);
