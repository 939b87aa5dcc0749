// What the checks of the installed package share: running npm, and packing this repository.

import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

export function command(cwd, file, ...args) {
  return execFileSync(file, args, {
    cwd,
    encoding: "utf8",
    stdio: ["ignore", "pipe", "pipe"],
    timeout: 600_000,
  });
}

/** On Windows `npm` is a batch file, which only a shell starts. `npm run` tells us its script. */
export function npm(cwd, ...args) {
  const script = process.env.npm_execpath;
  return script ? command(cwd, process.execPath, script, ...args) : command(cwd, "npm", ...args);
}

/** Gives the tarball's path. */
export const pack = (folder) =>
  join(folder, npm(root, "pack", "--pack-destination", folder).trim().split(/\r?\n/).at(-1));
