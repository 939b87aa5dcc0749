// What goes wrong at run time is reported, and what only takes time is not.

import { setTimeout as delay } from "node:timers/promises";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { expectOutput, runChapel } from "../support/chapel.js";
import { MISHAPS } from "./mishaps.js";

for (const [name, { source, fast, says }] of Object.entries(MISHAPS)) {
  test(name, async () => {
    const { exitCode, stdout, stderr } = await runChapel(source, { fast });
    assert.match(stderr, says, stderr);
    assert.equal([exitCode, stdout], [1, "before\n"]);
  });
}

test("a task that sleeps, computes or waits for input is in no deadlock", async () => {
  const source = `use IO, Time;
    var done: sync int;
    begin {
      const n = read(int);
      sleep(0.1);
      const start = timeSinceEpoch().totalSeconds();
      while timeSinceEpoch().totalSeconds() < start + 0.1 {}
      done.writeEF(n);
    }
    writeln(done.readFE());`;
  async function* slowly() {
    await delay(200);
    yield "42\n";
  }
  for (const threads of [1, 2]) await expectOutput(source, "42\n", { stdin: slowly(), threads });
});

test("an array of 3 GiB works", () =>
  expectOutput(
    `var A: [0..<3 << 27] int;
     A[A.size - 1] = 5;
     writeln(A[0], " ", + reduce A[A.size - 1000..], " ", A.size * 8 >> 30);`,
    "0 5 3\n",
  ));

test.run();
