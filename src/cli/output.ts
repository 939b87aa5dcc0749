// Where the commands' results go: standard output, or a file that is replaced whole or not at all.

import {
  fstatSync,
  mkdirSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
  type Stats,
} from "node:fs";
import { describeFileError } from "../node/file-error.js";
import { UsageError, WRONG_CALL } from "./status.js";

function onStdoutError(error: NodeJS.ErrnoException): void {
  // A reader such as `head` may leave early; that is no fault.
  if (error.code === "EPIPE") return;
  process.stderr.write(`chplw: error: cannot write the output: ${describeFileError(error)}\n`);
  process.exit(WRONG_CALL);
}

export function print(content: string | Uint8Array): void {
  if (!process.stdout.listeners("error").includes(onStdoutError)) process.stdout.on("error", onStdoutError);
  process.stdout.write(content);
}

export function printNote(text: string): void {
  process.stderr.write(`chplw: note: ${text}\n`);
}

function replaceFile(file: string, content: string | Uint8Array, mode: number): void {
  const temporary = `${file}.${process.pid}.tmp`;
  try {
    writeFileSync(temporary, content, { mode });
    renameSync(temporary, file);
  } finally {
    rmSync(temporary, { force: true });
  }
}

/** True of /dev/stdout, which may lead to a log that the shell is appending to. */
function isStandardOutput({ dev, ino }: Stats): boolean {
  const stdout = fstatSync(1);
  return ino !== 0 && ino === stdout.ino && dev === stdout.dev;
}

export function writeOutputFile(file: string, content: string | Uint8Array, mode = 0o666): void {
  try {
    const existing = statSync(file, { throwIfNoEntry: false });
    if (existing && isStandardOutput(existing)) return print(content);
    // Renaming over a link or a device would replace it, not write to it.
    if (existing && !existing.isFile()) writeFileSync(file, content);
    else replaceFile(existing ? realpathSync(file) : file, content, mode);
  } catch (error) {
    throw new UsageError(`cannot write '${file}': ${describeFileError(error)}`);
  }
}

export function makeFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw new UsageError(`cannot write '${folder}': ${describeFileError(error)}`);
  }
}
