// Writes to dist/loader/ what `chplw build --library` copies into every library's script and declarations.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { workerTextPlugin } from "./browser.js";

const common = { bundle: true, target: "es2022", minify: true, write: false, logLevel: "silent" };
/** Node's own modules can be required from any file, so any will do. */
const ANY_FILE = { "import.meta.url": "process.execPath" };

const textOf = async (options) => (await build({ ...common, ...options })).outputFiles[0].text;

/** A user's bundler must not see them. `builtIn` comes from src/library-build/loader.ts. */
const hiddenBuiltIns = {
  name: "hidden-built-ins",
  setup(plugin) {
    plugin.onResolve({ filter: /^node:/ }, ({ path }) => ({ path, namespace: "built-in" }));
    plugin.onLoad({ filter: /./, namespace: "built-in" }, ({ path }) => ({
      contents: `module.exports = builtIn(${JSON.stringify(path)});`,
    }));
  },
};

export default async function loader() {
  const nodeWorker = await textOf({
    entryPoints: ["dist/wasm-runtime/host/node-worker.js"],
    platform: "node",
    define: ANY_FILE,
  });
  const host = await textOf({
    entryPoints: ["dist/wasm-runtime/host/embedded.js"],
    globalName: "host",
    define: { ...ANY_FILE, NODE_WORKER_TEXT: JSON.stringify(nodeWorker) },
    plugins: [hiddenBuiltIns, await workerTextPlugin()],
  });
  mkdirSync("dist/loader", { recursive: true });
  writeFileSync(
    "dist/loader/host.js",
    `/*! The host of chapel-wasm, under the Apache License 2.0. */\n${host}`,
  );
  const api = readFileSync("wasm-runtime/host/calls/api.ts", "utf8");
  writeFileSync("dist/loader/api.d.ts", api.replace(/^\/\/.*\n\s*/, ""));
}
