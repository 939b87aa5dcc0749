// Runs a bundle with the bytecode that is kept in a file beside it. A short command would otherwise spend much of
// its time in having V8 parse and compile it.

import { accessSync, constants, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { Script } from "node:vm";

/** The form in which scripts/build/bundle.js writes it. */
type Wrapper = (module: { exports: object }, require: NodeJS.Require, filename: string) => void;

export interface CachedScript<Exports> {
  readonly exports: Exports;
  /** Writes the bytecode, if there was none that fits. Only the functions that have run have any. */
  keepBytecode(): void;
}

function readCache(file: string): Buffer | undefined {
  try {
    return readFileSync(file);
  } catch {
    return undefined;
  }
}

/** The folder may be read-only, and another process may be reading the file. */
function writeCache(file: string, script: Script): void {
  const draft = `${file}.${process.pid}`;
  try {
    accessSync(path.dirname(file), constants.W_OK);
    writeFileSync(draft, script.createCachedData());
    renameSync(draft, file);
  } catch {
    rmSync(draft, { force: true });
  }
}

export function runCached<Exports>(filename: string): CachedScript<Exports> {
  const cacheFile = `${filename.replace(/\.cjs$/, "")}-${process.version}-${process.arch}.cache`;
  const script = new Script(readFileSync(filename, "utf8"), { filename, cachedData: readCache(cacheFile) });
  const module = { exports: {} };
  (script.runInThisContext() as Wrapper)(module, createRequire(filename), filename);
  // V8 refuses bytecode that was made under other flags.
  const isPlain = process.execArgv.length === 0 && !process.env.NODE_OPTIONS;
  let isMissing = isPlain && script.cachedDataRejected !== false;
  return {
    exports: module.exports as Exports,
    keepBytecode() {
      if (isMissing) writeCache(cacheFile, script);
      isMissing = false;
    },
  };
}
