// A command that runs a module with none of our host: node:wasi, and @emnapi/wasi-threads if it has threads.
//
//   node other-host.js MODULE.wasm '{"env": {...}, "preopens": {...}}'

import { readFileSync } from "node:fs";
import { WASI } from "node:wasi";
import { Worker, isMainThread, parentPort, workerData } from "node:worker_threads";
import { ThreadMessageHandler, WASIThreads } from "@emnapi/wasi-threads";

const options = workerData ?? JSON.parse(process.argv[3]);
const wasi = new WASI({ version: "preview1", ...options });

function instantiate(module, memory, threads) {
  const imports = { env: { memory }, ...wasi.getImportObject(), ...threads.getImportObject() };
  return new WebAssembly.Instance(module, imports);
}

function startWithThreads(module) {
  const onCreateWorker = () => new Worker(new URL(import.meta.url), { workerData: options });
  const threads = new WASIThreads({ wasi, onCreateWorker, waitThreadStart: 20_000 });
  const memory = new WebAssembly.Memory({ initial: 4096, maximum: 4096, shared: true });
  const instance = instantiate(module, memory, threads);
  threads.setup(instance, module, memory);
  process.exitCode = wasi.start(instance);
}

function serveThread() {
  const postMessage = (message) => parentPort.postMessage(message);
  const handler = new ThreadMessageHandler({
    postMessage,
    onLoad({ wasmModule: module, wasmMemory: memory }) {
      const threads = new WASIThreads({ wasi, childThread: true, postMessage });
      return { module, instance: threads.initialize(instantiate(module, memory, threads), module, memory) };
    },
  });
  parentPort.on("message", (data) => handler.handle({ data }));
}

if (isMainThread) {
  const module = new WebAssembly.Module(readFileSync(process.argv[2]));
  if (WebAssembly.Module.imports(module).some(({ kind }) => kind === "memory")) startWithThreads(module);
  else process.exitCode = wasi.start(new WebAssembly.Instance(module, wasi.getImportObject()));
} else {
  serveThread();
}
