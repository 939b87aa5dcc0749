// Writes the package's type declarations to dist/types/. Checking the types is `npm run typecheck`'s job.

import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export default async function declarations() {
  const tsc = fileURLToPath(import.meta.resolve("typescript/bin/tsc"));
  const emit = ["--noEmit", "false", "--declaration", "--emitDeclarationOnly", "--noCheck"];
  execFileSync(process.execPath, [tsc, ...emit, "--rootDir", ".", "--outDir", "dist/types"], {
    stdio: "inherit",
  });
}
