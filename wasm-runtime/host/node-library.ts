// Loads a library under Node.

import type { Library } from "./calls/api.js";
import { type AnyExports, type AnyLoadOptions, openLibrary } from "./calls/library.js";
import { connectShared } from "./calls/shared.js";
import { signaturesOf } from "./calls/signatures.js";
import { type WasmSource, loadModule, readSource } from "./module.js";
import { Collector } from "./node-collector.js";
import { compileOptimized, keepProcessAlive, nodePlatform } from "./node-platform.js";
import { prepare, stackMebibytes } from "./node-settings.js";

let collector: Collector | undefined;

/** Resolves once the library's modules are initialized. */
export async function load<Exports = AnyExports>(
  wasm: WasmSource,
  options: AnyLoadOptions = {},
): Promise<Library<Exports>> {
  const module = await loadModule(await readSource(wasm), compileOptimized, "library");
  const signatures = signaturesOf(module);
  (collector ??= new Collector()).collectIfDue();
  let keepAlive: NodeJS.Timeout | undefined;

  return openLibrary(signatures, options, {
    connect(settings, streams, onEvent) {
      const { system, launchOf, keepFiles } = prepare(settings, streams);
      const platform = nodePlatform(stackMebibytes(settings));
      function onEnd(): void {
        clearInterval(keepAlive);
        keepFiles();
        collector?.noteEnd();
      }
      return connectShared(platform, launchOf(module), system, { signatures, onEvent, onEnd });
    },
    print: (stream, text) => void process[stream].write(text),
    setBusy: (isBusy) => void (isBusy ? (keepAlive ??= keepProcessAlive()).ref() : keepAlive?.unref()),
  });
}
