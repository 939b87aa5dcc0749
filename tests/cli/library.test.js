// The package's entry points, imported by name as a user imports them.

import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { compile, compileFile, run } from "chapel-wasm";
import * as host from "chapel-wasm/host";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { folderWith } from "../support/cli.js";

test("compile once, run with different arguments", async () => {
  const source = "config param p = 0;\nconfig const n = 0;\nwriteln(p + n);";
  const { wasm, diagnostics } = await compile(source, { configs: { p: "40" } });
  assert.equal(diagnostics, []);
  const results = await Promise.all([run(wasm, { args: ["--n=1"] }), host.run(wasm, { args: ["--n=2"] })]);
  assert.equal(results, [
    { exitCode: 0, stdout: "41\n", stderr: "" },
    { exitCode: 0, stdout: "42\n", stderr: "" },
  ]);
});

test("compiling leaves the engine's flags as it found them", () => {
  const script = `import { cachedDataVersionTag } from "node:v8";
    import { compile } from "${import.meta.resolve("chapel-wasm")}";
    const before = cachedDataVersionTag();
    const { wasm } = await compile("");
    console.log([wasm.length > 0, cachedDataVersionTag() === before].join());`;
  assert.is(String(execFileSync(process.execPath, ["--input-type=module", "-e", script])), "true,true\n");
});

test("a wrong program gives diagnostics and no module", async () => {
  const { wasm, diagnostics } = await compile("var x = ;", { fileName: "typo.chpl" });
  assert.is(wasm, undefined);
  assert.equal([diagnostics[0].code, diagnostics[0].file], ["syntax", "typo.chpl"]);
});

test("compileFile finds modules beside the file", async () => {
  const folder = folderWith({
    "a.chpl": "use Answer;\nwriteln(answer);",
    "Answer.chpl": "const answer = 42;",
  });
  const { wasm } = await compileFile(join(folder, "a.chpl"));
  assert.is((await run(wasm)).stdout, "42\n");
});

test("a missing file is a diagnostic", async () => {
  const { diagnostics } = await compileFile(join(folderWith(), "gone.chpl"));
  assert.is(diagnostics[0].code, "unreadable-file");
  assert.match(diagnostics[0].message, /gone\.chpl': no such file/);
});

test("a wrong call throws", async () => {
  const error = await compile("", { configs: { n: 5 } }).catch((thrown) => thrown);
  assert.instance(error, TypeError);
  assert.match(error.message, "config 'n' must be a string");
});

test.run();
