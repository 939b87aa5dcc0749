// What the launcher loads: it runs the command line's bundle from its bytecode.

import { createRequire } from "node:module";
import { runCached } from "../node/cached-script.js";
import type * as Cli from "./main.js";
import { SUCCESS } from "./status.js";

export async function main(args: readonly string[]): Promise<number> {
  const cli = runCached<typeof Cli>(createRequire(import.meta.url).resolve("#cli"));
  const status = await cli.exports.main(args);
  if (status === SUCCESS) cli.keepBytecode();
  return status;
}
