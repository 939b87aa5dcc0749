// `chplw test`: the start_test layout, the comparison and the summary.

import { basename, join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { describeDifference } from "../../dist/src/cli/test/difference.js";
import { variantsOf } from "../../dist/src/cli/test/layout.js";
import { chplw, folderWith } from "../support/cli.js";

/** Each run of a.chpl as [compile options, arguments, .good file, input file]. */
function runsOf(files) {
  return variantsOf(join(folderWith(files), "a.chpl")).flatMap(({ compopts, executions }) =>
    executions.map(({ args, goodFile, stdinFile }) => [
      compopts,
      args,
      basename(goodFile),
      basename(stdinFile ?? ""),
    ]),
  );
}

test("each .execopts line is a run, after the folder's options", () => {
  const execopts = `# a comment\n--n=1 # one.good\n\n--s="a # b" 'c d' e\\ f < in.txt\r\n \n`;
  assert.equal(runsOf({ EXECOPTS: "--all\n", "a.execopts": execopts, "a.stdin": "" }), [
    [[], ["--all", "--n=1"], "one.good", "a.stdin"],
    [[], ["--all", "--s=a # b", "c d", "e f"], "a.good", "in.txt"],
    [[], ["--all"], "a.good", "a.stdin"],
  ]);
});

test("every compilation meets every run, and numbered .good files are found", () => {
  assert.equal(
    runsOf({ "a.compopts": "-sp=1 # p.good\n--fast\n", "a.execopts": "--x\n--y\n", "a.2-1.good": "" }),
    [
      [["-sp=1"], ["--x"], "p.good", ""],
      [["-sp=1"], ["--y"], "p.good", ""],
      [["--fast"], ["--x"], "a.2-1.good", ""],
      [["--fast"], ["--y"], "a.good", ""],
    ],
  );
});

test("an unclosed quote is reported with its line", () => {
  assert.throws(() => runsOf({ "a.execopts": '--a\n--s="b\n' }), /a\.execopts:2: .*unmatched "/);
});

test("a difference shows only the lines that differ", () => {
  const lines = (expected, actual) => describeDifference(expected, actual)?.split("\n").slice(1);
  assert.is(lines("a\n", "a\n"), undefined);
  assert.equal(lines("a\nb\nc\n", "a\nB \nc\n"), ["- b", '+ "B "']);
  assert.equal(lines("a\n", "a\na\n"), ["+ a"]);
  assert.equal(lines("a\n", "a"), ["- a", "+ a (no line break at the end)"]);
  assert.is(lines("", "x\n".repeat(50)).at(-1), "+ ... 44 more");
});

test("output, halts and compile errors are compared; modules and .notest files are skipped", () => {
  const folder = folderWith({
    "t/count.chpl": "config param p = 0;\nconfig const n = 0;\nwriteln(p + n);\nif n > 1 then halt('big');\n",
    "t/count.compopts": "-sp=10\n",
    "t/count.execopts": "--n=1\n--n=2 # big.good\n",
    "t/count.good": "11\n",
    "t/big.good": "12\ncount.chpl:4: error: halt reached - big\n",
    "t/deep/refused.chpl": Uint8Array.of(0, 0, 0xfe, 0xff),
    "t/deep/refused.good":
      "refused.chpl:1:1: error: the file is UTF-32, and only UTF-8 and UTF-16 are read\n",
    "t/Shared.chpl": "",
    "t/later.chpl": "halt();\n",
    "t/later.good": "",
    "t/later.notest": "",
  });
  const { status, stdout } = chplw(folder, "test t");
  assert.match(stdout, /\n3 passed, 0 failed, 2 skipped\n$/);
  assert.is(status, 0);
});

test("each kind of failure is explained, and the tests after it still run", () => {
  const folder = folderWith({
    "endless.chpl": "while true { }\n",
    "endless.good": "",
    "flags.chpl": "",
    "flags.compopts": "--no-such-flag\n",
    "flags.good": "",
    "lost.chpl": "",
    "lost.execopts": "--x # gone.good\n",
    "wrong.chpl": "writeln(2);\n",
    "wrong.good": "1\n",
  });
  const { status, stdout } = chplw(folder, "test --timeout 2 .");
  assert.match(stdout, /FAIL endless\.chpl\n +timed out after 2 s\n/);
  assert.match(stdout, "unknown option '--no-such-flag'");
  assert.match(stdout, "cannot read 'gone.good'");
  assert.match(stdout, /FAIL wrong\.chpl\n.*line 1.*\n +- 1\n +\+ 2\n\n0 passed, 4 failed\n$/);
  assert.is(status, 1);
});

test.run();
