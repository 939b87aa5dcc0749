// The one directory walk that the build steps share.

import { readdirSync, statSync } from "node:fs";

/** The file itself, or every file below the folder, sorted. Nothing for a path that is absent. */
export function listFiles(path) {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) return [];
  if (!stats.isDirectory()) return [path];
  return readdirSync(path)
    .sort()
    .flatMap((name) => listFiles(`${path}/${name}`));
}
