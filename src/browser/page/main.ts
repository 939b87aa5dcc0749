// The script of the page that `chplw build --target web` writes: runs program.wasm and shows its output.

import { ISOLATION_ADVICE, canRunInParallel, run } from "../../../wasm-runtime/host/browser/index.js";
import { messageOf } from "../../../wasm-runtime/host/errors.js";
import { THREADS_VARIABLE } from "../../../wasm-runtime/host/settings.js";
import { elementById } from "../elements.js";
import { gainIsolation } from "../isolation.js";
import { OutputView } from "../output-view.js";

/** Other sites add these to links, and the program would refuse them as unknown flags. */
const TRACKING_PARAMETER = /^(utm_\w+|fbclid|gclid|msclkid)$/;

const status = elementById("status");
const stopButton = elementById("stop", HTMLButtonElement);
const output = new OutputView(elementById("output"), document.documentElement);

function argsOf(query: URLSearchParams): string[] {
  // URLSearchParams gives "" for both "?name" and "?name=", and only the first sets a bool.
  const bare = new Set(location.search.slice(1).split("&"));
  return [...query]
    .filter(([name]) => name !== THREADS_VARIABLE && !TRACKING_PARAMETER.test(name))
    .map(([name, value]) => (value === "" && bare.has(name) ? `--${name}` : `--${name}=${value}`));
}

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
  const { exitCode } = await run(wasm, {
    args: argsOf(query),
    threads: query.has(THREADS_VARIABLE) ? Number(query.get(THREADS_VARIABLE)) : undefined,
    programName: document.title,
    interrupt: stopper.signal,
    gather: false,
    onStdout: (text) => output.add("stdout", text),
    onStderr: (text) => output.add("stderr", text),
  });
  return exitCode;
}

const exitCode = await runProgram().catch((error: unknown) => {
  output.add("stderr", `error: ${messageOf(error)}\n`);
  return 2;
});
output.paint();
stopButton.hidden = true;
status.textContent = exitCode === 0 ? "Finished" : `Ended with status ${exitCode}`;
document.body.dataset.exitCode = String(exitCode);
