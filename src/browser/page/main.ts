// The script of the page that `chplw build --target web` writes: runs program.wasm and shows its output.

import { ISOLATION_ADVICE, canRunInParallel, run } from "../../../wasm-runtime/host/browser/index.js";
import { messageOf } from "../../../wasm-runtime/host/errors.js";
import type { FileContents } from "../../../wasm-runtime/host/files/memory.js";
import { THREADS_VARIABLE } from "../../../wasm-runtime/host/settings.js";
import { elementById } from "../elements.js";
import { showFiles } from "../files-view.js";
import { gainIsolation } from "../isolation.js";
import { OutputView } from "../output-view.js";
import { flagsOf, unknownFlag } from "./query.js";

const WRONG_CALL = 2;

const status = elementById("status");
const stopButton = elementById("stop", HTMLButtonElement);
const output = new OutputView(elementById("output"), document.documentElement);

async function fetchProgram(): Promise<Uint8Array> {
  if (location.protocol === "file:") throw new Error("this page must be opened through a web server");
  const response = await fetch("program.wasm", { cache: "no-cache" });
  if (!response.ok) throw new Error(`cannot load program.wasm: status ${response.status}`);
  return new Uint8Array(await response.arrayBuffer());
}

async function runProgram(): Promise<number> {
  await gainIsolation();
  if (!canRunInParallel()) elementById("advice").textContent = ISOLATION_ADVICE;
  const wasm = await fetchProgram();
  const query = new URLSearchParams(location.search);
  const stopper = new AbortController();
  stopButton.onclick = () => stopper.abort();
  stopButton.hidden = false;
  status.textContent = "Running";
  const flags = flagsOf(location.search);
  const ignored: string[] = [];
  // Links gain parameters on their way. Only the program knows which are its own, and it says so before it starts.
  for (;;) {
    const files: FileContents = new Map();
    const { exitCode } = await run(wasm, {
      args: flags.filter((flag) => !ignored.includes(flag)),
      threads: query.has(THREADS_VARIABLE) ? Number(query.get(THREADS_VARIABLE)) : undefined,
      programName: document.title,
      interrupt: stopper.signal,
      files,
      gather: false,
      onStdout: (text) => output.add("stdout", text),
      onStderr: (text) => output.add("stderr", text),
    });
    const unknown = exitCode === WRONG_CALL ? unknownFlag(flags, output.text) : undefined;
    if (unknown === undefined || ignored.includes(unknown)) {
      output.paint();
      showFiles(elementById("files"), files);
      return exitCode;
    }
    ignored.push(unknown);
    output.clear();
    const names = ignored.map((flag) => flag.slice(2)).join(", ");
    elementById("ignored").textContent =
      `Ignored in the address, since the program has no such config: ${names}`;
  }
}

const exitCode = await runProgram().catch((error: unknown) => {
  output.add("stderr", `error: ${messageOf(error)}\n`);
  return WRONG_CALL;
});
output.paint();
if (exitCode !== 0 && output.lastError !== undefined) output.reveal(output.lastError);
stopButton.hidden = true;
status.textContent = exitCode === 0 ? "Finished" : `Ended with status ${exitCode}`;
document.body.dataset.exitCode = String(exitCode);
