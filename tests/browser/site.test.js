// The folder of `--target web`, and the server and folder of `chplw playground`.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, readFileSync, readdirSync } from "node:fs";
import { get } from "node:http";
import { join } from "node:path";
import { test as plainTest } from "uvu";
import * as assert from "uvu/assert";
import { programSite, writeSite } from "../../dist/src/cli/site.js";
import { print, program, spin, store } from "../host/modules.js";
import { compileChapel } from "../support/chapel.js";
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

plainTest("a program's page and a playground do not replace each other", () => {
  const folder = folderWith({ "one.chpl": "writeln(1);" });
  const [page, playground] = ["build --target web one.chpl -o", "playground --out"];
  for (const [site, first, second, kind] of [
    ["a", playground, page, "a playground"],
    ["b", page, playground, "a program's page"],
  ]) {
    assert.is(chplw(folder, `${first} ${site}`).status, 0);
    const before = readdirSync(join(folder, site));
    const { status, stderr } = chplw(folder, `${second} ${site}`);
    assert.match(stderr, `'${site}' holds ${kind}`);
    assert.equal([status, readdirSync(join(folder, site))], [2, before]);
  }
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

test("it is isolated after every hard reload, and so is a second site in the same tab", async (open) => {
  const folder = folderWith();
  for (const place of [folder, join(folder, "inner")]) writeSite(place, programSite("demo", printsArgs));
  const url = await serve(folder, { isolated: false });
  const page = await open(url);
  async function assertIsolated(when) {
    await resultOf(page);
    assert.ok(await page.evaluate("crossOriginIsolated"), when);
  }
  await assertIsolated("at first");
  const session = await page.context().newCDPSession(page);
  for (let reload = 1; reload <= 4; reload++) {
    await Promise.all([
      page.waitForEvent("framenavigated"),
      session.send("Page.reload", { ignoreCache: true }),
    ]);
    await assertIsolated(`after hard reload ${reload}`);
  }
  await page.goto(`${url}inner/`);
  await assertIsolated("in the second site");

  // The service worker does not know the page by this name, so reloading cannot help, and must end.
  copyFileSync(join(folder, "index.html"), join(folder, "renamed.html"));
  await page.goto(`${url}renamed.html`);
  await resultOf(page);
  assert.match(await page.textContent("#advice"), "one thread");
});

test("unknown parameters are named and ignored, a number keeps its plus, and files are offered", async (open) => {
  const { wasm } = await compileChapel(`use IO; config const x = 0.0, s = "";
    writeln(x, " ", s); openWriter("out.txt").write(s);`);
  const url = await pageFor(wasm);
  const page = await open(`${url}?v=2&x=1e+1&s=a+b%2B&ref`);
  assert.equal(await resultOf(page), [0, "10.0 a b+\n"]);
  assert.match(await page.textContent("#ignored"), /: v=2, ref$/);
  assert.match(await page.textContent("#files"), "out.txt4 B");
  await page.goto(`${url}?x=ten`);
  assert.match((await resultOf(page)).join(), /^2,error: cannot set --x to 'ten'/);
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
