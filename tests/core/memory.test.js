import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { run } from "../../dist/wasm-runtime/host/node.js";
import { instantiateParts, parts } from "./parts.js";

const MB = 2 ** 20;

function heap() {
  const { core, bytesAt } = instantiateParts();
  return {
    core,
    bytesAt,
    alloc: (size) => core.chpl_alloc(BigInt(size), 0) >>> 0,
    realloc: (block, size) => core.chpl_realloc(block, BigInt(size), 0) >>> 0,
    free: core.chpl_free,
  };
}

const isAll = (bytes, value) => bytes.equals(Buffer.alloc(bytes.length, value));

test("blocks of every small size are aligned and apart", () => {
  const { alloc, free } = heap();
  for (let size = 0; size <= 34_000; size++) {
    const [a, b] = [alloc(size), alloc(size)];
    if (a % 16 || b % 16 || Math.abs(a - b) < Math.max(size, 1))
      assert.unreachable(`size ${size}: ${a}, ${b}`);
    free(a);
    free(b);
  }
});

const steps = fc.array(
  fc.record({
    thread: fc.nat(2),
    slot: fc.nat(40),
    action: fc.constantFrom("alloc", "allocZeroed", "realloc"),
    size: fc.nat(19).chain((bits) => fc.nat(2 ** bits)),
  }),
  { minLength: 100, maxLength: 600, size: "max" },
);

test("random allocation, resizing and freeing from three threads' caches keeps every block's bytes", () => {
  const { core, bytesAt, addThread } = instantiateParts();
  const threads = [core, addThread(), addThread()];
  const live = Array.from({ length: 41 }, () => ({ block: 0, size: 0, fill: 0 }));
  let fills = 0;
  function take({ thread, slot, action, size }) {
    const { chpl_free, chpl_realloc, [`chpl_${action}`]: allocate } = threads[thread];
    const old = live[slot];
    assert.ok(isAll(bytesAt(old.block, old.size), old.fill));
    if (action !== "realloc") chpl_free(old.block);
    const block = action === "realloc" ? chpl_realloc(old.block, BigInt(size), 0) : allocate(BigInt(size), 0);
    if (action === "realloc") assert.ok(isAll(bytesAt(block, Math.min(size, old.size)), old.fill));
    if (action === "allocZeroed") assert.ok(isAll(bytesAt(block, size), 0));
    live[slot] = { block, size, fill: 1 + (fills++ % 255) };
    bytesAt(block, size).fill(live[slot].fill);
  }
  // The heap carries over from run to run, so a failure is not shrunk.
  fc.assert(
    fc.property(steps, (list) => list.forEach(take)),
    { seed: 1, numRuns: 80, endOnFailure: true },
  );
  assert.ok(core.memory.buffer.byteLength < 100 * MB);
});

test("freed neighbours merge, in whatever order they are freed", () => {
  const { alloc, free } = heap();
  const blocks = Array.from({ length: 64 }, () => alloc(MB));
  const fence = alloc(MB);
  for (let i = 0; i < 64; i++) free(blocks[(i * 27) % 64]);
  assert.ok(alloc(64 * MB) < fence);
});

test("memory freed as small blocks serves a large one", () => {
  const { alloc, free } = heap();
  const blocks = Array.from({ length: 200_000 }, () => alloc(100));
  const fence = alloc(MB);
  blocks.forEach((block) => free(block));
  assert.ok(alloc(16 * MB) < fence);
});

test("a large block grows where it lies if there is room", () => {
  const { alloc, realloc } = heap();
  const block = alloc(MB);
  assert.is(realloc(block, 100 * MB), block);
});

test("addresses above 2 GiB work", () => {
  const { alloc, free, bytesAt, core } = heap();
  alloc(3000 * MB);
  const small = Array.from({ length: 20_000 }, () => alloc(24));
  assert.ok(small.every((block) => block > 2 ** 31));
  const fence = alloc(MB);
  bytesAt(small[0], 12).write("abcdefghijk\x01", "latin1");
  bytesAt(small[1], 12).write("abcdefghijk\xf0", "latin1");
  assert.is(core.chpl_compareBytes(small[0], small[1], 11), 0);
  assert.ok(core.chpl_compareBytes(small[0], small[1], 12) < 0);
  small.forEach((block) => free(block));
  assert.ok(alloc(100_000) < fence);
});

test("threads free each other's blocks without harm or growth", async () => {
  const { exitCode, stderr } = await run(parts, { args: ["swap", ""], threads: 4 });
  assert.is(exitCode, 0, stderr);
  assert.ok(Number(stderr) < 100, `${stderr} MB`);
});

test("memory stays bounded when one thread allocates and another frees", async () => {
  const { exitCode, stderr } = await run(parts, { args: ["pass", ""], threads: 2 });
  assert.is(exitCode, 0, stderr);
  assert.ok(Number(stderr) < 10, `${stderr} MB`);
});

test("a size past 32 bits halts at its site", async () => {
  const stderr = "big.chpl:12: error: out of memory allocating 1099511627776 bytes\n";
  assert.equal(await run(parts, { args: ["huge", "big.chpl"], threads: 1 }), {
    exitCode: 1,
    stdout: "",
    stderr,
  });
});

test("exhaustion halts", async () => {
  const { stderr } = await run(parts, { args: ["greedy", ""], threads: 2 });
  assert.is(stderr, "error: out of memory allocating 268435456 bytes\n");
});

test.run();
