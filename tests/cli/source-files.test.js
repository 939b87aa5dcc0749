// Reading source files: encodings and the search order for modules.

import { test } from "uvu";
import * as assert from "uvu/assert";
import { decodeSource } from "../../dist/src/node/decode.js";
import { SourceFiles } from "../../dist/src/node/source-files.js";
import { folderWith } from "../support/cli.js";

const text = 'writeln("é 漢 🙂 \ufffd");\n';

for (const mark of ["", "\ufeff"]) {
  test(`UTF-8 and UTF-16 are read ${mark ? "with" : "without"} a byte order mark`, () => {
    const littleEndian = Buffer.from(mark + text, "utf16le");
    for (const bytes of [Buffer.from(mark + text), littleEndian, Buffer.from(littleEndian).swap16()]) {
      assert.is(decodeSource(bytes, "a.chpl"), text);
    }
  });
}

test("an empty file is an empty program", () => assert.is(decodeSource(new Uint8Array(), "a.chpl"), ""));

function expectRefused(bytes, line, column, cause) {
  assert.throws(
    () => decodeSource(bytes, "a.chpl"),
    ({ diagnostic: d }) =>
      d.code === "encoding" && d.line === line && d.column === column && d.message.includes(cause),
  );
}

test("a bad byte is found past good multi-byte characters", () => {
  expectRefused(Buffer.concat([Buffer.from(`\ufeff${text}f("é`), Buffer.of(0x92, 0x0a)]), 2, 5, "0x92");
});

test("UTF-16 that is cut short is refused", () => {
  expectRefused(Buffer.from("\ufeffa\nbc", "utf16le").subarray(0, -1), 2, 2, "UTF-16");
});

test("a module is sought beside the file that names it, then in each folder in turn", () => {
  const folder = folderWith({
    "own/A.chpl": "",
    "one/A.chpl": "",
    "one/B.chpl": "",
    "two/B.chpl": "",
    "two/C.chpl": "",
  });
  const files = new SourceFiles(folder, ["one", "two"]);
  const found = ["A", "B", "C", "D"].map((name) => files.find(`${name}.chpl`, "own/main.chpl")?.file);
  assert.equal(found, ["own/A.chpl", "one/B.chpl", "two/C.chpl", undefined]);
});

test("two spellings of a path are one source", () => {
  const files = new SourceFiles(folderWith({ "A.chpl": "" }), []);
  assert.is(files.read("./A.chpl"), files.find("A.chpl", "main.chpl"));
});

test.run();
