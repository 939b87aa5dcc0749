// Bundles all that runs in a browser.
//
//   dist/browser/   the library (index.js, host.js) and the playground, which share the compiler's chunks
//   dist/page/      the page that `chplw build --target web` puts around a program
//   dist/bundlers/  the compiler for a user's bundler: one script, with Binaryen inside it

import { copyFileSync, readFileSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { listFiles } from "./list-files.js";

const common = {
  bundle: true,
  platform: "browser",
  target: "es2022",
  // Names stay, for profiles and for the compiler's reports of its own faults.
  minifySyntax: true,
  minifyWhitespace: true,
  logLevel: "silent",
};

/** Supplies a module that has only a .d.ts file in the sources. */
function generated(filter, exports) {
  const name = filter.source;
  const contents = Object.entries(exports)
    .map(([key, value]) => `export const ${key} = ${JSON.stringify(value)};`)
    .join("\n");
  return {
    name,
    setup(plugin) {
      plugin.onResolve({ filter }, ({ path }) => ({ path, namespace: name }));
      plugin.onLoad({ filter, namespace: name }, () => ({ contents }));
    },
  };
}

async function script(entry) {
  const { outputFiles } = await build({ ...common, entryPoints: [entry], write: false });
  return outputFiles[0].text;
}

export async function workerTextPlugin() {
  const workerText = await script("dist/wasm-runtime/host/browser/worker.js");
  return generated(/\/worker-text\.js$/, { workerText });
}

const browserBinaryen = {
  name: "binaryen",
  setup: (plugin) =>
    plugin.onResolve({ filter: /^#binaryen$/ }, () => ({ path: resolve("dist/generated/binaryen.js") })),
};

/** A site is copied to other places, so it carries the licences of the packages bundled into it. */
function licenses(inputs) {
  const folders = new Set(
    inputs.flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []),
  );
  const texts = [...folders].sort().map((folder) => {
    const file = readdirSync(folder).find((name) => /^licen[sc]e/i.test(name));
    return `==== ${folder.replace(/.*node_modules\//, "")}\n\n${readFileSync(`${folder}/${file}`, "utf8")}`;
  });
  return [readFileSync("NOTICE", "utf8"), readFileSync("LICENSE", "utf8"), ...texts].join("\n");
}

/** Removes what earlier builds left, since chunks are named by their content. */
async function site(outdir, { copies, kept = [], ...options }) {
  const { metafile } = await build({ ...common, ...options, outdir, format: "esm", metafile: true });
  for (const file of copies) copyFileSync(file, `${outdir}/${basename(file)}`);
  const current = [...Object.keys(metafile.outputs), ...copies, ...kept].map((file) => basename(file));
  for (const name of readdirSync(outdir)) if (!current.includes(name)) rmSync(`${outdir}/${name}`);
  writeFileSync(`${outdir}/licenses.txt`, licenses(Object.keys(metafile.inputs)));
}

/** Binaryen and wabt name these in branches that only Node takes. */
const absent = (...names) => Object.fromEntries(names.map((name) => [name, "./scripts/build/absent.js"]));
const NODE_MODULES = ["node:module", "fs", "path"];

/**
 * With default settings, Vite splits no worker's code, and neither esbuild nor Vite's development server takes a
 * file along that a package names by URL. So this script has no chunks, and needs no file but the host's.
 */
function forBundlers(binaryFile) {
  const binaryText = gzipSync(readFileSync(binaryFile)).toString("base64");
  const embedded = {
    name: "embedded",
    setup(plugin) {
      plugin.onResolve({ filter: /\/binaryen-binary\.js$/ }, () => ({
        path: resolve("dist/src/browser/binaryen-embedded.js"),
      }));
      plugin.onResolve({ filter: /\/host\/browser\/index\.js$/ }, () => ({
        path: "../browser/host.js",
        external: true,
      }));
    },
  };
  return site("dist/bundlers", {
    entryPoints: { index: "dist/src/browser/index.js" },
    // The library never writes a module as text, which is wabt's job.
    alias: absent(...NODE_MODULES, "wabt"),
    define: { "import.meta.url": '"file:///"' },
    plugins: [embedded, browserBinaryen, generated(/\/binaryen-text\.js$/, { binaryText })],
    copies: [],
  });
}

export default async function browser() {
  const host = await workerTextPlugin();
  const examples = listFiles("src/playground/examples").map((file) => readFileSync(file, "utf8"));
  const isolationWorker = { "isolation-worker": "dist/src/browser/isolation-worker.js" };
  const binaryFile = "dist/browser/binaryen.wasm";

  await Promise.all([
    site("dist/browser", {
      entryPoints: {
        index: "dist/src/browser/index.js",
        host: "dist/wasm-runtime/host/browser/index.js",
        playground: "dist/src/playground/main.js",
        "compiler-worker": "dist/src/playground/compiler-worker.js",
        ...isolationWorker,
      },
      splitting: true,
      alias: absent(...NODE_MODULES),
      define: { BINARYEN_SIZE: String(statSync(binaryFile).size) },
      plugins: [host, browserBinaryen, generated(/\/example-texts\.js$/, { exampleTexts: examples })],
      copies: ["src/playground/index.html", "src/playground/playground.css"],
      kept: [binaryFile],
    }),
    forBundlers(binaryFile),
    site("dist/page", {
      entryPoints: { page: "dist/src/browser/page/main.js", ...isolationWorker },
      plugins: [host],
      copies: ["src/browser/page/index.html"],
    }),
  ]);
}
