// V8's flags are set only where they are known to be safe.

import { test } from "uvu";
import * as assert from "uvu/assert";
import { chplw, folderWith } from "../support/cli.js";

const folder = folderWith({
  "sum.chpl": "var sum: atomic int;\ncoforall i in 1..3 do sum.add(i);\nwriteln(sum.read());",
  "unknown-engine.cjs": `Object.defineProperty(process.versions, "v8", { value: "99.1.2" });
    require("node:v8").setFlagsFromString = (flag) => console.error("set", flag);`,
});
const unknownEngine = { nodeFlags: ["--require", "./unknown-engine.cjs"] };
const clean = { status: 0, stdout: "6\n", stderr: "" };

test("no flag is set on a version of V8 that has not been tried", () => {
  assert.equal(chplw(folder, "run sum.chpl", unknownEngine), clean);
});

test("garbage is collected there too", () => {
  const { status, stderr } = chplw(folder, "bench --runs 1 --threads 1 sum.chpl", unknownEngine);
  assert.is(status, 0);
  assert.not.match(stderr, /^set /m);
});

test("a user's own flags do not clash with ours", () => {
  for (const flag of ["--no-liftoff", "--no-wasm-dynamic-tiering", "--expose-gc"]) {
    assert.equal(chplw(folder, "run sum.chpl", { nodeFlags: [flag] }), clean, flag);
  }
});

test.run();
