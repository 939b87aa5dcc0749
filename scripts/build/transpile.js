// Turns each TypeScript file into a JavaScript file at the same path under dist/, with a source map.
// Tests and later build steps import these single modules. Types are checked by `tsc`, not here.

import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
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

/** An untouched file keeps its time, which lets the steps that read it be skipped. */
function writeIfChanged(path, text) {
  if (existsSync(path) && readFileSync(path, "utf8") === text) return;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

/** Sources name the package, for its types; built code loads the copy that binaryen.js has split. */
function useSplitBinaryen(script) {
  return script.replace(/(from |import\()"binaryen"/g, '$1"#binaryen"');
}

export default async function transpile() {
  removeOrphans();
  const { outputFiles } = await build({
    entryPoints: roots.flatMap(listFiles).filter((file) => file.endsWith(".ts") && !file.endsWith(".d.ts")),
    outbase: ".",
    outdir: "dist",
    format: "esm",
    target: "es2022",
    sourcemap: true,
    sourcesContent: false,
    logLevel: "silent",
    write: false,
  });
  for (const { path, text } of outputFiles) writeIfChanged(path, useSplitBinaryen(text));
}
