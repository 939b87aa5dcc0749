// The examples and the task programs give in a page what they give under Node.

import { fileURLToPath } from "node:url";
import { run } from "chapel-wasm/host";
import * as assert from "uvu/assert";
import { MISHAPS } from "../runtime/mishaps.js";
import { compileChapel } from "../support/chapel.js";
import { programsIn } from "../support/programs.js";
import { browserSuite, serve } from "./chromium.js";

const test = browserSuite("Chapel programs in a page");
const folder = fileURLToPath(new URL("../../dist/browser", import.meta.url));
const urls = await Promise.all([true, false].map((isolated) => serve(folder, { isolated })));

const runIn = (page, wasm, options) =>
  page.evaluate(
    `import("./host.js").then(({ run }) => run(Uint8Array.from([${[...wasm]}]), ${JSON.stringify(options)}))`,
  );

test("with and without isolation", async (open) => {
  const pages = await Promise.all(urls.map((url) => open(`${url}blank`)));
  for (const { name, source, good, stdin = "" } of ["examples", "tests/tasks/programs"].flatMap(programsIn)) {
    const { wasm } = await compileChapel(source);
    for (const page of pages) {
      const { exitCode, stdout } = await runIn(page, wasm, { stdin, threads: 2 });
      assert.equal([exitCode, stdout], [0, good], name);
    }
  }
});

test("what goes wrong is reported as under Node, after the earlier output", async (open) => {
  const pages = await Promise.all(urls.map((url) => open(`${url}blank`)));
  for (const [name, { source, fast, says }] of Object.entries(MISHAPS)) {
    const { wasm } = await compileChapel(source, { fast });
    for (const page of pages) {
      const { exitCode, stdout, stderr } = await runIn(page, wasm, { threads: 2 });
      assert.equal([exitCode, stdout], [1, "before\n"], name);
      assert.match(stderr, says, `${name}: ${stderr}`);
    }
  }
});

test("a seed gives the schedule that it gives under Node", async (open) => {
  const { wasm } = await compileChapel("coforall i in 1..9 do write(i);", { interleave: true });
  const expected = await run(wasm, { seed: 7 });
  assert.is.not(expected.stdout, "123456789");
  for (const url of urls) assert.equal(await runIn(await open(`${url}blank`), wasm, { seed: 7 }), expected);
});

test.run();
