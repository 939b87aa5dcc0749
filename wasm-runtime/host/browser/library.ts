// Loads a library in a browser.

import type { Library } from "../calls/api.js";
import {
  type AnyExports,
  type AnyLoadOptions,
  type Connection,
  type Listener,
  openLibrary,
} from "../calls/library.js";
import { connectShared } from "../calls/shared.js";
import { signaturesOf } from "../calls/signatures.js";
import type { FileSystem } from "../files/file-system.js";
import type { Launch } from "../launch.js";
import { type WasmSource, loadModule, readSource } from "../module.js";
import type { Stream } from "../output-ring.js";
import type { LoneCommand } from "./lone-protocol.js";
import { runAlone } from "./lone-run.js";
import { browserPlatform } from "./platform.js";
import { canRunInParallel, prepare } from "./settings.js";

/** Resolves once the library's modules are initialized. */
export async function load<Exports = AnyExports>(
  wasm: WasmSource,
  options: AnyLoadOptions = {},
): Promise<Library<Exports>> {
  const module = await loadModule(await readSource(wasm), (bytes) => WebAssembly.compile(bytes), "library");
  const signatures = signaturesOf(module);
  const unfinished = { stdout: "", stderr: "" };

  /** The console takes whole lines. */
  function print(stream: Stream, text: string): void {
    const lines = (unfinished[stream] + text).split("\n");
    unfinished[stream] = lines.pop() ?? "";
    if (lines.length > 0) console[stream === "stdout" ? "log" : "error"](lines.join("\n"));
  }

  return openLibrary(signatures, options, {
    connect(settings, streams, onEvent) {
      const { system, launchOf, keepFiles } = prepare(settings, streams);
      function onEnd(): void {
        keepFiles();
        for (const stream of ["stdout", "stderr"] as const) if (unfinished[stream]) print(stream, "\n");
      }
      const listener = { signatures, onEvent, onEnd };
      return canRunInParallel()
        ? connectShared(browserPlatform(), launchOf(module), system, listener)
        : connectAlone(launchOf(module), system, listener);
    },
    print,
  });
}

function connectAlone(launch: Launch, system: FileSystem, listener: Listener): Connection {
  let worker: Worker | undefined;
  return {
    send: (command) => worker?.postMessage({ kind: "command", command } satisfies LoneCommand),
    ended: runAlone(launch, system, { ...listener, onStart: (started) => (worker = started) }).finally(
      listener.onEnd,
    ),
  };
}
