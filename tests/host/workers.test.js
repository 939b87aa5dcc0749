// A run whose workers fail. The platform is Node's, with failures brought about from outside.

import { test } from "uvu";
import * as assert from "uvu/assert";
import { buildProgram } from "../../dist/src/node/build.js";
import { coordinate } from "../../dist/wasm-runtime/host/coordinator.js";
import { MemoryFiles } from "../../dist/wasm-runtime/host/files/memory.js";
import { Launch } from "../../dist/wasm-runtime/host/launch.js";
import { expectedThreads } from "../../dist/wasm-runtime/host/module.js";
import { nodePlatform } from "../../dist/wasm-runtime/host/node-platform.js";
import { TextStreams } from "../../dist/wasm-runtime/host/text-streams.js";
import { WorkerPool } from "../../dist/wasm-runtime/host/worker-pool.js";
import { compileChapel } from "../support/chapel.js";
import { print, program, sleep, spawn, spin } from "./modules.js";

const platform = nodePlatform(8);

async function runOn(startWorker, wasm, options = {}) {
  const streams = new TextStreams(options);
  const launch = new Launch(
    new WebAssembly.Module(wasm),
    {},
    { streams, monotonicTime: platform.monotonicTime },
  );
  const keepAlive = setTimeout(() => undefined, 60_000);
  const status = await coordinate(
    new WorkerPool({ ...platform, startWorker }),
    launch,
    new MemoryFiles(new Map()),
  );
  clearTimeout(keepAlive);
  return streams.finish(status);
}

test("a worker that dies ends the run with its output intact, and the others are stopped", async () => {
  const live = [];
  function startWorker(events) {
    const handle = platform.startWorker(events);
    live.push(handle);
    return { ...handle, terminate: () => (live.splice(live.indexOf(handle), 1), handle.terminate()) };
  }
  const wasm = program(spawn() + sleep, { thread: print("x") + spin });
  const result = await runOn(startWorker, wasm, { onStdout: () => live[1].terminate() });
  assert.equal(result, {
    exitCode: 1,
    stdout: "x",
    stderr: "error: cannot run a thread: its worker stopped\n",
  });
  assert.equal(live, []);
});

test("a worker that cannot start is reported, not waited for", async () => {
  const refuse = () => assert.unreachable("no more threads");
  const { exitCode, stderr } = await runOn(refuse, program(""));
  assert.equal([exitCode, stderr], [1, "error: cannot run a thread: no more threads\n"]);
});

test("a pool that is warmed up starts the workers that it lacks, up to one for each core", () => {
  let started = 0;
  const pool = new WorkerPool({ ...platform, cores: 4, startWorker: () => (started++, {}) });
  const counts = [1, 1, 3, 64].map((wanted) => (pool.warmUp(wanted), started));
  assert.equal(counts, [1, 1, 3, 4]);
});

test("only a program with tasks is expected to need several threads", async () => {
  const expected = async (source) =>
    expectedThreads(new WebAssembly.Module((await compileChapel(source)).wasm), 8);
  assert.is(await expected("writeln(1);"), 1);
  assert.is(await expected("begin writeln(1);"), 8);
});

test("the compiler says that a program has tasks while there is time to start their threads", async () => {
  async function notices(text) {
    let count = 0;
    const options = { emit: "wasm", onTasks: () => count++ };
    assert.ok((await buildProgram({ input: { file: "test.chpl", text }, options })).wasm);
    return count;
  }
  assert.is(await notices("writeln(1);"), 0);
  assert.is(await notices("var A: [1..100000] int; A += 1; writeln(A[1]);"), 1);
});

test.run();
