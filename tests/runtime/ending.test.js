import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { test } from "uvu";
import * as assert from "uvu/assert";
import * as ir from "../support/low-ir.js";
import { runBare } from "./bare-host.js";

const THREAD = `
  const { workerData: { module, memory } } = require("node:worker_threads");
  const calls = {
    clock_time_get: (_clock, _precision, at) => void Buffer.from(memory.buffer).writeBigUInt64LE(process.hrtime.bigint(), at),
    proc_exit: () => process.exit(),
  };
  const wasi = new Proxy(calls, { get: (known, name) => known[name] ?? (() => -1) });
  new WebAssembly.Instance(module, { env: { memory }, wasi, wasi_snapshot_preview1: wasi }).exports.wasi_thread_start(1, 0);`;

for (const [name, ending, status] of [
  ["its last task ends", [], 0],
  ["it exits early", ir.core("exit", [ir.constant("i32", 3)]), 3],
]) {
  test(`sleeping threads leave by themselves when ${name}`, async () => {
    const arrived = ir.global();
    const meet = () => [ir.atomicAdd(arrived), ir.spinUntil(arrived, 2, [])];
    // After the meeting the main task keeps its thread, while the other thread falls asleep.
    const dawdle = ir.repeat(2e6, () => ir.atomicAdd(ir.global()));
    const wasm = await ir.emit(() => [ir.begin([], meet), meet(), dawdle, ending]);
    const workers = [];
    const onSpawn = (workerData) => workers.push(new Worker(THREAD, { eval: true, workerData }));
    const environment = { CHPL_RT_NUM_THREADS_PER_LOCALE: 2, CHPL_RT_SPAWN_ON_DEMAND: 1 };
    try {
      assert.is(runBare(wasm, environment, { onSpawn }).exitCode, status);
      assert.is(workers.length, 1);
      await once(workers[0], "exit", { signal: AbortSignal.timeout(20_000) });
    } finally {
      workers.forEach((worker) => worker.terminate());
    }
  });
}

test.run();
