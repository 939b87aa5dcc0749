// From a command line's files and flags to a finished compilation, and its diagnostics to the terminal.

import { existsSync, statSync } from "node:fs";
import path from "node:path";
import type { BuildOptions } from "../compile.js";
import { renderDiagnostic } from "../diagnostics/render.js";
import type { JobResult } from "../node/build-job.js";
import { UNREADABLE_FILE } from "../node/source-files.js";
import { isSourceName } from "../source-name.js";
import type { CompilerFlags } from "./options.js";
import { FAILURE, SUCCESS, UsageError, WRONG_CALL } from "./status.js";

export interface Compilation extends Pick<
  BuildOptions,
  "emit" | "verify" | "target" | "interleave" | "probes" | "onTasks"
> {
  /** Where relative names start; the working directory by default. */
  directory?: string;
}

export function isFolder(name: string): boolean {
  return existsSync(name) && statSync(name).isDirectory();
}

export async function compileFiles(
  files: readonly string[],
  { fast, set: configs, moduleDir: moduleFolders = [], mainModule }: CompilerFlags,
  { directory = ".", ...settings }: Compilation,
): Promise<JobResult> {
  const stray = files.find((file) => !isSourceName(file));
  if (stray !== undefined) throw new UsageError(`'${stray}' is not a Chapel source file (.chpl)`);
  const missing = moduleFolders.find((folder) => !isFolder(path.resolve(directory, folder)));
  if (missing !== undefined) throw new UsageError(`-M names '${missing}', which is not a folder`);

  const { buildProgram } = await import("../node/build.js");
  return buildProgram({
    input: { files, moduleFolders, directory },
    options: { ...settings, fast, configs, mainModule },
  });
}

export function printDiagnostics({ diagnostics, texts }: JobResult): void {
  for (const diagnostic of diagnostics) {
    // A file that cannot be read has no line to point at.
    if (diagnostic.code === UNREADABLE_FILE) process.stderr.write(`chplw: error: ${diagnostic.message}\n`);
    else process.stderr.write(renderDiagnostic(diagnostic, (file) => texts.get(file)));
  }
}

export function statusOf({ diagnostics }: JobResult): number {
  if (diagnostics.some(({ code }) => code === UNREADABLE_FILE)) return WRONG_CALL;
  return diagnostics.some(({ severity }) => severity === "error") ? FAILURE : SUCCESS;
}
