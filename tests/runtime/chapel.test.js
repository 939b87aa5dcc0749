// The scheduler as Chapel programs meet it.

import { test } from "uvu";
import * as assert from "uvu/assert";
import { compileChapel, expectOutput, runChapel } from "../support/chapel.js";
import { runBare } from "./bare-host.js";
import { runElsewhere } from "./launch.js";

test("a deadlock names the user's lines, optimized or not", async () => {
  const source = `var gate: sync int, flag: atomic bool;
    proc pass() { gate.readFE(); }
    begin flag.waitFor(true);
    forall i in 1..1 do writeln("before");
    coforall 1..3 do pass();`;
  for (const fast of [false, true]) {
    const { exitCode, stdout, stderr } = await runChapel(source, { fast });
    assert.equal([exitCode, stdout], [1, "before\n"]);
    assert.equal(stderr.split("\n").slice(1), [
      "  test.chpl:2: 3 tasks created at test.chpl:5 wait for an empty sync variable to become full",
      "  test.chpl:3: 1 task created at test.chpl:3 waits in waitFor",
      "  test.chpl:5: the main task waits to join child tasks",
      "",
    ]);
  }
});

test("sixteen tasks take turns by spinning on an atomic, on one thread", () =>
  expectOutput(
    `var turn: atomic int;
     coforall me in 0..<16 by -1 do for 1..20 {
       while turn.read() % 16 != me {}
       turn.add(1);
     }
     writeln(turn.read());`,
    "320\n",
    { threads: 1, fast: true },
  ));

test("a task that is still creating its children is not among the running ones", () =>
  expectOutput(
    `var counted: sync int;
     iter slowly() { yield 1; writeln(counted.readFE()); }
     coforall slowly() do counted.writeEF(here.runningTasks());
     writeln(here.runningTasks());`,
    "1\n1\n",
  ));

test("recursion goes 100,000 deep, and endless recursion is named", async () => {
  const source = `proc depth(n: int): int {
      var word = n: string;
      return if n == 0 then 0 else depth(n - 1) + min(word.size, 1);
    }
    cobegin { writeln(depth(100000)); writeln(depth(100000)); }
    depth(-1);`;
  const { exitCode, stdout, stderr } = await runChapel(source);
  assert.equal([exitCode, stdout], [1, "100000\n100000\n"]);
  assert.match(stderr, "stack overflow in 'depth'");
});

test("seeds find the update that a read and a write can lose", async () => {
  const { wasm } = await compileChapel(
    `var count: atomic int;
     coforall 1..2 do count.write(count.read() + 1);
     writeln(count.read());`,
    { interleave: true },
  );
  const outputs = Array.from({ length: 30 }, (_, seed) => runBare(wasm, { CHPL_RT_SEED: seed }).stdout);
  assert.equal([...new Set(outputs)].sort(), ["1\n", "2\n"]);
});

test("both targets run under other hosts", async () => {
  const source = `var slot: sync int, total: atomic real;
    cobegin {
      for i in 1..100 do slot.writeEF(i);
      coforall 1..100 do total.add(slot.readFE() / 2.0);
    }
    writeln(total.read(), " ", + reduce [i in 1..1000] i);`;
  for (const target of ["wasi", "threads"]) {
    const { wasm } = await compileChapel(source, { target });
    const expected = { exitCode: 0, stdout: "2525.0 500500\n", stderr: "" };
    assert.equal(await runElsewhere(wasm, { threads: 2 }), expected);
  }
});

test.run();
