// `chplw build`: writes the module, its text form or its IR.

import { isSourceName, stemOf } from "../source-name.js";
import { compileFiles, printDiagnostics, statusOf } from "./compile-files.js";
import type { CompilerFlags } from "./options.js";
import { print, writeOutputFile } from "./output.js";
import { UsageError } from "./status.js";

export interface BuildFlags extends CompilerFlags {
  output?: string;
  target: "threads" | "wasi" | "web";
  emit: "wasm" | "wat" | "ir";
}

const STANDARD_OUTPUT = "-";

function defaultOutput(name: string, { emit, target }: BuildFlags): string {
  if (emit !== "wasm") return STANDARD_OUTPUT;
  return target === "web" ? `${name}-web` : `${name}.wasm`;
}

export async function buildCommand(
  files: readonly [string, ...string[]],
  flags: BuildFlags,
): Promise<number> {
  const name = flags.mainModule ?? stemOf(files[0]);
  const output = flags.output ?? defaultOutput(name, flags);
  const isSite = flags.target === "web" && flags.emit === "wasm";
  if (isSourceName(output)) throw new UsageError(`-o names the source file '${output}'; choose another name`);
  if (isSite && output === STANDARD_OUTPUT) throw new UsageError("--target web needs a folder for -o");

  const target = flags.target === "wasi" ? "wasi" : "threads";
  const result = await compileFiles(files, flags, { emit: flags.emit, target });
  printDiagnostics(result);
  const content = flags.emit === "wasm" ? result.wasm : result.text;
  if (isSite && result.wasm) {
    const { programSite, writeSite } = await import("./site.js");
    writeSite(output, programSite(name, result.wasm));
  } else if (content !== undefined) {
    if (output === STANDARD_OUTPUT) print(content);
    else writeOutputFile(output, content);
  }
  return statusOf(result);
}
