// What a host can learn of a running program: its timeline, and what its tasks are doing.

import { test } from "uvu";
import * as assert from "uvu/assert";
import * as ir from "../support/low-ir.js";
import { runBare } from "./bare-host.js";

const { SYNC, begin, coforall, core, global, op, print, readFE, variable, when, writeEF } = ir;
const [STARTED, ENDED, FULL, CHILDREN] = [100, 101, 1, 5];

function eventsOf(bytes) {
  return Array.from({ length: bytes.length / 24 }, (_, i) => {
    const [task, site, thread, kind] = [8, 12, 16, 20].map((offset) => bytes.readUInt32LE(i * 24 + offset));
    return { seconds: bytes.readDoubleLE(i * 24), task, site, thread, kind };
  });
}

test("the timeline has each start, wait and end, with its line", async () => {
  const cell = global(SYNC);
  const child = (i) => when(op(i, "eq", 0), readFE(cell, variable(), 5), writeEF(cell, 1));
  const wasm = await ir.emit(() => coforall(2, child, 4));
  const events = eventsOf(runBare(wasm, { CHPL_RT_TRACE: 9 }).bytesOf(9));
  assert.equal(
    events.map(({ task, kind, site }) => [task, kind, site]),
    [
      [1, STARTED, 0],
      [2, STARTED, 4],
      [2, FULL, 5],
      [3, STARTED, 4],
      [3, ENDED, 0],
      [1, CHILDREN, 4],
      [2, STARTED, 4],
      [2, ENDED, 0],
      [1, STARTED, 0],
      [1, ENDED, 0],
    ],
  );
  assert.ok(
    events.every(({ seconds, thread }, i) => thread === 0 && seconds > (events[i - 1]?.seconds ?? 0)),
  );
  const [files] = WebAssembly.Module.customSections(new WebAssembly.Module(wasm), "chapel-wasm.files");
  assert.equal(JSON.parse(Buffer.from(files)), ["test.chpl"]);
});

test("with no timeline asked for, nothing is written", async () => {
  const descriptors = [];
  runBare(
    await ir.emit(() => [coforall(3, () => core("yield")), print(1)]),
    {},
    { onWrite: (fd) => descriptors.push(fd) },
  );
  assert.equal(descriptors, [1]);
});

test("an interruption lists the running, ready and waiting tasks", async () => {
  const halt = core("exit", [ir.constant("i32", 0)]);
  const wasm = await ir.emit(() => [
    begin([], () => ir.sleep(100), 2),
    begin([], () => [core("yield"), ir.repeat(2, () => begin([], () => [])), print(1), halt], 3),
    coforall(2, () => readFE(global(SYNC), variable(), 5), 4),
  ]);
  const { stderr } = runBare(
    wasm,
    {},
    { onWrite: (fd, instantiate) => fd === 1 && instantiate().wasi_thread_start(9, 1) },
  );
  assert.equal(stderr.split("\n"), [
    "interrupted",
    "  1 task created at test.chpl:3 is running",
    "  2 tasks ready to run",
    "  test.chpl:5: 2 tasks created at test.chpl:4 wait for an empty sync variable to become full",
    "  test.chpl:4: the main task waits to join child tasks",
    "  1 task created at test.chpl:2 waits in sleep",
    "",
  ]);
});

test.run();
