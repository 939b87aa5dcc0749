// `chplw FILE.chpl -o NAME`: stands in for chpl. It writes NAME.wasm, and an executable NAME that runs it.

import { statSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { isSourceName } from "../source-name.js";
import { checkCommand } from "./check.js";
import { printDiagnostics, statusOf, withoutMissingFolders } from "./compile-files.js";
import type { CompilerFlags } from "./options.js";
import { writeOutputFile } from "./output.js";
import { compileProgram, programsFor } from "./programs.js";
import { UsageError } from "./status.js";

export interface ChplFlags extends CompilerFlags {
  output?: string;
  codegen?: boolean;
}

/** It has no `require` or `import` statement, since a package.json above it decides which would work. */
function executableScript(): string {
  const root = path.dirname(createRequire(import.meta.url).resolve("chapel-wasm/package.json"));
  const launcher = pathToFileURL(path.join(root, "bin", "chplw.js"));
  return `#!/usr/bin/env node
// Written by chplw. Runs the .wasm file that has this file's name.
const chplw = new URL(${JSON.stringify(launcher)});
import("node:fs").then(({ existsSync, realpathSync }) => {
  process.argv.splice(2, 0, "run", realpathSync(process.argv[1]) + ".wasm");
  if (existsSync(chplw)) return import(chplw);
  console.error("error: chplw is no longer at " + chplw + "; build this program again");
  process.exitCode = 2;
});
`;
}

export async function chplCommand(files: readonly string[], given: ChplFlags): Promise<number> {
  const flags = withoutMissingFolders(given);
  if (flags.codegen === false) return checkCommand(files, flags);
  const [program] = await programsFor(files, flags);
  const name = flags.output?.replace(/\.wasm$/, "") ?? program.name;
  if (isSourceName(name)) throw new UsageError(`-o names the source file '${name}'; choose another name`);
  const existing = statSync(name, { throwIfNoEntry: false });
  if (existing?.isDirectory())
    throw new UsageError(`cannot write '${name}': it is a folder; choose a name with -o`);

  const result = await compileProgram(program, { emit: "wasm" });
  printDiagnostics(result);
  // `-o /dev/null` asks for no output.
  if (result.wasm && !existing?.isCharacterDevice()) {
    writeOutputFile(`${name}.wasm`, result.wasm);
    // It comes last, since make takes its time for the whole build's.
    writeOutputFile(name, executableScript(), 0o777);
    if (process.platform === "win32") writeOutputFile(`${name}.cmd`, '@node "%~dpn0" %*\r\n');
  }
  return statusOf(result);
}
