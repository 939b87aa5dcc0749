import { test } from "uvu";
import { expectError, expectOutput } from "../support/chapel.js";

test("each method of a sync variable leaves the state that its name says", () =>
  expectOutput(
    `var s: sync int;
     write(s.isFull, s.readXX()); s.writeEF(1); write(s.isFull, s.readFF()); s.writeFF(2); write(s.readFE(), s.isFull);
     s.writeXF(3); s.writeXF(4); write(s.readXX()); s.reset(); writeln(s.isFull, s.readXX());`,
    "false0true12false4false0\n",
  ));

test("a sync variable is never read or written without a method", async () => {
  await expectError(`var s: sync int = 0;\ns = 1;`, { line: 2, includes: "writeEF" });
  await expectError(`var s: sync int;\nvar t = s;`, { line: 2, includes: "readFE" });
});

test("the operations of atomics", () =>
  expectOutput(
    `var i: atomic int(8), r: atomic real, b: atomic bool, expected: int(8) = 9;
     i.write(5, memoryOrder.relaxed);
     writeln((i.exchange(6), i.compareExchange(expected, 1), expected, i.compareAndSwap(6, 12), i.fetchAnd(10), i.fetchOr(1)));
     writeln((i.fetchXor(3), i.fetchSub(20), i.fetchMax(4), i.fetchMin(-1), i.read()));
     r.add(1.5); r.max(0.5); atomicFence();
     writeln((r.fetchSub(0.25), r.read(), b.testAndSet(), b.testAndSet()));
     b.clear(); writeln(b.read());`,
    "(5, false, 6, true, 12, 8)\n(9, 10, -10, 4, -1)\n(1.5, 1.25, false, true)\nfalse\n",
  ));

test.run();
