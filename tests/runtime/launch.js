// Starts other-host.js on a module.

import { spawn } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const HOST = fileURLToPath(new URL("other-host.js", import.meta.url));
/** Node 20 crashes if it collects garbage during a fast call of node:wasi, which a grown memory provokes. */
const FLAGS = ["--no-warnings", "--no-turbo-fast-api-calls"];

/** Gives `use` a new folder, and removes it afterwards. */
export async function withFolder(use) {
  const folder = mkdtempSync(join(tmpdir(), "chplw-runtime-"));
  try {
    return await use(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** `onStdout` gets all the output so far, and the program's standard input. */
export function runElsewhere(wasm, { threads = 1, preopens, onStdout } = {}) {
  return withFolder(async (folder) => {
    const file = join(folder, "program.wasm");
    writeFileSync(file, wasm);
    const options = JSON.stringify({ env: { CHPL_RT_NUM_THREADS_PER_LOCALE: `${threads}` }, preopens });
    const child = spawn(process.execPath, [...FLAGS, HOST, file, options], { timeout: 60_000 });
    let [stdout, stderr] = ["", ""];
    child.stdout.on("data", (text) => {
      stdout += text;
      onStdout?.(stdout, child.stdin);
    });
    child.stderr.on("data", (text) => (stderr += text));
    const exitCode = await new Promise((resolve) => child.on("close", resolve));
    return { exitCode, stdout, stderr };
  });
}
