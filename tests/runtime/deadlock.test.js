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
    () => [print(1), writeEF(full, 1), begin([], () => writeEF(full, 2, 5)), coforall(4, stuck, 7)],
    "1\n",
    [
      `test.chpl:5: ${HEADLINE}`,
      "  test.chpl:5: 1 task waits for a sync variable to become empty",
      "  test.chpl:9: 3 tasks wait for a sync variable to become full",
      "  test.chpl:11: 1 task waits for an atomic variable to reach a value",
      "  test.chpl:7: 1 task waits for child tasks to end",
    ],
  );
});

test("a task left waiting after the main task ends is a deadlock", () =>
  expectReport(() => begin([], () => readFE(global(SYNC), variable(), 3)), "", [
    `test.chpl:3: ${HEADLINE}`,
    "  test.chpl:3: 1 task waits for a sync variable to become full",
  ]));

test("a sleeping task may still end the wait", () => {
  const [cell, flag, value] = [global(SYNC), global(), variable()];
  const later = () => [ir.sleep(0.08), ir.atomicAdd(flag), ir.sleep(0.02), writeEF(cell, 5)];
  return ir.expectLines(() => [begin([], later), waitFor(flag, 1), readFE(cell, value), print(value)], [5], {
    threads: [1, 2, 8],
  });
});

test.run();
