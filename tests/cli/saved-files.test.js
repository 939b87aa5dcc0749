// Source files as people save them give the result of the clean file.

import { truncateSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { chplw, folderWith } from "../support/cli.js";

const clean = 'if true {\n  writeln("""é\n€""".size);\n}\nhalt("end");\n';
const utf16 = (text) => Buffer.from(text, "utf16le");

const saved = {
  "marked.chpl": `\ufeff${clean}`,
  "windows.chpl": utf16(`\ufeff${clean.replaceAll("\n", "\r\n")}`),
  "terse.chpl": clean.replace("  ", "\t").trimEnd(),
  "mes idées/café crème.chpl": clean,
  "LOUD.CHPL": clean,
};
const folder = folderWith({ ...saved, "empty.chpl": "" });

for (const name of Object.keys(saved)) {
  test(name, () => {
    const stderr = `${name}:5: error: halt reached - end\n`;
    assert.equal(chplw(folder, ["run", name]), { status: 1, stdout: "3\n", stderr });
  });
}

test("an empty file does nothing", () =>
  assert.equal(chplw(folder, "run empty.chpl"), { status: 0, stdout: "", stderr: "" }));

test("an ending in capitals is no part of the module's name, or of the output's", () => {
  assert.is(chplw(folder, "check --main-module LOUD LOUD.CHPL").status, 0);
  assert.is(chplw(folder, "build LOUD.CHPL").status, 0);
  assert.is(chplw(folder, "run LOUD.wasm").stdout, "3\n");
});

test("a file too large to hold in memory is refused at the limit", () => {
  const large = folderWith({ "large.chpl": "\n/*" });
  truncateSync(join(large, "large.chpl"), 2 ** 32);
  assert.match(chplw(large, "check large.chpl").stderr, /^large\.chpl:2:\d+: error: .*10,000,000 characters/);
});

test.run();
