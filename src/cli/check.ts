// `chplw check`: diagnostics only.

import { compileFiles, printDiagnostics, statusOf } from "./compile-files.js";
import type { CompilerFlags } from "./options.js";
import { print } from "./output.js";

export interface CheckFlags extends CompilerFlags {
  json?: boolean;
}

export async function checkCommand(files: readonly string[], flags: CheckFlags): Promise<number> {
  const result = await compileFiles(files, flags, { emit: "check" });
  if (flags.json) print(`${JSON.stringify(result.diagnostics, null, 2)}\n`);
  else printDiagnostics(result);
  return statusOf(result);
}
