// What a command is to compile: the files that it was given, or else the Mason project's program or examples.

import path from "node:path";
import type { JobResult } from "../node/build-job.js";
import { stemOf } from "../source-name.js";
import { type Compilation, compileFiles, printNotes } from "./compile-files.js";
import { findManifest } from "./mason/find.js";
import type { Project } from "./mason/project.js";
import { type CompilerFlags, mergeFlags } from "./options.js";
import { UsageError } from "./status.js";

export interface ProgramFlags extends CompilerFlags {
  /** True for all of them. */
  example?: string | true;
}

export interface Program {
  readonly name: string;
  readonly files: readonly [string, ...string[]];
  readonly flags: CompilerFlags;
  /** Where a project keeps what is built. */
  readonly outputFolder?: string;
  /** An example's `execopts`. */
  readonly args?: readonly string[];
}

export type Programs = readonly [Program, ...Program[]];

/** The project that holds the folder, if any. Its code and the TOML library are loaded only then. */
export async function projectAround(folder: string): Promise<Project | undefined> {
  const manifest = findManifest(folder);
  return manifest === undefined ? undefined : new (await import("./mason/project.js")).Project(manifest);
}

export async function currentProject(): Promise<Project> {
  const project = await projectAround(".");
  if (project) return project;
  throw new UsageError("no file was named, and there is no Mason.toml in this folder or above it");
}

async function choosePrograms(
  files: readonly string[],
  flags: ProgramFlags,
  toRun: boolean,
): Promise<Programs> {
  const [first, ...others] = files;
  if (first === undefined) {
    const project = await currentProject();
    return flags.example === undefined
      ? [project.program(flags, toRun)]
      : project.examples(flags.example, flags);
  }
  if (flags.example !== undefined) throw new UsageError("--example is for a project; name no file with it");
  return [{ name: flags.mainModule ?? stemOf(first), files: [first, ...others], flags }];
}

export async function programsFor(
  files: readonly string[],
  flags: ProgramFlags,
  { toRun = false } = {},
): Promise<Programs> {
  const programs = await choosePrograms(files, flags, toRun);
  printNotes(programs.map((program) => program.flags).reduce(mergeFlags));
  return programs;
}

/** A file that was named outright is compiled as part of the project around it only if it lacks a module. */
export async function compileProgram({ files, flags }: Program, settings: Compilation): Promise<JobResult> {
  const result = await compileFiles(files, flags, settings);
  if (flags.packages?.length || !result.diagnostics.some(({ code }) => code === "no-module")) return result;
  const project = await projectAround(path.dirname(files[0]));
  if (!project) return result;
  printNotes(project.flags);
  return compileFiles(files, mergeFlags(project.flags, flags), settings);
}
