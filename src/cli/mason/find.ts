// Finds a project from any folder inside it.

import { existsSync } from "node:fs";
import path from "node:path";

export const MANIFEST = "Mason.toml";

/** The nearest manifest in the folder or above it, relative to the working directory. */
export function findManifest(folder: string): string | undefined {
  const absolute = path.resolve(folder);
  const file = path.join(absolute, MANIFEST);
  if (existsSync(file)) return path.relative(".", file);
  return path.dirname(absolute) === absolute ? undefined : findManifest(path.dirname(absolute));
}
