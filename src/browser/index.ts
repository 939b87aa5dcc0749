// The library's entry point in a browser. It compiles on the caller's thread.

import {
  type CompileResult,
  type LibraryOptions,
  buildOptionsOf,
  compileResultOf,
} from "../library-calls.js";
import { sourceOf } from "../library-calls.js";
import { buildSource } from "./build.js";

export { InvalidModuleError, InvalidOptionError } from "../../wasm-runtime/host/browser/index.js";
export {
  HaltError,
  LibraryClosedError,
  canRunInParallel,
  load,
  run,
} from "../../wasm-runtime/host/browser/index.js";
export { renderDiagnostic } from "../diagnostics/render.js";

export async function compile(
  source: string,
  options: LibraryOptions & { fileName?: string } = {},
): Promise<CompileResult> {
  return compileResultOf(await buildSource(sourceOf(source, options.fileName), buildOptionsOf(options)));
}

export function compileFile(): Promise<CompileResult> {
  return Promise.reject(new TypeError("a browser has no files for compileFile; pass the text to compile"));
}
