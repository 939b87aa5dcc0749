// Bundles the transpiled and generated modules into dist/bundle/, which is what Node runs.
// A dynamic import becomes a chunk of its own, so `check` loads no Binaryen and running a .wasm no compiler.
// The folder is flat because workers are found as `new URL("./NAME.js", import.meta.url)` from any chunk.

import { mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";

const outdir = "dist/bundle";
const common = {
  outdir,
  bundle: true,
  platform: "node",
  target: "es2022",
  metafile: true,
  logLevel: "silent",
};

/**
 * Has `require` load Node's own modules and our CommonJS packages. `import` would scan each package's text
 * and run every lazy getter of each built-in module, which together take half as long as starting Node.
 */
const requireExternals = {
  name: "require-externals",
  setup(plugin) {
    plugin.onResolve({ filter: /^[^.]/ }, ({ path, kind, namespace }) => {
      if (kind === "entry-point") return undefined;
      const isRequired = kind === "import-statement" && namespace === "file" && path !== "#binaryen";
      return isRequired ? { path, namespace: "required" } : { path, external: true };
    });
    plugin.onLoad({ filter: /./, namespace: "required" }, ({ path }) => ({
      contents: `module.exports = require(${JSON.stringify(path)});`,
    }));
  },
};

const libraryData = `${outdir}/library.txt`;

const libraryReader = `import { readFileSync } from "node:fs";
  const data = readFileSync(new URL("./library.txt", import.meta.url));
  function textsAt(bounds) {
    const textAt = (list, key) => (Array.isArray(list[key]) ? data.toString("utf8", ...list[key]) : list[key]);
    return new Proxy(bounds, { get: textAt });
  }
  const tableOf = (json) => new Map(JSON.parse(json).map(([name, bounds]) => [name, textsAt(bounds)]));`;

/**
 * Moves the packed trees of the Chapel library into a data file, from which each is decoded when asked for.
 * As megabytes of string literals they would all be scanned at every start.
 */
const libraryAsData = {
  name: "library-as-data",
  setup(plugin) {
    plugin.onLoad({ filter: /library\.generated\.js$/ }, async ({ path }) => {
      const texts = [];
      let end = 0;
      const boundsOf = (text) => (texts.push(text), [end, (end += Buffer.byteLength(text))]);
      const tables = Object.entries(await import(pathToFileURL(path).href)).map(([name, table]) => {
        const json = JSON.stringify(Array.from(table, ([module, packed]) => [module, packed.map(boundsOf)]));
        return `export const ${name} = tableOf(${JSON.stringify(json)});`;
      });
      mkdirSync(outdir, { recursive: true });
      writeFileSync(libraryData, texts.join(""));
      return { contents: [libraryReader, ...tables].join("\n") };
    });
  },
};

const externalCompiler = {
  name: "external-compiler",
  setup: (plugin) =>
    plugin.onResolve({ filter: /\/node\/build\.js$/ }, () => ({ path: "./compiler.js", external: true })),
};

/** Takes Commander in, and puts off its child_process, which brings in Node's whole network stack. */
const leanCommander = {
  name: "lean-commander",
  setup(plugin) {
    const folder = "node_modules/commander";
    plugin.onResolve({ filter: /^commander$/ }, () => ({ path: resolve(folder, "index.js") }));
    plugin.onLoad({ filter: /commander.lib.command\.js$/ }, ({ path }) => {
      const lazy = "new Proxy({}, { get: (_, name) => require('node:child_process')[name] })";
      const script = readFileSync(path, "utf8").replace("require('node:child_process')", lazy);
      return { contents: `/*! ${readFileSync(`${folder}/LICENSE`, "utf8")} */\n${script}` };
    });
  },
};

export default async function bundle() {
  const results = await Promise.all([
    build({
      ...common,
      entryPoints: {
        index: "dist/src/index.js",
        compiler: "dist/src/node/build.js",
        "build-worker": "dist/src/node/build-worker.js",
        host: "dist/wasm-runtime/host/node.js",
      },
      splitting: true,
      format: "esm",
      plugins: [requireExternals, libraryAsData],
      banner: {
        js: 'import { createRequire as requireFrom } from "node:module";\nconst require = requireFrom(import.meta.url);',
      },
    }),
    // One CommonJS file each, so that a short run and a worker never start Node's ES module loader.
    build({
      ...common,
      entryPoints: { cli: "dist/src/cli/main.js", "node-worker": "dist/wasm-runtime/host/node-worker.js" },
      packages: "external",
      plugins: [externalCompiler, leanCommander],
      format: "cjs",
      outExtension: { ".js": ".cjs" },
      define: { "import.meta.url": "__filename" },
    }),
  ]);
  // Chunks are named by their content, so those of earlier builds would pile up.
  const current = [libraryData, ...results.flatMap(({ metafile }) => Object.keys(metafile.outputs))];
  for (const name of readdirSync(outdir))
    if (!current.includes(`${outdir}/${name}`)) rmSync(`${outdir}/${name}`);
}
