import { test } from "uvu";
import * as assert from "uvu/assert";
import { runChapel } from "../support/chapel.js";
import { expectOnAnySchedule } from "../support/schedules.js";

test("begin does not wait, and the program waits for every task", () =>
  expectOnAnySchedule(
    `var go: sync bool;
     begin { go.readFE(); begin writeln("grandchild"); }
     writeln("parent");
     go.writeEF(true);`,
    "parent\ngrandchild\n",
  ));

test("cobegin and coforall wait for their children, but not for those tasks' begins", () =>
  expectOnAnySchedule(
    `var go: sync bool, children, late: atomic int;
     sync {
       cobegin { children.add(1); { children.add(1); begin { go.readFF(); late.add(1); } } }
       coforall 1..5 { children.add(1); begin { go.readFF(); late.add(1); } }
       writeln(children.read(), " ", late.read());
       go.writeEF(true);
     }
     writeln(late.read());`,
    "7 0\n6\n",
  ));

test("a sync statement waits for tasks that called procedures start", () =>
  expectOnAnySchedule(
    `var count: atomic int;
     proc fan(depth: int) { count.add(1); if depth > 0 { begin fan(depth - 1); begin fan(depth - 1); } }
     sync fan(6);
     writeln(count.read());`,
    "127\n",
  ));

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

test("serial runs tasks in order, and its effect ends on any way out", () =>
  expectOnAnySchedule(
    `proc early() { serial { coforall i in 1..3 do write(i); return; } }
     proc failing() throws { serial true do throw new Error("out"); }
     early();
     try { failing(); } catch { }
     for 1..2 do serial { break; }
     var a, b: sync int;
     cobegin { b.writeEF(a.readFE() + 1); a.writeEF(4); }
     writeln(b.readFE());`,
    "1235\n",
  ));

test("coforall runs over any iterator, and each task keeps its own index", () =>
  expectOnAnySchedule(
    `iter words() { for i in 1..3 do yield "w" * i; }
     var lengths: atomic int, A: [1..3] int;
     coforall word in words() do lengths.add(word.size);
     coforall (slot, i) in zip(A, 10..) do slot = i;
     coforall x in (1, 2.5) do lengths.add(x: int * 100);
     writeln(lengths.read(), " ", A);`,
    "306 10 11 12\n",
  ));

test("many tasks can wait on one sync variable, whatever the threads", () =>
  expectOnAnySchedule(
    `var gate: sync bool, waiting, woken: atomic int;
     sync {
       for 1..20000 do begin { waiting.add(1); gate.readFF(); woken.add(1); }
       waiting.waitFor(20000);
       gate.writeEF(true);
     }
     writeln(woken.read());`,
    "20000\n",
  ));

test("tasks that spin on an atomic take turns on one thread", () =>
  expectOnAnySchedule(
    `var turn: atomic int;
     coforall id in 0..<16 by -1 { while turn.read() != id { } write(id, " "); turn.add(1); }
     writeln();`,
    "0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 \n",
    { threads: [1] },
  ));

test("errors of tasks arrive at the join as one flat TaskErrors", () =>
  expectOnAnySchedule(
    `proc count(errors) { var n = 0; for errors do n += 1; return n; }
     try { coforall i in 1..3 do coforall j in 1..2 do throw new Error("x"); }
     catch e: TaskErrors { writeln(count(e)); }
     var finished: atomic bool;
     try { sync { begin { currentTask.yieldExecution(); finished.write(true); } throw new Error("body"); } }
     catch e: TaskErrors { writeln(count(e), " ", finished.read()); }
     try { forall i in 1..100 do if i == 7 then throw new IllegalArgumentError("seven"); }
     catch e: TaskErrors { writeln(e.contains(IllegalArgumentError)); }`,
    "6\n1 true\ntrue\n",
  ));

test("a halt in one task ends the others and keeps earlier output", async () => {
  const source = `var never: sync int;\nwriteln("before");\ncobegin { never.readFE();\nhalt("stop"); while true { } }`;
  const { exitCode, stdout, stderr } = await runChapel(source, { threads: 4 });
  assert.equal([exitCode, stdout, stderr], [1, "before\n", "test.chpl:4: error: halt reached - stop\n"]);
});

test.run();
