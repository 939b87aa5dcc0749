import { execFileSync, spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { judgeRefusal, judgeRun } from "../../scripts/conformance/judge.js";
import { modernize } from "../../scripts/conformance/modernize.js";
import { readCases } from "../../scripts/conformance/suite.js";
import { folderWith } from "../support/cli.js";

const script = (name) => fileURLToPath(new URL(`../../scripts/${name}`, import.meta.url));

const suite = folderWith({
  "test/old/twice.chpl": "config const n = 1;\nproc twice(x) return 2 * x;\nwriteln(twice(n));\n",
  "test/old/twice.good": "42\n",
  "test/wrong/constant.chpl": "const c = 1;\nc = 2;\n",
  "test/wrong/constant.good": "constant.chpl:1: error: not the line of the mistake\n",
});
const settings = ["user.name=test", "user.email=test", "commit.gpgsign=false"].flatMap((each) => [
  "-c",
  each,
]);
for (const command of ["init -q", "add .", "commit -q -m suite"])
  execFileSync("git", [...settings, ...command.split(" ")], { cwd: suite, stdio: "pipe" });

const TWICE = 'first\toutput\ttest/old/twice.chpl\t{"args":["--n=21"]}';
const CONSTANT = "errors\trejected\ttest/wrong/constant.chpl";

function conformance(rows, ...args) {
  const list = path.join(folderWith({ "cases.tsv": rows.join("\n") }), "cases.tsv");
  return spawnSync(process.execPath, [script("conformance.js"), "--cases", list, ...args], {
    encoding: "utf8",
  });
}

test("cases come from the commit, and are counted by group", () => {
  writeFileSync(path.join(suite, "test/old/twice.good"), "not committed\n");
  const { status, stdout } = conformance(["commit\tHEAD", TWICE, CONSTANT], suite, "--jobs", "1");
  const [failure, , ...rates] = stdout.trim().replace(/ +/g, " ").split("\n");
  assert.match(failure, /^test\/wrong\/constant.chpl: const error at line 2: .*\(expected at line 1\)$/);
  assert.equal(rates, ["first 1 of 1 100.0%", "errors 0 of 1 0.0%", "all 1 of 2 50.0%"]);
  assert.is(status, 0);
});

test("a wrong clone, list or choice is an error that says so", () => {
  for (const [rows, args, message] of [
    [["commit\tHEAD", TWICE], [path.join(suite, "absent")], "cannot read"],
    [[`commit\t${"1".repeat(40)}`, TWICE], [suite], "lacks the commit"],
    [["commit\tHEAD", "first\toutput\ttest/absent.chpl"], [suite], "has no file test/absent.chpl"],
    [["commit\tHEAD", "first\tprints\ta.chpl"], [suite], "cases.tsv:2: expected a group"],
    [["commit\tHEAD", TWICE], [suite, "--group", "last"], "no group is called 'last'"],
  ]) {
    const { status, stderr } = conformance(rows, ...args);
    assert.match(stderr, message);
    assert.is(status, 2);
  }
});

test("the list names each case once", () => {
  const programs = readCases(script("conformance/cases.tsv")).cases.map(({ program }) => program);
  assert.ok(programs.length > 5000);
  assert.is(new Set(programs).size, programs.length);
});

test("a halt must come at the same line, after the same output", () => {
  const judge = (stdout, stderr, exitCode = 1) =>
    judgeRun({ mode: "halts" }, "one\na.chpl:3: error: halt reached\n", { exitCode, stdout, stderr });
  assert.is(judge("one\n", "a.chpl:3: error: other words\n"), undefined);
  assert.match(judge("one\n", "a.chpl:4: error: halt reached\n"), "halted with");
  assert.match(judge("", "a.chpl:3: error: halt reached\n"), "line 1 of the output");
  assert.is(judge("one\n", "", 0), "did not halt");
});

test("only a sorted case may change the order of its lines", () => {
  const result = { exitCode: 0, stdout: "b\na\n", stderr: "" };
  assert.is(judgeRun({ mode: "sorted" }, "a\nb\n", result), undefined);
  assert.is(judgeRun({ mode: "output" }, "a\nb\n", result), 'line 1 of the output is "b", not "a"');
});

test("failing to understand a wrong program is not refusing it", () => {
  const judge = (code) =>
    judgeRefusal("a.chpl:2: error: wrong\n", { code, file: "a.chpl", line: 2, message: "" });
  assert.is(judge("const"), undefined);
  for (const code of ["unsupported", "internal", "syntax"]) assert.match(judge(code), `${code} error`);
});

test("old spellings change in code, but not in strings, comments or a program's own names", () => {
  assert.is(
    modernize('var a$: single real; // single\nwriteln("isnan", isnan(sin(1.0)));'),
    'use Math; var a_s: sync real; // single\nwriteln("isnan", isNan(sin(1.0)));',
  );
  assert.is(modernize("proc isnan(x) { }"), "proc isnan(x) { }");
});

test.run();
