import { test } from "uvu";
import * as assert from "uvu/assert";
import { toWat } from "../../dist/src/emit/index.js";
import * as ir from "../support/low-ir.js";
import { runElsewhere } from "./launch.js";

const { SYNC, address, atomicAdd, begin, coforall, core, global, op, print, readFE, repeat } = ir;
const { sleep, variable, waitFor, writeEF } = ir;

/** Nested tasks, sync variables, atomics, sleep and a growing heap. */
function busyProgram() {
  const [counter, arrived, value, block] = [global(SYNC), global(), variable(), variable("ptr")];
  const work = () => [
    repeat(500, () => [readFE(counter, value), writeEF(counter, op(value, "add", 1))]),
    atomicAdd(arrived),
    waitFor(arrived, 20),
  ];
  return [
    core("allocZeroed", [ir.constant("u64", 50e6), ir.line(1)], block),
    print(ir.element(block, ir.int(49e6), "u8")),
    begin([], () => [sleep(0.02), writeEF(counter, 0)]),
    coforall(4, () => coforall(5, work)),
    readFE(counter, value),
    print(value),
  ];
}
const busyResult = { exitCode: 0, stdout: "0\n10000\n", stderr: "" };

test("a wasi module has its own memory, and nothing of threads", async () => {
  const wasm = await ir.emit(busyProgram, { target: "wasi" });
  const module = new WebAssembly.Module(wasm);
  assert.ok(WebAssembly.Module.imports(module).every((item) => item.module === "wasi_snapshot_preview1"));
  const exported = WebAssembly.Module.exports(module).map(({ name }) => name);
  assert.equal(exported.sort(), ["_start", "memory"]);
  assert.not.match(await toWat(wasm), /[(.]atomic\.|\(memory .* shared/);
});

test("tasks work under node:wasi, whatever number of threads is asked for", async () => {
  for (const fast of [false, true]) {
    const wasm = await ir.emit(busyProgram, { target: "wasi", fast });
    assert.equal(await runElsewhere(wasm, { threads: 4 }), busyResult);
  }
});

test("the default module runs under @emnapi/wasi-threads", async () => {
  const wasm = await ir.emit(busyProgram);
  for (const threads of [1, 2, 4]) assert.equal(await runElsewhere(wasm, { threads }), busyResult);
});

test("there, nested tasks that never park each get a thread", async () => {
  const arrived = global();
  const meet = () => [atomicAdd(arrived), ir.spinUntil(arrived, 3, [])];
  const wasm = await ir.emit(() => [begin([], () => coforall(2, meet)), meet(), print(arrived)]);
  assert.equal(await runElsewhere(wasm, { threads: 3 }), { exitCode: 0, stdout: "3\n", stderr: "" });
});

test("other hosts get the status and the message of a deadlock", async () => {
  const stuck = () => coforall(3, () => readFE(global(SYNC), variable(), 2), 1);
  for (const target of ["wasi", "threads"]) {
    const { exitCode, stderr } = await runElsewhere(await ir.emit(stuck, { target }), { threads: 2 });
    assert.is(exitCode, 1);
    assert.match(stderr, /^test.chpl:2: error: deadlock/);
  }
});

test("a task that waits for input does not stall the others", async () => {
  const [buffer, size, ticks] = [global(), variable("i32"), global()];
  const read = [
    core("awaitInput", [ir.line(1)]),
    core("read", [ir.constant("i32", 0), address(buffer), ir.u32(8)], size),
    print(size),
  ];
  // The first input comes while the others keep polling, and the end of it while all are idle.
  const program = () => [
    begin([], () => [read, atomicAdd(ticks), read]),
    sleep(0.01),
    print(-1),
    ir.spinUntil(ticks, 1),
    sleep(0.01),
    print(-2),
  ];
  function onStdout(text, stdin) {
    if (text.endsWith("-1\n")) stdin.write("abc");
    if (text.endsWith("-2\n")) setTimeout(() => stdin.end(), 30);
  }
  for (const [target, threads] of [
    ["wasi", 1],
    ["threads", 1],
    ["threads", 3],
  ]) {
    const result = await runElsewhere(await ir.emit(program, { target }), { threads, onStdout });
    assert.equal(result, { exitCode: 0, stdout: "-1\n3\n-2\n0\n", stderr: "" });
  }
});

test.run();
