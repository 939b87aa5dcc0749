// The library's entry point under Node. A wrong program never throws; a wrong call does.

import type { CompileOptions } from "./compile.js";
import type { Diagnostic } from "./diagnostics/diagnostic.js";
import type { BuildJob } from "./node/build-job.js";
import { buildProgram } from "./node/build.js";

export { InvalidModuleError, InvalidOptionError, run } from "../wasm-runtime/host/node.js";
export type { RunOptions, RunResult } from "../wasm-runtime/host/node.js";
export type { CompileOptions } from "./compile.js";
export type { Diagnostic, Location, Note } from "./diagnostics/diagnostic.js";
export { renderDiagnostic } from "./diagnostics/render.js";

export interface CompileResult {
  /** Absent if any diagnostic is an error. */
  wasm?: Uint8Array;
  diagnostics: Diagnostic[];
}

function requireString(value: unknown, what: string): void {
  if (typeof value !== "string") throw new TypeError(`${what} must be a string, not ${typeof value}`);
}

async function compileInput(input: BuildJob["input"], options: CompileOptions): Promise<CompileResult> {
  const { fast = false, configs = {} } = options;
  for (const [name, value] of Object.entries(configs)) requireString(value, `the value of config '${name}'`);
  const { wasm, diagnostics } = await buildProgram({ input, options: { emit: "wasm", fast, configs } });
  return wasm ? { wasm, diagnostics } : { diagnostics };
}

/** Compiles source text. It reads no files, so the program can use only its own and the standard modules. */
export async function compile(
  source: string,
  options: CompileOptions & { fileName?: string } = {},
): Promise<CompileResult> {
  const { fileName = "main.chpl" } = options;
  requireString(source, "the source");
  requireString(fileName, "fileName");
  // Reading a file as "utf8" leaves its byte order mark in the string.
  return compileInput({ file: fileName, text: source.replace(/^\ufeff/, "") }, options);
}

/** Compiles a file, and the modules beside it that it uses. */
export async function compileFile(path: string, options: CompileOptions = {}): Promise<CompileResult> {
  requireString(path, "the path");
  return compileInput({ files: [path] }, options);
}
