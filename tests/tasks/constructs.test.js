import { test } from "uvu";
import * as assert from "uvu/assert";
import { runChapel } from "../support/chapel.js";
import { expectOnAnySchedule } from "../support/schedules.js";

test("each task's statements keep their order, and each writeln its line", () =>
  expectOnAnySchedule(
    `coforall i in 1..200 { writeln("first ", i, " of ", 200); writeln("second ", i, " of ", 200); }
     writeln("done");`,
    (lines) => {
      assert.is(lines.length, 401);
      assert.is(lines.at(-1), "done");
      for (let i = 1; i <= 200; i++) {
        const first = lines.indexOf(`first ${i} of 200`);
        assert.ok(first >= 0 && first < lines.indexOf(`second ${i} of 200`), `task ${i}`);
      }
    },
  ));

test("a halt in one task ends the others and keeps earlier output", async () => {
  const source = `var never: sync int;\nwriteln("before");\ncobegin { never.readFE();\nhalt("stop"); while true { } }`;
  const { exitCode, stdout, stderr } = await runChapel(source, { threads: 4 });
  assert.equal([exitCode, stdout, stderr], [1, "before\n", "test.chpl:4: error: halt reached - stop\n"]);
});

test.run();
