// Turns each TypeScript file into a JavaScript file at the same path under dist/, with a source map.
// Tests and later build steps import these single modules. Types are checked by `tsc`, not here.

import { existsSync, rmSync } from "node:fs";
import { build } from "esbuild";
import { listFiles } from "./list-files.js";

const roots = ["src", "wasm-runtime/host"];

/** Otherwise an import of a deleted or renamed file would go on working until the next full build. */
function removeOrphans() {
  for (const map of roots.flatMap((root) => listFiles(`dist/${root}`))) {
    const stem = /^dist\/(.*)\.js\.map$/.exec(map)?.[1];
    if (stem === undefined || existsSync(`${stem}.ts`)) continue;
    rmSync(map);
    rmSync(`dist/${stem}.js`, { force: true });
  }
}

export default async function transpile() {
  removeOrphans();
  await build({
    entryPoints: roots.flatMap(listFiles).filter((file) => file.endsWith(".ts") && !file.endsWith(".d.ts")),
    outbase: ".",
    outdir: "dist",
    format: "esm",
    target: "es2022",
    sourcemap: true,
    sourcesContent: false,
    logLevel: "silent",
  });
}
