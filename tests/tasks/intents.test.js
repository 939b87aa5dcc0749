import { test } from "uvu";
import { expectError } from "../support/chapel.js";
import { expectOnAnySchedule } from "../support/schedules.js";

test("a scalar is copied before the construct, but a called procedure sees the variable", () =>
  expectOnAnySchedule(
    `var x = 1, go: sync bool;
     proc real_x() do return x;
     sync { begin { go.readFE(); writeln(x, " ", real_x()); } x = 2; go.writeEF(true); }`,
    "1 2\n",
  ));

test("a begin's copy outlives the variable", () =>
  expectOnAnySchedule(
    `var go: sync bool;
     proc start(n: int) { var r = 1..n, t = (n, 0.5); begin { go.readFF(); writeln(r, " ", t); } }
     proc clobber(n: int): int do return if n == 0 then 0 else clobber(n - 1) + 1;
     start(3); clobber(50); go.writeEF(true);`,
    "1..3 (3, 0.5)\n",
  ));

test("arrays, sync and atomic variables go by reference", () =>
  expectOnAnySchedule(
    `var A: [1..4] int, s: sync int = 0, a: atomic int;
     coforall i in 1..4 { A[i] = i; s.writeEF(s.readFE() + i); a.add(i); }
     writeln(A, " ", s.readFF(), " ", a.read());`,
    "1 2 3 4 10 10\n",
  ));

test("in copies for each task, and ref and const ref alias", () =>
  expectOnAnySchedule(
    `var A = [10, 11], s = "a", r = 1.0, seen = 1, go: sync bool;
     coforall i in 1..3 with (in A, in s, ref r) {
       A[0] += i; s += "b";
       assert(A[0] == 10 + i && s == "ab");
       if i == 1 then r *= 2;
     }
     writeln(A, " ", s, " ", r);
     sync { begin with (const ref seen, const in A) { go.readFE(); writeln(seen, " ", A); } seen = 2; A = 0; go.writeEF(true); }`,
    "10 11 a 2.0\n2 10 11\n",
  ));

test("a task's copy is deinitialized when the task ends", () =>
  expectOnAnySchedule(
    `var alive: atomic int;
     record R { proc init() { alive.add(1); } proc init=(other: R) { alive.add(1); } proc deinit() { alive.sub(1); } }
     { var r: R; coforall 1..5 with (in r) { } forall 1..100 with (var mine: R) { } writeln(alive.read()); }
     writeln(alive.read());`,
    "1\n0\n",
  ));

test("a reduce intent starts each task from the identity, and includes the earlier value", () =>
  expectOnAnySchedule(
    `var sum = 2, product = 3, most = 0, least = 0, all = true, any = false, both = 0xff, either = 0x100, odd = 0;
     coforall i in 1..4 with (+ reduce sum, * reduce product, max reduce most, min reduce least, && reduce all,
                              || reduce any, & reduce both, | reduce either, ^ reduce odd) {
       assert(sum == 0 && product == 1 && all && !any);
       sum = i; product reduce= i; most reduce= i; least = -i; all = i < 4; any = i == 4;
       both &= 0xf0 | i; either |= i; odd ^= i;
     }
     writeln((sum, product, most, least, all, any, both, either, odd));`,
    "(12, 72, 4, -4, false, true, 240, 263, 4)\n",
  ));

test("reduce intents work on arrays and with a program's own operator", () =>
  expectOnAnySchedule(
    `class Longest: ReduceScanOp {
       type eltType;
       var value: eltType;
       proc identity do return "";
       proc accumulate(x) { accumulateOntoState(value, x); }
       proc accumulateOntoState(ref state, x) { if x.size > state.size then state = x; }
       proc combine(other) { accumulate(other.value); }
       proc generate() do return value;
       proc clone() do return new unmanaged Longest(eltType);
     }
     var counts: [0..2] int, word = "ab";
     forall i in 1..30 with (+ reduce counts) do counts[i % 3] += 1;
     coforall i in 1..4 with (Longest reduce word) do word reduce= "x" * i;
     writeln(counts, " ", word);`,
    "10 10 10 xxxx\n",
  ));

test("a method's tasks may fill an array field, and need `ref this` for the others", async () => {
  const source = (clause) => `record R { var A: [1..3] int, n: int;
    proc ref fill() { coforall i in 1..3 ${clause} { A[i] = i; if i == 1 then n = 9; } } }
    var r: R; r.fill(); writeln(r);`;
  await expectOnAnySchedule(source("with (ref this)"), "(A = 1 2 3, n = 9)\n");
  await expectError(source(""), { code: "const", line: 2, includes: "with (ref this)" });
});

for (const construct of ["begin", "cobegin", "coforall 1..2", "forall 1..2"]) {
  test(`writing to a const shadow variable in ${construct} shows the clause to add`, () =>
    expectError(`var x = 1;\n${construct} { x = 2; writeln(); }`, {
      code: "const",
      line: 2,
      includes: "with (ref x)",
    }));
}

test("a const array stays const in a task", () =>
  expectError(`const A = [1, 2];\ncoforall i in 0..1 do A[i] = 0;`, { code: "const", line: 2 }));

test.run();
