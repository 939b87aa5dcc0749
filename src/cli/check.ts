// `chplw check`: diagnostics only.

import type { JobResult } from "../node/build-job.js";
import { DiagnosticsError, printDiagnostics, statusOf } from "./compile-files.js";
import { print } from "./output.js";
import { type ProgramFlags, compileProgram, programsFor } from "./programs.js";

export interface CheckFlags extends ProgramFlags {
  json?: boolean;
}

export async function checkCommand(files: readonly string[], flags: CheckFlags): Promise<number> {
  const results: JobResult[] = [];
  try {
    for (const program of await programsFor(files, flags)) {
      results.push(await compileProgram(program, { emit: "check" }));
    }
  } catch (error) {
    if (!(error instanceof DiagnosticsError)) throw error;
    results.push(error.result);
  }
  const diagnostics = results.flatMap((result) => result.diagnostics);
  if (flags.json) print(`${JSON.stringify(diagnostics, null, 2)}\n`);
  else results.forEach(printDiagnostics);
  return Math.max(...results.map(statusOf));
}
