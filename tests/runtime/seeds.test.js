import { test } from "uvu";
import * as assert from "uvu/assert";
import * as ir from "../support/low-ir.js";
import { runBare } from "./bare-host.js";

const { SYNC, address, atomicAdd, begin, coforall, core, global, op, print, readFE, repeat } = ir;
const { sleep, variable, when, writeEF } = ir;

/** The different outputs of the first hundred seeds, each checked to repeat. */
async function outcomes(body, options = { interleave: true }) {
  const module = new WebAssembly.Module(await ir.emit(body, { target: "wasi", ...options }));
  const found = new Set();
  for (let seed = 0; seed < 100; seed++) {
    const [first, second] = [0, 1].map(() => {
      const { stdout, stderr } = runBare(module, { CHPL_RT_SEED: seed });
      return `${stdout}${stderr.match(/deadlock/) ?? stderr}`.trim().replaceAll("\n", " ");
    });
    assert.is(first, second, `seed ${seed}`);
    found.add(first);
  }
  return [...found].sort();
}

test("seeds reach every order of three tasks, in any module", async () => {
  const orders = ["0 1 2", "0 2 1", "1 0 2", "1 2 0", "2 0 1", "2 1 0"];
  assert.equal(await outcomes(() => coforall(3, print), {}), orders);
});

function unguardedIncrement(count) {
  const seen = variable();
  return [
    ir.intrinsic("atomicLoad", [address(count)], seen),
    ir.intrinsic("atomicStore", [address(count), op(seen, "add", 1)]),
  ];
}

test("some seed loses an update between an atomic's read and write", async () => {
  const count = global();
  assert.equal(await outcomes(() => [coforall(2, () => unguardedIncrement(count)), print(count)]), [
    "1",
    "2",
  ]);
});

test("no task gives way while it holds a spin lock", async () => {
  const [count, lock] = [global(), address(global("u32"))];
  const work = () => [core("spinLock", [lock]), unguardedIncrement(count), core("spinUnlock", [lock])];
  assert.equal(await outcomes(() => [coforall(3, work), print(count)]), ["3"]);
});

test("some seed finds the deadlock of two locks taken in opposite orders", async () => {
  const [a, b] = [global(SYNC), global(SYNC)];
  const both = (x, y) => [writeEF(x, 1), writeEF(y, 1), readFE(y, variable()), readFE(x, variable())];
  const program = () => [coforall(2, (i) => when(op(i, "eq", 0), both(a, b), both(b, a))), print(1)];
  assert.equal(await outcomes(program), ["1", "deadlock"]);
});

test("time is simulated: a sleeper wakes while others poll, and a long sleep takes none", async () => {
  const [flag, now] = [global(), variable("f64")];
  const program = () => [
    begin([], () => [sleep(0.001), atomicAdd(flag)]),
    ir.spinUntil(flag, 1),
    sleep(1e6),
    core("monotonicClock", [], now),
    print(now),
  ];
  assert.equal(await outcomes(program), ["1000000"]);
});

test("random seeds follow from the schedule's", async () => {
  const drawn = variable("u64");
  const found = await outcomes(() => repeat(2, () => [core("randomSeed", [], drawn), print(drawn)]));
  assert.is(new Set(found.flatMap((pair) => pair.split(" "))).size, 200);
});

test("a seed keeps a module with threads on one", async () => {
  const limit = variable("i32");
  const wasm = await ir.emit(() => [core("threadLimit", [], limit), print(limit)]);
  assert.is(runBare(wasm, { CHPL_RT_NUM_THREADS_PER_LOCALE: 4 }).stdout, "4\n");
  assert.is(runBare(wasm, { CHPL_RT_NUM_THREADS_PER_LOCALE: 4, CHPL_RT_SEED: 0 }).stdout, "1\n");
});

test.run();
