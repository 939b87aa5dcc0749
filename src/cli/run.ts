// `chplw run`: compiles if need be, then runs the program on this process's standard streams.

import { readFileSync } from "node:fs";
import path from "node:path";
import { ForeignModuleError, runWithStdio } from "../../wasm-runtime/host/node.js";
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

export async function runCommand(file: string, args: string[], flags: RunFlags): Promise<number> {
  const options = { args, threads: flags.threads, programName: path.parse(file).name };
  if (file.endsWith(".chpl")) {
    const result = await compileFiles([file], flags, { emit: "wasm" });
    printDiagnostics(result);
    return result.wasm ? runWithStdio(result.wasm, options) : statusOf(result);
  }
  try {
    return await runWithStdio(readModule(file, flags), options);
  } catch (error) {
    if (error instanceof ForeignModuleError) throw new UsageError(`cannot run '${file}': ${error.message}`);
    throw error;
  }
}
