import { test } from "uvu";
import * as assert from "uvu/assert";
import * as ir from "../support/low-ir.js";

const { SYNC, begin, coforall, global, op, print, readFE, variable, waitFor, when, writeEF } = ir;
const HEADLINE = "error: deadlock - every task is waiting, and none can go on";

async function expectReport(body, stdout, lines) {
  const wasm = await ir.emit(body);
  for (const threads of [1, 2, 8]) {
    assert.equal(await ir.execute(wasm, threads), { exitCode: 1, stdout, stderr: `${lines.join("\n")}\n` });
  }
}

test("a deadlock says where tasks wait, causes first", () => {
  const [empty, full, flag] = [global(SYNC), global(SYNC), global()];
  const stuck = (i) => [
    ir.sleep(0.1),
    when(op(i, "lt", 3), readFE(empty, variable(), 9), waitFor(flag, 1, 11)),
  ];
  return expectReport(
    () => [print(1), writeEF(full, 1), begin([], () => writeEF(full, 2, 5), 4), coforall(4, stuck, 7)],
    "1\n",
    [
      `test.chpl:5: ${HEADLINE}`,
      "  test.chpl:5: 1 task created at test.chpl:4 waits for a full sync variable to become empty",
      "  test.chpl:9: 3 tasks created at test.chpl:7 wait for an empty sync variable to become full",
      "  test.chpl:11: 1 task created at test.chpl:7 waits in waitFor",
      "  test.chpl:7: the main task waits to join child tasks",
    ],
  );
});

test("a task left waiting after the main task ends is a deadlock", () =>
  expectReport(() => begin([], () => readFE(global(SYNC), variable(), 3)), "", [
    `test.chpl:3: ${HEADLINE}`,
    "  test.chpl:3: 1 task waits for an empty sync variable to become full",
  ]));

test("tasks that wait at one line are told apart by where they were created", () => {
  const gate = ir.address(global(ir.BARRIER));
  const meet = () => ir.barrier(gate, 4, 8);
  return expectReport(() => ir.syncBlock(begin([], meet, 3), begin([], meet, 2), begin([], meet, 3)), "", [
    `test.chpl:8: ${HEADLINE}`,
    "  test.chpl:8: 1 task created at test.chpl:2 waits at a barrier",
    "  test.chpl:8: 2 tasks created at test.chpl:3 wait at a barrier",
    "  the main task waits for the tasks of a sync statement",
  ]);
});

test("a long report is cut short", () => {
  const lines = Array.from({ length: 25 }, (_, i) => i + 1);
  return expectReport(() => lines.map((line) => begin([], () => waitFor(global(), 1, line))), "", [
    `test.chpl:1: ${HEADLINE}`,
    ...lines.slice(0, 20).map((line) => `  test.chpl:${line}: 1 task waits in waitFor`),
    "  and more tasks wait elsewhere",
  ]);
});

test("a sleeping task may still end the wait", () => {
  const [cell, flag, value] = [global(SYNC), global(), variable()];
  const later = () => [ir.sleep(0.08), ir.atomicAdd(flag), ir.sleep(0.02), writeEF(cell, 5)];
  return ir.expectLines(() => [begin([], later), waitFor(flag, 1), readFE(cell, value), print(value)], [5], {
    threads: [1, 2, 8],
  });
});

test.run();
