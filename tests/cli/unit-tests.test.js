// `chplw test` on UnitTest files and on a Mason project's tests.

import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { chplw, folderWith } from "../support/cli.js";

const unit = (tests) =>
  `use UnitTest;\n${Object.entries(tests)
    .map(([name, body]) => `proc ${name}(test: borrowed Test) throws { ${body} }\n`)
    .join("")}UnitTest.main();\n`;

const project = folderWith({
  "Mason.toml": '[brick]\nname = "two-fer"\ntype = "library"',
  "src/two-fer.chpl": "module TwoFer { const two = 2; }",
  "data.txt": "7",
  "test/sums.chpl": unit({
    later: "test.dependsOn(reads); write('no line break');",
    reads: "use IO, TwoFer; test.assertEqual(openReader('data.txt').read(int) + two, 9);",
    skips: "test.skip('not today');",
  }),
  "test/more/plain.chpl": "use TwoFer;\nassert(two == 2);",
});

test("a project's tests run in its folder, by procedure or by exit status", () => {
  const stdout = `ok   more/plain.chpl
ok   sums.chpl: reads
ok   sums.chpl: later
skip sums.chpl: skips (not today)

3 passed, 0 failed, 1 skipped\n`;
  const { status, ...streams } = chplw(join(project, "test"), "test");
  assert.equal([status, streams.stdout.replaceAll("../test/", ""), streams.stderr], [0, stdout, ""]);
});

test("tests are chosen by part of a file's name, and by --filter", () => {
  assert.is(chplw(project, "test pla").stdout, "ok   test/more/plain.chpl\n\n1 passed, 0 failed\n");
  const { stdout } = chplw(project, "test --show --filter ^(la|x)ter$");
  assert.match(stdout, /: reads\nok .*: later\n +no line break\n\n2 passed, 0 failed\n$/);
  assert.is(chplw(project, "test --filter nothing").status, 2);
});

test("every kind of failure is explained, and the other tests still run", () => {
  const folder = folderWith({
    "a.chpl": unit({
      wrong: "writeln('a clue'); test.assertEqual(1, 2);",
      halts: "halt('stop');",
      after: "test.dependsOn(halts);",
      leaves: "exit(0);",
      endless: "while true {}",
      fine: "",
    }),
    "b.chpl": unit({ broken: "nowhere();" }),
    "c.chpl": "use UnitTest;\nproc forgotten(test: borrowed Test) throws {}",
  });
  const { status, stdout } = chplw(folder, "test --timeout 3 .");
  assert.match(
    stdout,
    /FAIL a.chpl: wrong\n +a clue\n +AssertionError: in a.chpl:2 - assert failed - '1' != '2'\n/,
  );
  assert.match(stdout, /FAIL a.chpl: halts\n +a.chpl:3: error: halt reached - stop\n/);
  assert.match(stdout, "skip a.chpl: after (after() skipped because halts() gave an Error)");
  assert.match(stdout, /FAIL a.chpl: leaves\n +the program ended with status 0\n/);
  assert.match(stdout, /FAIL a.chpl: endless\n +timed out after 3 s\nok +a.chpl: fine\n/);
  assert.match(stdout, /FAIL b.chpl\n +b.chpl:2:\d+: error: 'nowhere' is not declared/);
  assert.match(stdout, /skip c.chpl .*does not call UnitTest.main.*\n\n1 passed, 5 failed, 2 skipped\n$/);
  assert.is(status, 1);
});

test("only the tests that a manifest lists are run, and they may use the temporary folder", () => {
  const scratch = join(folderWith(), "scratch.txt");
  const folder = folderWith({
    "Mason.toml": '[brick]\nname = "a"\ntests = ["exits.chpl"]',
    "test/exits.chpl": `use IO;\nopenWriter(${JSON.stringify(scratch)}).write(1);\nexit(3);`,
    "test/unlisted.chpl": "",
  });
  const stdout = "FAIL test/exits.chpl\n     the program ended with status 3\n\n0 passed, 1 failed\n";
  assert.equal(chplw(folder, "test"), { status: 1, stdout, stderr: "" });
});

test.run();
