// The examples and the task programs give in a page what they give under Node.

import { fileURLToPath } from "node:url";
import * as assert from "uvu/assert";
import { compileChapel } from "../support/chapel.js";
import { programsIn } from "../support/programs.js";
import { browserSuite, serve } from "./chromium.js";

const test = browserSuite("Chapel programs in a page");
const folder = fileURLToPath(new URL("../../dist/browser", import.meta.url));
const urls = await Promise.all([true, false].map((isolated) => serve(folder, { isolated })));

test("with and without isolation", async (open) => {
  const pages = await Promise.all(urls.map((url) => open(`${url}blank`)));
  for (const { name, source, good, stdin = "" } of ["examples", "tests/tasks/programs"].flatMap(programsIn)) {
    const { wasm } = await compileChapel(source);
    const options = JSON.stringify({ stdin, threads: 2 });
    for (const page of pages) {
      const { exitCode, stdout } = await page.evaluate(
        `import("./host.js").then(({ run }) => run(Uint8Array.from([${[...wasm]}]), ${options}))`,
      );
      assert.equal([exitCode, stdout], [0, good], name);
    }
  }
});

test.run();
