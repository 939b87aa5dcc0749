// Installs the packed package beside Vite, webpack and esbuild, builds a project with each at its default settings,
// and drives the results in Chromium.
//
//   node scripts/check-bundlers.js [--tarball FILE] [CHECK...]      all checks by default

import assert from "node:assert/strict";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { chromium } from "playwright-core";
import { executablePath, serve } from "../tests/browser/chromium.js";
import { npm, pack, root } from "./packing.js";

const BUNDLERS = ["vite@8", "vite7@npm:vite@7", "webpack@5", "esbuild"];
const TIMEOUT_MS = 120_000;

const scratch = realpathSync(mkdtempSync(join(tmpdir(), "chplw-bundlers-")));
const locate = createRequire(join(scratch, "package.json")).resolve;
const installed = (name) => import(pathToFileURL(locate(name)).href);

const STATS = `extern proc progress(done: real): void;
export proc scale(ref xs: [] real, factor: real) { xs *= factor; progress(1.0); return here.maxTaskPar; }
`;

/** Compiles and runs a program, and calls the library, off the page's thread. */
const workerScript = (library) => `import { compile, run } from "chapel-wasm";
  import { scaled } from "./scaled.js";
  import { load } from "${library}";
  compile("writeln(+ reduce [i in 1..9] i);")
    .then(async ({ wasm }) => postMessage([(await run(wasm)).stdout.trim(), await scaled(load)]))
    .catch((error) => postMessage([String(error)]));`;

const pageScript = (library, worker) => `import { canRunInParallel } from "chapel-wasm/host";
  import { scaled } from "./scaled.js";
  import { load } from "${library}";
  const fromWorker = new Promise((resolve) => (new Worker(${worker}).onmessage = ({ data }) => resolve(data)));
  Promise.all([canRunInParallel(), scaled(load), fromWorker])
    .then((results) => results.flat().join("; "), String)
    .then((text) => (document.body.innerHTML = "<output>" + text + "</output>"));`;

const SCALED = `export async function scaled(load) {
    const library = await load({ threads: 2, imports: { progress() {} } });
    const xs = library.allocate(Float64Array, 2).fill(3);
    return xs.length + " on " + (await library.exports.scale(xs, 2)) + ": " + xs;
  }`;

function project(name, { library = "./stats.js", worker, page, more = {} }) {
  const folder = join(scratch, name);
  const files = {
    "src/stats.chpl": STATS,
    "src/scaled.js": SCALED,
    "src/worker.js": workerScript(library),
    "src/index.js": pageScript(
      library,
      worker ?? 'new URL("./worker.js", import.meta.url), { type: "module" }',
    ),
    [page.file]: `<!doctype html><link rel="icon" href="data:,"><body><script ${page.script}></script>`,
    ...more,
  };
  for (const [file, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), text);
  }
  if (library.endsWith(".js")) {
    npm(
      scratch,
      "exec",
      "--no",
      "--",
      "chplw",
      "build",
      "--library",
      "-o",
      `${name}/src`,
      `${name}/src/stats.chpl`,
    );
  }
  return folder;
}

let browser;

async function inPage(url, action) {
  const page = await browser.newPage();
  page.setDefaultTimeout(TIMEOUT_MS);
  const failure = new Promise((_, reject) => page.on("pageerror", reject));
  try {
    await Promise.race([failure, page.goto(url).then(() => action(page))]);
  } finally {
    await page.close();
  }
}

const expectResults = (url, isolated) =>
  inPage(url, async (page) => {
    const scaled = `2 on ${isolated ? 2 : 1}: 6,6`;
    assert.equal(await page.textContent("output"), `${isolated}; ${scaled}; 45; ${scaled}`);
  });

async function withServer(starting, action) {
  const server = await starting;
  try {
    if (server.listen) await server.listen();
    await action(server.resolvedUrls.local[0]);
  } finally {
    await server.close();
  }
}

const LOOPBACK = { host: "127.0.0.1", port: 0 };
const viteSettings = (root) => ({ root, logLevel: "error", server: LOOPBACK, preview: LOOPBACK });

