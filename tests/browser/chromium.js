// Drives Chromium against folders served on loopback. Without Chromium the tests are skipped, except under CI.

import { once } from "node:events";
import { existsSync, readFileSync, statSync } from "node:fs";
import { createServer } from "node:http";
import path from "node:path";
import { chromium } from "playwright-core";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { validateWasm } from "../support/validate.js";

const TIMEOUT_MS = 60_000;
const MISSING = "Chromium was not found: install it, or set CHROMIUM to its path";
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };
const ISOLATION = {
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
};

const onPath = (name) =>
  (process.env.PATH ?? "").split(path.delimiter).map((folder) => path.join(folder, name));
export const executablePath =
  process.env.CHROMIUM || ["chromium", "chromium-browser", "google-chrome"].flatMap(onPath).find(existsSync);

if (!executablePath && !process.env.CI) {
  process.on("exit", () => console.log(`The browser tests were skipped. ${MISSING}.`));
}

/** Serves a folder below a sub-path, where /blank is an empty page. Gives its URL. */
export async function serve(folder, { isolated }) {
  const server = createServer(({ url }, response) => {
    const name = /^\/some\/where\/((?:\w+\/)?[\w.-]*)(\?|$)/.exec(url)?.[1];
    const file = path.join(folder, String(name).replace(/(^|\/)$/, "$1index.html"));
    const headers = {
      "Content-Type": TYPES[path.extname(file) || ".html"] ?? "",
      ...(isolated && ISOLATION),
    };
    if (name === "blank") response.writeHead(200, headers).end("<!doctype html>");
    else if (statSync(file, { throwIfNoEntry: false })?.isFile())
      response.writeHead(200, headers).end(readFileSync(file));
    else response.writeHead(404).end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  server.unref();
  return `http://127.0.0.1:${server.address().port}/some/where/`;
}

/** Runs in a page. Its host compiles each module before running it, the playground's own builds too. */
function validateModules() {
  const { compile } = WebAssembly;
  WebAssembly.compile = async (bytes) => {
    const module = await compile(bytes);
    if (WebAssembly.Module.customSections(module, "chapel-wasm").length > 0)
      await globalThis.validateWasm(btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join("")));
    return module;
  };
}

/**
 * A uvu suite whose tests get `open(url, contextOptions)`, or `open(url, { beside: page })` for a second tab.
 * An uncaught error in a page fails its test, and so does a module that wabt finds invalid.
 */
export function browserSuite(name) {
  const test = suite(name);
  if (!executablePath) {
    if (process.env.CI) test("Chromium is installed", () => assert.unreachable(MISSING));
    return Object.assign((title) => test.skip(title), { run: test.run });
  }

  let browser;
  test.before(async () => {
    browser = await chromium.launch({ executablePath, args: ["--disable-quic"] });
  });
  test.after(() => browser?.close());

  async function runTest(body) {
    const errors = [];
    async function open(url, { beside, ...options } = {}) {
      const page = await (beside?.context() ?? (await browser.newContext(options))).newPage();
      page.setDefaultTimeout(TIMEOUT_MS);
      page.on("pageerror", (error) => errors.push(error.message));
      await page.exposeFunction("validateWasm", (base64) => {
        try {
          validateWasm(Buffer.from(base64, "base64"));
        } catch (error) {
          errors.push(error.message);
        }
      });
      await page.addInitScript(validateModules);
      await page.goto(url);
      return page;
    }
    // Closing the pages ends an `evaluate` that would otherwise wait for ever.
    const closeAll = () => Promise.all(browser.contexts().map((context) => context.close()));
    const deadline = setTimeout(closeAll, 3 * TIMEOUT_MS);
    try {
      await body(open);
    } finally {
      clearTimeout(deadline);
      await closeAll();
    }
    assert.equal(errors, []);
  }
  return Object.assign((title, body) => test(title, () => runTest(body)), { run: test.run });
}
