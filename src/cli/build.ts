// `chplw build`: writes the module, its text form or its IR.

import path from "node:path";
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

function defaultOutput(file: string, { emit, mainModule }: BuildFlags): string {
  return emit === "wasm" ? `${mainModule ?? path.basename(file, ".chpl")}.wasm` : STANDARD_OUTPUT;
}

export async function buildCommand(
  files: readonly [string, ...string[]],
  flags: BuildFlags,
): Promise<number> {
  if (flags.target !== "threads") {
    throw new UsageError(
      `--target ${flags.target} is not supported yet; the only target so far is 'threads'`,
    );
  }
  const output = flags.output ?? defaultOutput(files[0], flags);
  if (output.endsWith(".chpl"))
    throw new UsageError(`-o names the source file '${output}'; choose another name`);

  const result = await compileFiles(files, flags, { emit: flags.emit });
  printDiagnostics(result);
  const content = flags.emit === "wasm" ? result.wasm : result.text;
  if (content !== undefined) {
    if (output === STANDARD_OUTPUT) print(content);
    else writeOutputFile(output, content);
  }
  return statusOf(result);
}
