// Bundles the transpiled and generated modules into dist/bundle/, which is what the package ships.
// A dynamic import becomes a chunk of its own, so `check` loads no Binaryen and running a .wasm no compiler.
// The folder is flat because workers are found as `new URL("./NAME.js", import.meta.url)` from any chunk.

import { readdirSync, rmSync } from "node:fs";
import { build } from "esbuild";

const outdir = "dist/bundle";

export default async function bundle() {
  const { metafile } = await build({
    entryPoints: {
      index: "dist/src/index.js",
      cli: "dist/src/cli/main.js",
      "build-worker": "dist/src/node/build-worker.js",
      host: "dist/wasm-runtime/host/node.js",
      "node-worker": "dist/wasm-runtime/host/node-worker.js",
    },
    outdir,
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "es2022",
    packages: "external",
    external: ["#binaryen"],
    metafile: true,
    logLevel: "silent",
  });
  // Chunks are named by their content, so those of earlier builds would pile up.
  for (const name of readdirSync(outdir)) {
    if (!(`${outdir}/${name}` in metafile.outputs)) rmSync(`${outdir}/${name}`);
  }
}
