// `chplw run`: compiles if need be, then runs the program on this process's standard streams.

import { readFileSync } from "node:fs";
import path from "node:path";
import {
  InvalidModuleError,
  InvalidOptionError,
  runWithStdio,
  warmUp,
} from "../../wasm-runtime/host/node.js";
import type { NodeSettings } from "../../wasm-runtime/host/node.js";
import { describeFileError } from "../node/file-error.js";
import { isSourceName } from "../source-name.js";
import { compileFiles, printDiagnostics, statusOf } from "./compile-files.js";
import type { CompilerFlags } from "./options.js";
import { UsageError } from "./status.js";

export interface RunFlags extends CompilerFlags {
  threads?: number;
  dir?: string[];
  maxMemory?: number;
  stackSize?: number;
  seed?: number;
  explore?: number;
  timeout?: number;
  trace?: string;
}

const EXPLORE_SECONDS = 10;
/** After Ctrl-C, how long the list of tasks and earlier output may take to get out. */
const INTERRUPT_MILLISECONDS = 2000;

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

function checkFlags({ trace, timeout, explore }: RunFlags): void {
  if (trace !== undefined && /\.(chpl|wasm)$/i.test(trace)) {
    throw new UsageError(`--trace would overwrite '${trace}'; give it a name such as trace.json`);
  }
  if (timeout !== undefined && explore === undefined) throw new UsageError("--timeout is for --explore");
}

/** A second Ctrl-C, or a reader that has stalled, ends the process the system's way. */
async function withCtrlC(action: (interrupt: AbortSignal) => Promise<number>): Promise<number> {
  const controller = new AbortController();
  let deadline: NodeJS.Timeout | undefined;
  function onSignal(): void {
    controller.abort();
    deadline = setTimeout(() => process.kill(process.pid, "SIGINT"), INTERRUPT_MILLISECONDS);
  }
  process.once("SIGINT", onSignal);
  try {
    return await action(controller.signal);
  } finally {
    process.off("SIGINT", onSignal);
    clearTimeout(deadline);
  }
}

async function execute(wasm: Uint8Array, settings: NodeSettings, flags: RunFlags): Promise<number> {
  if (flags.explore !== undefined) {
    const { explore } = await import("./explore.js");
    return explore(wasm, settings, { count: flags.explore, seconds: flags.timeout ?? EXPLORE_SECONDS });
  }
  if (flags.trace === undefined) return runWithStdio(wasm, settings);
  const { TraceFile } = await import("./trace-file.js");
  const trace = new TraceFile(flags.trace, settings.programName ?? "");
  try {
    return await runWithStdio(wasm, { ...settings, onSpan: (span) => trace.add(span) });
  } finally {
    trace.close();
  }
}

async function launch(wasm: Uint8Array, file: string, args: string[], flags: RunFlags): Promise<number> {
  const { threads, maxMemory, stackSize, seed, dir: otherDirs } = flags;
  const programName = path.parse(file).name;
  const settings = { args, threads, maxMemory, stackSize, seed, programName, dir: ".", otherDirs };
  try {
    return await withCtrlC((interrupt) => execute(wasm, { ...settings, interrupt }, flags));
  } catch (error) {
    if (error instanceof InvalidModuleError) {
      const mayBeSource = error.reason === "notWasm" && !file.endsWith(".wasm");
      const hint = mayBeSource ? ", and a Chapel source file's name must end in '.chpl'" : "";
      throw new UsageError(`cannot run '${file}': ${error.message}${hint}`);
    }
    if (error instanceof InvalidOptionError) throw new UsageError(error.message);
    throw error;
  }
}

export async function runCommand(file: string, args: string[], flags: RunFlags): Promise<number> {
  checkFlags(flags);
  if (!isSourceName(file)) return launch(readModule(file, flags), file, args, flags);

  // Threads start while we compile, or the first parallel loop would run alone for tens of milliseconds.
  warmUp(flags);
  const onTasks = (): void => warmUp(flags, true);
  const interleave = (flags.seed ?? flags.explore) !== undefined;
  const result = await compileFiles([file], flags, { emit: "wasm", interleave, onTasks });
  printDiagnostics(result);
  return result.wasm ? launch(result.wasm, file, args, flags) : statusOf(result);
}
