// `chplw build`: writes the module, its text form, its IR, or a library.

import { existsSync } from "node:fs";
import path from "node:path";
import { isSourceName } from "../source-name.js";
import { checkCommand } from "./check.js";
import { printDiagnostics, statusOf } from "./compile-files.js";
import { makeFolder, print, writeOutputFile } from "./output.js";
import { type Program, type ProgramFlags, compileProgram, programsFor } from "./programs.js";
import { SUCCESS, UsageError } from "./status.js";

export interface BuildFlags extends ProgramFlags {
  codegen?: boolean;
  library?: boolean;
  stopAfter?: string;
  output?: string;
  target: "threads" | "wasi" | "web";
  emit: "wasm" | "wat" | "ir";
}

const STANDARD_OUTPUT = "-";

function defaultOutput({ name, outputFolder = "" }: Program, { emit, target }: BuildFlags): string {
  if (emit !== "wasm") return STANDARD_OUTPUT;
  return path.join(outputFolder, target === "web" ? `${name}-web` : `${name}.wasm`);
}

async function checkStopAfter(pass: string, { emit }: BuildFlags): Promise<void> {
  if (emit !== "ir") throw new UsageError("--stop-after is for --emit ir");
  const names = (await import("../node/compiler.js")).passNames();
  if (!names.includes(pass)) throw new UsageError(`there is no pass '${pass}'; they are ${names.join(", ")}`);
}

async function buildLibrary(program: Program, flags: BuildFlags): Promise<number> {
  const folder = flags.output ?? program.outputFolder ?? ".";
  if (folder === STANDARD_OUTPUT || isSourceName(folder))
    throw new UsageError("--library needs a folder for -o");
  const result = await compileProgram(program, { emit: "wasm", library: true });
  printDiagnostics(result);
  if (!result.wasm) return statusOf(result);
  const { isGenerated, libraryFiles } = await import("../node/library-files.js");
  const { script, declarations } = libraryFiles(program.files[0], result.wasm, result);
  const stem = path.join(folder, program.name);
  const foreign = [`${stem}.js`, `${stem}.d.ts`].find((file) => existsSync(file) && !isGenerated(file));
  if (foreign) throw new UsageError(`'${foreign}' was not written by chplw; choose another folder with -o`);
  makeFolder(folder);
  writeOutputFile(`${stem}.wasm`, result.wasm);
  writeOutputFile(`${stem}.js`, script);
  writeOutputFile(`${stem}.d.ts`, declarations);
  return statusOf(result);
}

async function buildOne(program: Program, flags: BuildFlags): Promise<number> {
  const { emit, library, stopAfter } = flags;
  if (library && flags.target !== "threads")
    throw new UsageError("--library takes no --target: it runs under Node and in pages");
  if (library && emit === "wasm") return buildLibrary(program, flags);
  const output = flags.output ?? defaultOutput(program, flags);
  const isSite = flags.target === "web" && flags.emit === "wasm";
  if (isSourceName(output)) throw new UsageError(`-o names the source file '${output}'; choose another name`);
  if (isSite && output === STANDARD_OUTPUT) throw new UsageError("--target web needs a folder for -o");

  const target = flags.target === "wasi" ? "wasi" : "threads";
  const result = await compileProgram(program, { emit, target, stopAfter, library });
  printDiagnostics(result);
  const content = flags.emit === "wasm" ? result.wasm : result.text;
  if (isSite && result.wasm) {
    const { programSite, writeSite } = await import("./site.js");
    writeSite(output, programSite(program.name, result.wasm));
  } else if (content !== undefined && output === STANDARD_OUTPUT) {
    print(content);
  } else if (content !== undefined) {
    if (flags.output === undefined && program.outputFolder) makeFolder(program.outputFolder);
    writeOutputFile(output, content);
  }
  return statusOf(result);
}

export async function buildCommand(files: readonly string[], flags: BuildFlags): Promise<number> {
  if (flags.codegen === false) return checkCommand(files, flags);
  if (flags.stopAfter !== undefined) await checkStopAfter(flags.stopAfter, flags);
  const programs = await programsFor(files, flags);
  if (programs.length > 1 && flags.output !== undefined) {
    throw new UsageError("-o names one file, and there are several examples; choose one with --example NAME");
  }
  let status = SUCCESS;
  for (const program of programs) status = Math.max(status, await buildOne(program, flags));
  return status;
}