async function checkVite(name, hasPlugin) {
  const vite = await installed(name);
  const config =
    'import chapel from "chapel-wasm/vite"; export default { plugins: [chapel({ declarations: true })] };';
  const folder = project(`${name}-${hasPlugin ? "plugin" : "plain"}`, {
    page: { file: "index.html", script: 'type="module" src="/src/index.js"' },
    ...(hasPlugin && { library: "./stats.chpl", more: { "vite.config.js": config } }),
  });
  // The projects share one node_modules, where Vite would keep one cache for them all.
  const settings = { ...viteSettings(folder), cacheDir: join(folder, "cache") };
  await vite.build(settings);
  await withServer(vite.preview(settings), (url) => expectResults(url, hasPlugin));
  await withServer(vite.createServer({ ...settings, logLevel: "silent" }), async (url) => {
    await expectResults(url, hasPlugin);
    if (!hasPlugin) return;
    assert.match(readFileSync(join(folder, "src/stats.chpl.d.ts"), "utf8"), /scale\(xs: Float64Array/);
    await inPage(url, async (page) => {
      await page.waitForSelector("output");
      writeFileSync(join(folder, "src/stats.chpl"), STATS.replace("*= factor", "*= fctor"));
      const overlay = page.locator("vite-error-overlay");
      assert.match(await overlay.locator(".message-body").textContent(), /'fctor' is not declared/);
      assert.match(await overlay.locator(".file").textContent(), /stats\.chpl:2:\d+/);
    });
  });
}

async function expectSite(folder) {
  for (const isolated of [true, false])
    await expectResults(await serve(join(folder, "dist"), { isolated }), isolated);
}

const checks = {
  vite7: () => checkVite("vite7", false),
  "vite7-plugin": () => checkVite("vite7", true),
  vite: () => checkVite("vite", false),
  "vite-plugin": () => checkVite("vite", true),

  async webpack() {
    const { default: webpack } = await installed("webpack");
    const context = project("webpack", { page: { file: "dist/index.html", script: 'src="main.js"' } });
    const settings = { context, mode: "production", output: { path: join(context, "dist") } };
    const stats = await new Promise((resolve, reject) =>
      webpack(settings, (error, stats) => (error ? reject(error) : resolve(stats))),
    );
    const { errors, warnings } = stats.compilation;
    // It warns of any script over 244 KiB.
    assert.deepEqual(
      [...errors, ...warnings].filter(({ name }) => !/SizeLimit|NoAsyncChunks/.test(name)).map(String),
      [],
    );
    await expectSite(context);
  },

  async esbuild() {
    const { build } = await installed("esbuild");
    const page = { file: "dist/index.html", script: 'src="index.js"' };
    const absWorkingDir = project("esbuild", { page, worker: '"worker.js"' });
    const entryPoints = ["src/index.js", "src/worker.js"];
    assert.deepEqual(
      (await build({ absWorkingDir, entryPoints, bundle: true, outdir: "dist" })).warnings,
      [],
    );
    await expectSite(absWorkingDir);
  },

  async example() {
    const vite = await installed("vite");
    const folder = join(scratch, "coral");
    cpSync(join(root, "examples/coral"), folder, {
      recursive: true,
      filter: (file) => !file.endsWith("node_modules"),
    });
    await vite.build(viteSettings(folder));
    await withServer(vite.preview(viteSettings(folder)), (url) =>
      inPage(url, async (page) => {
        await page.getByText(/^\d{3,} steps$/).waitFor();
        const reds = await page.locator("canvas").evaluate((canvas) => {
          const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
          return new Set(data.filter((_, i) => i % 4 === 0)).size;
        });
        assert.ok(reds > 50, "the picture is blank");
      }),
    );
  },
};

try {
  const { values, positionals } = parseArgs({
    options: { tarball: { type: "string" } },
    allowPositionals: true,
  });
  const names = positionals.length > 0 ? positionals : Object.keys(checks);
  for (const name of names)
    assert.ok(Object.hasOwn(checks, name), `'${name}' is none of ${Object.keys(checks).join(", ")}`);
  assert.ok(executablePath, "Chromium was not found: install it, or set CHROMIUM to its path");
  writeFileSync(join(scratch, "package.json"), '{ "private": true, "type": "module" }');
  const tarball = values.tarball ? resolve(values.tarball) : pack(scratch);
  npm(scratch, "install", "--no-audit", "--no-fund", "--prefer-offline", tarball, ...BUNDLERS);
  browser = await chromium.launch({ executablePath, args: ["--disable-quic"] });
  for (const name of names) {
    await checks[name]().then(
      () => console.log(`ok   ${name}`),
      (error) => ((process.exitCode = 1), console.error(`FAIL ${name}: ${error.message}`)),
    );
  }
} catch (error) {
  console.error(`FAIL ${error.message}${error.stdout ?? ""}`);
  process.exitCode = 1;
} finally {
  await browser?.close();
  rmSync(scratch, { recursive: true, force: true });
}
