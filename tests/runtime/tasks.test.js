import { test } from "uvu";
import * as assert from "uvu/assert";
import * as ir from "../support/low-ir.js";

const { address, atomicAdd, begin, call, coforall, constant, core, declare, deref, expectLines, global } = ir;
const { join, op, print, proc, repeat, sleep, spawn, syncBlock, variable, waitFor, when } = ir;
const everywhere = { threads: [1, 2, 8] };

test("on one thread, tasks start in the order of their creation", () =>
  expectLines(
    () => [
      coforall(3, (i) => [print(i), core("yield"), print(op(i, "add", 10))]),
      repeat(3, (i) => begin([i], print)),
    ],
    [0, 1, 2, 10, 11, 12, 0, 1, 2],
  ));

test("the program waits for every task", () =>
  expectLines(() => begin([], () => begin([], () => [sleep(0.02), print(1)])), [1], everywhere));

test("a join waits for children only, and a sync statement for all descendants", () => {
  const gate = global();
  const grandchild = () => begin([], () => [waitFor(gate, 1), sleep(0.01), print(2)]);
  return expectLines(
    () => [syncBlock(coforall(1, grandchild), print(1), atomicAdd(gate)), print(3)],
    [1, 2, 3],
    everywhere,
  );
});

test("a tree of joins shares locals by address", () => {
  const program = () => {
    const fib = proc(["i64", "ptr"], undefined, (n, out, self) => {
      const parts = [variable(), variable()];
      const child = (group, part, by) =>
        spawn(group, [op(n, "sub", by), address(part)], (...args) => call(self, args));
      return [
        when(op(n, "lt", 2), [ir.assign(deref(out, "i64"), n), ir.give()]),
        parts.map((part) => declare(part, 0)),
        join((group) => [child(group, parts[0], 1), child(group, parts[1], 2)]),
        ir.assign(deref(out, "i64"), op(parts[0], "add", parts[1])),
      ];
    });
    const result = global();
    return [call(fib, [27, address(result)]), print(result)];
  };
  return expectLines(program, [196418], everywhere);
});

for (const serial of [0, 1]) {
  test(`joins nest 100,000 deep${serial ? " while serial" : ""}`, () => {
    const count = global();
    const program = () => {
      const descend = proc(["i64"], undefined, (n, self) => [
        when(op(n, "gt", 0), [
          join((group) => spawn(group, [op(n, "sub", 1)], (m) => call(self, [m]))),
          atomicAdd(count),
        ]),
      ]);
      return [core("setSerial", [constant("bool", serial)]), call(descend, [100_000]), print(count)];
    };
    return expectLines(program, [100_000], { threads: [1, 2] });
  });
}

test("a flood of begins, flat or as a tree, all run", () => {
  const count = global();
  const program = () => {
    const tree = proc(["i64"], undefined, (depth, self) =>
      when(
        op(depth, "eq", 0),
        atomicAdd(count),
        repeat(2, () => begin([op(depth, "sub", 1)], (next) => call(self, [next]))),
      ),
    );
    const flood = repeat(500_000, () => begin([], () => atomicAdd(count)));
    return [syncBlock(flood), print(count), syncBlock(call(tree, [18])), print(count)];
  };
  return expectLines(program, [500_000, 500_000 + 2 ** 18], everywhere);
});

test("while serial, a task runs in place, even if it parks", () => {
  const inherited = variable("bool");
  return expectLines(
    () => [
      core("setSerial", [constant("bool", 1)]),
      repeat(2, (i) => [
        begin([i], (n) => [sleep(0.005), core("getSerial", [], inherited), print(n, inherited)]),
        print(9),
      ]),
    ],
    [0, 1, 9, 1, 1, 9],
    everywhere,
  );
});

test("sleepers wake in the order of their times, and not early", () => {
  const [start, end] = [variable("f64"), variable("f64")];
  const tenths = (i) => op(op(op(i, "mul", 3), "rem", 7), "add", 1);
  return expectLines(
    () => [
      core("monotonicClock", [], start),
      coforall(7, (i) => [sleep(op(ir.convert(tenths(i), "f64"), "mul", 0.04)), print(tenths(i))]),
      core("monotonicClock", [], end),
      print(op(op(end, "sub", start), "ge", 0.28)),
    ],
    [1, 2, 3, 4, 5, 6, 7, 1],
  );
});

test("two tasks that never park run at the same time on two threads", () => {
  const arrived = global();
  const seen = variable();
  const meet = () => [
    atomicAdd(arrived),
    ir.loop((exit) => [
      ir.intrinsic("atomicLoad", [address(arrived)], seen),
      when(op(op(seen, "and", 1), "eq", 0), exit),
    ]),
  ];
  // The sleeps let the second thread fall asleep, so that each round must wake it.
  const rounds = () => [
    repeat(30, (i) => [coforall(2, meet), sleep(op(ir.convert(i, "f64"), "mul", 2e-5))]),
    print(arrived),
  ];
  return expectLines(rounds, [60], { threads: [2, 8] });
});

test("errors gather in the group or the sync scope, oldest first", () => {
  const add = (group, error) => {
    const stored = variable("bool");
    return [core("groupAddError", [group, constant("ptr", error)], stored), print(stored)];
  };
  const group = variable(ir.GROUP);
  const error = variable("ptr");
  const none = constant("ptr", 0);
  return expectLines(
    () => [
      add(none, 8),
      declare(group, ir.zero(ir.GROUP)),
      core("syncEnter", [address(group)]),
      add(address(group), 16),
      begin([], () => add(none, 24)),
      core("syncLeave", [address(group), ir.line(0)]),
      repeat(3, () => [core("groupTakeError", [address(group)], error), print(error)]),
    ],
    [0, 1, 1, 16, 24, 0],
  );
});

test("running tasks leave out those in a join, and each task has its own id", () => {
  const running = variable("i32");
  const [mine, again] = [variable("u64"), variable("u64")];
  const count = [core("runningTasks", [], running), print(running)];
  const other = (id) => [core("taskId", [], again), print(op(id, "eq", again))];
  return expectLines(
    () => [
      count,
      coforall(3, () => [count, core("yield")]),
      count,
      core("taskId", [], mine),
      other(mine),
      begin([mine], other),
    ],
    [1, 3, 3, 3, 1, 1, 0],
  );
});

test("a halt in one task ends the others", async () => {
  const halt = core("fail", [ir.line(4), { kind: "data", type: "ptr", bytes: "stop" }, ir.u32(4)]);
  const wasm = await ir.emit(() => [
    print(1),
    coforall(4, (i) =>
      when(
        op(i, "eq", 2),
        halt,
        ir.loop(() => core("poll")),
      ),
    ),
  ]);
  for (const threads of everywhere.threads) {
    assert.equal(await ir.execute(wasm, threads), {
      exitCode: 1,
      stdout: "1\n",
      stderr: "test.chpl:4: error: stop\n",
    });
  }
});

test.run();
