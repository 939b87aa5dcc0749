// `chplw run`: compiles if need be, then runs the program on this process's standard streams.

import { readFileSync } from "node:fs";
import path from "node:path";
import {
  InvalidModuleError,
  InvalidOptionError,
  runWithStdio,
  warmUp,
} from "../../wasm-runtime/host/node.js";
import { describeFileError } from "../node/file-error.js";
import { compileFiles, printDiagnostics, statusOf } from "./compile-files.js";
import type { CompilerFlags } from "./options.js";
import { UsageError } from "./status.js";

export interface RunFlags extends CompilerFlags {
  threads?: number;
}

function readModule(file: string, { set, moduleDir, mainModule }: RunFlags): Uint8Array {
  if (set ?? moduleDir ?? mainModule) {
    throw new UsageError(
      `-s, -M and --main-module are for compiling, and '${file}' is already built; ` +
        "to set a config, put --name=value after the file",
    );
  }
  try {
    return readFileSync(file);
  } catch (error) {
    throw new UsageError(`cannot read '${file}': ${describeFileError(error)}`);
  }
}

async function launch(
  wasm: Uint8Array,
  file: string,
  args: string[],
  { threads }: RunFlags,
): Promise<number> {
  try {
    return await runWithStdio(wasm, { args, threads, programName: path.parse(file).name });
  } catch (error) {
    if (error instanceof InvalidModuleError) throw new UsageError(`cannot run '${file}': ${error.message}`);
    if (error instanceof InvalidOptionError) throw new UsageError(error.message);
    throw error;
  }
}

export async function runCommand(file: string, args: string[], flags: RunFlags): Promise<number> {
  if (!file.endsWith(".chpl")) return launch(readModule(file, flags), file, args, flags);

  // The program's first thread starts while we compile.
  warmUp();
  const result = await compileFiles([file], flags, { emit: "wasm" });
  printDiagnostics(result);
  return result.wasm ? launch(result.wasm, file, args, flags) : statusOf(result);
}
