// `chplw run`: output, exit statuses and the program's own flags.

import { test } from "uvu";
import * as assert from "uvu/assert";
import { chplw, folderWith } from "../support/cli.js";

const folder = folderWith({
  "hello.chpl": 'writeln("Hello, world!");\n',
  "count.chpl": "config const n = 1, fast = false;\nwriteln(n, ' ', fast);\n",
  "leave.chpl": "writeln('leaving');\nexit(7);\n",
  "stop.chpl": "writeln('before');\nhalt('no more');\n",
  "wrong.chpl": "var x = 1;\nwriteln(y);\n",
  "cores.chpl": "writeln(here.maxTaskPar);\n",
});

function expectPrinted(command, stdout, options) {
  assert.equal(chplw(folder, command, options), { status: 0, stdout, stderr: "" });
}

test("hello world", () => expectPrinted("run hello.chpl", "Hello, world!\n"));

test("the status is the program's own", () => {
  assert.equal(chplw(folder, "run leave.chpl"), { status: 7, stdout: "leaving\n", stderr: "" });
});

test("a halt names the user's line and keeps earlier output", () => {
  const stderr = "stop.chpl:2: error: halt reached - no more\n";
  assert.equal(chplw(folder, "run stop.chpl"), { status: 1, stdout: "before\n", stderr });
});

test("a compile error shows the line with a caret", () => {
  const { status, stdout, stderr } = chplw(folder, "run wrong.chpl");
  assert.match(stderr, /^wrong\.chpl:2:9: error: .*\n {2}2 \| writeln\(y\);\n {4}\| {9}\^\n/);
  assert.equal({ status, stdout }, { status: 1, stdout: "" });
});

test("what follows the file is the program's, even if chplw has such an option", () => {
  expectPrinted("run count.chpl --fast --n 5", "5 true\n");
});

test("-s before the file sets the default", () => expectPrinted("run --fast -sn=6 count.chpl", "6 false\n"));

test("a built module takes Chapel's config flags", () => {
  expectPrinted("build count.chpl", "");
  for (const flag of ["--n=5", "--n 5", "-sn=5"]) expectPrinted(`run count.wasm ${flag}`, "5 false\n");
  assert.match(chplw(folder, "run count.wasm --help").stdout, /\bn\b.*\bint/);
});

test("unknown and ill-typed config flags are named, and the program does not run", () => {
  expectPrinted("build count.chpl", "");
  for (const [flag, named] of [
    ["--size=3", "size"],
    ["--n=many", "many"],
  ]) {
    const { status, stdout, stderr } = chplw(folder, `run count.wasm ${flag}`);
    assert.match(stderr, named);
    assert.equal({ status, stdout }, { status: 2, stdout: "" });
  }
});

test("--threads wins over CHPL_RT_NUM_THREADS_PER_LOCALE", () => {
  const env = { CHPL_RT_NUM_THREADS_PER_LOCALE: "3" };
  expectPrinted("build cores.chpl", "");
  expectPrinted("run cores.wasm", "3\n", { env });
  expectPrinted("run --threads 1 cores.wasm", "1\n", { env });
});

test.run();
