// The Vite plugin's hooks, called as Vite calls them. `npm run test:bundlers` runs it in Vite itself.

import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import chapel from "chapel-wasm/vite";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { folderWith } from "../support/cli.js";

async function transform(id, options) {
  const watched = [];
  const context = {
    addWatchFile: (file) => watched.push(path.basename(file)),
    error: (error) => ({ error }),
  };
  return { watched, ...(await chapel(options).transform.call(context, "", id)) };
}

test("a .chpl file becomes a library's script, and its modules are watched", async () => {
  const folder = folderWith({
    "a.chpl": "use B;\nexport proc answer() do return half * 2;",
    "B.chpl": "config const half = 0.0;",
  });
  const file = path.join(folder, "a.chpl");
  const { code, watched } = await transform(`${file}?import`, {
    configs: { half: "21.0" },
    declarations: true,
  });
  assert.equal(watched, ["a.chpl", "B.chpl"]);
  assert.match(readFileSync(`${file}.d.ts`, "utf8"), "answer(options?: CallOptions): Promise<number>;");

  writeFileSync(`${file}.mjs`, code);
  const library = await (await import(pathToFileURL(`${file}.mjs`).href)).load({ threads: 1 });
  assert.is(await library.exports.answer(), 42);
  await library.close();
  assert.equal(await transform(`${file}?raw`), { watched: [] });
});

test("a compile error carries its place and the quoted line", async () => {
  const file = path.join(folderWith({ "a.chpl": "export proc f() {\n  return missing;\n}" }), "a.chpl");
  const { error } = (await transform(file)).code;
  assert.equal([error.message, error.loc], ["'missing' is not declared", { file, line: 2, column: 10 }]);
  assert.match(error.frame, "2 |   return missing;");
});

test("the isolation headers can be left out", () => {
  assert.is(chapel().config().server.headers["Cross-Origin-Opener-Policy"], "same-origin");
  assert.equal(chapel({ isolate: false }).config().preview.headers, {});
});

test.run();
