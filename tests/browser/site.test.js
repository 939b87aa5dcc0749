// The folder of `--target web`, and the server and folder of `chplw playground`.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, readdirSync } from "node:fs";
import { get } from "node:http";
import { join } from "node:path";
import { test as plainTest } from "uvu";
import * as assert from "uvu/assert";
import { programSite, writeSite } from "../../dist/src/cli/site.js";
import { print, program, spin, store } from "../host/modules.js";
import { chplw, folderWith, launcher } from "../support/cli.js";
import { browserSuite, serve } from "./chromium.js";

plainTest("a site replaces an earlier one, and never a page of the user's own", () => {
  const folder = folderWith({ "site/notes.txt": "kept", "mine/index.html": "mine" });
  for (let i = 0; i < 2; i++) assert.is(chplw(folder, "playground --out site").status, 0);
  for (const name of ["index.html", "binaryen.wasm", "notes.txt"])
    assert.ok(readdirSync(join(folder, "site")).includes(name));
  const { status, stderr } = chplw(folder, "playground --out mine");
  assert.match(stderr, /index\.html' was not written by chplw/);
  assert.equal([status, readFileSync(join(folder, "mine/index.html"), "utf8")], [2, "mine"]);
});

plainTest(
  "the playground's server is on loopback, isolates its page, and has only its own files",
  async () => {
    const folder = folderWith({ "secret.txt": "" });
    const child = spawn(process.execPath, [launcher, "playground", "--port", "0"], { cwd: folder });
    try {
      const [, port] = /http:\/\/127\.0\.0\.1:(\d+)\//.exec(await once(child.stdout, "data"));
      const ask = (path) =>
        new Promise((resolve) => get({ host: "127.0.0.1", port, path }, (got) => resolve(got.resume())));
      assert.is((await ask("/?x=1")).headers["cross-origin-embedder-policy"], "require-corp");
      for (const path of ["/secret.txt", "/../bundle/host.js", "/%2e%2e/bundle/host.js", "/%", "//"]) {
        assert.is((await ask(path)).statusCode, 404, path);
      }
      assert.match(
        chplw(folder, `playground --port ${port}`).stderr,
        /cannot listen on port \d+: address already in use/,
      );
    } finally {
      child.kill();
    }
  },
);

plainTest.run();

const test = browserSuite("the page of --target web");

function pageFor(wasm, name = "demo") {
  const folder = folderWith();
  writeSite(folder, programSite(name, wasm));
  return serve(folder, { isolated: false });
}

async function resultOf(page) {
  const body = await page.waitForSelector("body[data-exit-code]");
  return [Number(await body.getAttribute("data-exit-code")), await page.textContent("#output")];
}

const printsArgs = program(`(drop (call $args_sizes_get (i32.const 0) (i32.const 4)))
  (drop (call $args_get (i32.const 16) (i32.const 256))) (call $write (i32.const 1) (i32.const 256) (i32.load (i32.const 4)))`);

test("from a sub-path with no headers it gains isolation, takes flags, and shows markup as text", async (open) => {
  const page = await open(`${await pageFor(printsArgs, "a<b$&")}?n=5&on&empty=&s=%3Cb%3Ex&utm_source=y`);
  assert.equal(await resultOf(page), [0, "a<b$&\0--n=5\0--on\0--empty=\0--s=<b>x\0"]);
  assert.equal([await page.evaluate("crossOriginIsolated"), await page.textContent("#advice")], [true, ""]);
});

test("without service workers it runs on one thread and says how to get more; Stop ends it", async (open) => {
  const page = await open(await pageFor(program(print("x\n") + spin)), { serviceWorkers: "block" });
  await page.waitForSelector("#output:has-text('x')");
  assert.match(await page.textContent("#advice"), "Cross-Origin-Embedder-Policy");
  await page.click("#stop");
  assert.equal(await resultOf(page), [130, "x\ninterrupted\n"]);
});

test("endless output keeps its newest lines whole, and can be stopped", async (open) => {
  const flood = program(
    `${store(0, "one\ntwo\n")} (loop (call $write (i32.const 1) (i32.const 0) (i32.const 8)) (br 0))`,
  );
  const page = await open(await pageFor(flood), { serviceWorkers: "block" });
  await page.waitForFunction("document.querySelector('#output > .note')");
  await page.click("#stop");
  const [status, output] = await resultOf(page);
  assert.is(status, 130);
  assert.is(
    output.replaceAll("one\ntwo\n", "").replace(/[\d,]+/, "N"),
    "(N earlier lines are not kept)interrupted\n",
  );
});

test.run();
