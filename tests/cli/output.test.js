// Writing an output file disturbs nothing but its content.

import { spawnSync } from "node:child_process";
import { closeSync, lstatSync, openSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { writeOutputFile } from "../../dist/src/cli/output.js";
import { folderWith } from "../support/cli.js";

test("a link stays a link, and no temporary file is left", () => {
  const folder = folderWith({ real: "old" });
  symlinkSync("real", join(folder, "link"));
  writeOutputFile(join(folder, "link"), "new");
  assert.ok(lstatSync(join(folder, "link")).isSymbolicLink());
  assert.is(readFileSync(join(folder, "real"), "utf8"), "new");
  assert.equal(readdirSync(folder).sort(), ["link", "real"]);
});

test("a folder is refused", () => {
  assert.throws(() => writeOutputFile(folderWith(), "new"), /cannot write .*: it is a folder/);
});

test("/dev/stdout adds to a redirected log instead of replacing it", () => {
  const log = join(folderWith({ log: "earlier\n" }), "log");
  const script = `import { writeOutputFile } from "${import.meta.resolve("../../dist/src/cli/output.js")}";
    writeOutputFile("/dev/stdout", "later\\n");`;
  const fd = openSync(log, "a");
  spawnSync(process.execPath, ["--input-type=module", "-e", script], { stdio: ["ignore", fd, "inherit"] });
  closeSync(fd);
  assert.is(readFileSync(log, "utf8"), "earlier\nlater\n");
});

test.run();
