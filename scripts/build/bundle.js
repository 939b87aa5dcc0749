// Bundles the transpiled and generated modules into dist/bundle/, which is what Node runs.
// The compiler is a file of its own, so that running a .wasm does not load it.

import { execFileSync } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";

const outdir = "dist/bundle";
/** A program that takes the compiler down most of its usual paths. */
const WARM_UP = "scripts/build/sample.chpl";
const common = {
  outdir,
  bundle: true,
  platform: "node",
  target: "es2022",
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

const libraryReader = `import { openSync, readSync } from "node:fs";
  const data = openSync(require.resolve("./library.txt"));
  function textsAt(starts) {
    function textAt(_, key) {
      const bytes = Buffer.allocUnsafe(starts[+key + 1] - starts[key]);
      readSync(data, bytes, 0, bytes.length, starts[key]);
      return bytes.toString();
    }
    return new Proxy([], { get: textAt });
  }
  const tableOf = (json) => new Map(JSON.parse(json).map(([name, starts]) => [name, textsAt(starts)]));`;

/**
 * Moves the packed texts of the Chapel library into a data file, from which each is read when asked for.
 * As megabytes of string literals they would all be loaded at every start.
 */
const libraryAsData = {
  name: "library-as-data",
  setup(plugin) {
    const texts = [];
    let end = 0;
    const startsOf = (packed) => [
      end,
      ...packed.map((text) => (texts.push(text), (end += Buffer.byteLength(text)))),
    ];
    plugin.onLoad({ filter: /library\.generated\.js$/ }, async ({ path }) => {
      const tables = Object.entries(await import(pathToFileURL(path).href)).map(([name, table]) => {
        const json = JSON.stringify(Array.from(table, ([module, packed]) => [module, startsOf(packed)]));
        return `export const ${name} = tableOf(${JSON.stringify(json)});`;
      });
      return { contents: [libraryReader, ...tables].join("\n") };
    });
    plugin.onEnd(() => writeFileSync(libraryData, texts.join("")));
  },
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

const commonJs = {
  ...common,
  format: "cjs",
  outExtension: { ".js": ".cjs" },
  define: { "import.meta.url": "__filename" },
};

export default async function bundle() {
  // The bytecode that is kept beside the compiler must go with it.
  rmSync(outdir, { recursive: true, force: true });
  await Promise.all([
    build({
      ...common,
      entryPoints: {
        index: "dist/src/index.js",
        "build-worker": "dist/src/node/build-worker.js",
        host: "dist/wasm-runtime/host/node.js",
      },
      splitting: true,
      format: "esm",
      plugins: [requireExternals],
      banner: {
        js: 'import { createRequire as requireFrom } from "node:module";\nconst require = requireFrom(import.meta.url);',
      },
    }),
    // One CommonJS file each, so that a short run and a worker never start Node's ES module loader.
    build({
      ...commonJs,
      entryPoints: { cli: "dist/src/cli/main.js", "node-worker": "dist/wasm-runtime/host/node-worker.js" },
      packages: "external",
      plugins: [leanCommander],
      supported: { "dynamic-import": false },
    }),
    // In the form that src/node/compiler.ts runs.
    build({
      ...commonJs,
      entryPoints: { compiler: "dist/src/node/build-job.js" },
      external: ["wabt"],
      plugins: [libraryAsData],
      supported: { "dynamic-import": false },
      banner: { js: '(function (module, require, __filename) { "use strict";' },
      footer: { js: "})" },
    }),
  ]);
  // One build, in a process like any later one, leaves the bytecode.
  execFileSync(process.execPath, ["bin/chplw.js", "build", "-o", "-", WARM_UP], {
    stdio: ["ignore", "ignore", "inherit"],
  });
}
