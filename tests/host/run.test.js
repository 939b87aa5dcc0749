// One run of one module: streams, endings, threads and the other WASI calls.

import { test } from "uvu";
import * as assert from "uvu/assert";
import { InvalidModuleError, InvalidOptionError, run } from "../../dist/wasm-runtime/host/node.js";
import { assemble, echo, mark, print, program, repeat, sleep, spawn, spin } from "./modules.js";

const failureOf = (promise) =>
  promise.then(
    () => assert.unreachable("the run should have been rejected"),
    (error) => error,
  );

test("returning from _start is exit 0, and the streams stay apart", async () => {
  const result = await run(program(print("out") + print("err", 2)));
  assert.equal(result, { exitCode: 0, stdout: "out", stderr: "err" });
});

test("a compiled WebAssembly.Module runs too", async () => {
  assert.is((await run(new WebAssembly.Module(program("(call $exit (i32.const 7))")))).exitCode, 7);
});

test("callbacks see the two streams in the order of writing", async () => {
  const seen = [];
  await run(program(print("a") + print("b", 2) + print("c")), {
    onStdout: (text) => seen.push(`out ${text}`),
    onStderr: (text) => seen.push(`err ${text}`),
  });
  assert.equal(seen, ["out a", "err b", "out c"]);
});

test("a character split between writes arrives whole, and a byte order mark stays", async () => {
  const split = `(call $put (i32.const 1) (i32.const 0xc3)) ${print("x", 2)} (call $put (i32.const 1) (i32.const 0xa9))`;
  assert.is((await run(program(print("\ufeff") + split))).stdout, "\ufeffé");
});

test("a character cut off by the end is replaced, not dropped", async () => {
  assert.is((await run(program("(call $put (i32.const 1) (i32.const 0xc3))"))).stdout, "\ufffd");
});

test("a million short writes all arrive", async () => {
  const { stdout } = await run(program(repeat(500_000, print("ab"))));
  assert.ok(stdout === "ab".repeat(500_000));
});

test("writes larger than the ring are not mixed between threads", async () => {
  const size = 700_001;
  const block = (letter, at) => `(memory.fill (i32.const ${at}) (i32.const ${letter}) (i32.const ${size}))
    (call $arrive) (call $await (i32.const 2))
    ${repeat(4, `(call $write (i32.const 1) (i32.const ${at}) (i32.const ${size}))`)}`;
  const main = `${spawn()} ${block(97, 0x100000)} (call $await (i32.const 3))`;
  const { stdout } = await run(program(main, { thread: `${block(98, 0xc0000000)} (call $arrive)` }));
  assert.is(stdout.length, 8 * size);
  for (const [stretch] of stdout.matchAll(/a+|b+/g)) assert.is(stretch.length % size, 0);
});

test("stdin of any size reaches the program", async () => {
  const stdin = "naïve ✓ line\n".repeat(30_000);
  assert.ok((await run(program(echo), { stdin })).stdout === stdin);
  assert.is((await run(program(echo), { stdin: new Uint8Array([104, 105]) })).stdout, "hi");
  assert.is((await run(program(echo))).stdout, "");
});

test("arguments and the thread limit reach the program", async () => {
  const dump = (kind) => `(drop (call $${kind}_sizes_get (i32.const 0) (i32.const 4)))
    (drop (call $${kind}_get (i32.const 16) (i32.const 256)))
    (call $write (i32.const 1) (i32.load (i32.const 16)) (i32.load (i32.const 4)))`;
  const { stdout } = await run(program(dump("args") + dump("environ")), { args: ["--n=é", ""], threads: 3 });
  assert.is(stdout, "program\0--n=é\0\0CHPL_RT_NUM_THREADS_PER_LOCALE=3\0");
});

test("poll_oneoff sleeps at least as long as asked, by the monotonic clock", async () => {
  const now = (at) => `(drop (call $clock_time_get (i32.const 1) (i64.const 1) (i32.const ${at})))`;
  const main = `${now(200)} (i32.store (i32.const 16) (i32.const 1)) (i64.store (i32.const 24) (i64.const 30000000))
    (drop (call $poll_oneoff (i32.const 0) (i32.const 64) (i32.const 1) (i32.const 128))) ${now(208)}
    (call $exit (i32.add (i32.load (i32.const 128))
      (i64.ge_u (i64.sub (i64.load (i32.const 208)) (i64.load (i32.const 200))) (i64.const 30000000))))`;
  assert.is((await run(program(main))).exitCode, 2);
});

test("the real-time clock tells the date", async () => {
  const before = Math.floor(Date.now() / 60_000);
  const { exitCode } = await run(
    program(`(drop (call $clock_time_get (i32.const 0) (i64.const 1) (i32.const 0)))
      (call $exit (i32.wrap_i64 (i64.div_u (i64.load (i32.const 0)) (i64.const 60000000000))))`),
  );
  assert.ok(before <= exitCode && exitCode <= Date.now() / 60_000 + 1);
});

test("random_get fills a large buffer to its end", async () => {
  const main = `(drop (call $random_get (i32.const 0x10000) (i32.const 0x20000)))
    (call $exit (i64.eqz (i64.load (i32.const 0x2fff8))))`;
  assert.is((await run(program(main))).exitCode, 0);
});

test("other WASI calls answer ENOSYS", async () => {
  assert.is((await run(program("(call $exit (call $fd_sync (i32.const 1)))"))).exitCode, 52);
});

test("a spawned thread gets its argument and shares memory", async () => {
  const thread = "(i32.store (i32.const 0) (local.get $argument)) (call $arrive)";
  const main = `${spawn(42)} (call $await (i32.const 1)) (call $exit (i32.load (i32.const 0)))`;
  assert.is((await run(program(main, { thread }))).exitCode, 42);
});

test("an exit in any thread ends spinning and sleeping ones, with output intact", async () => {
  const thread = `(call $arrive) (if (local.get $argument) (then ${spawn(0)} ${sleep}))
    (call $await (i32.const 2)) ${print("last")} (call $exit (i32.const 3))`;
  const result = await run(program(print("first ") + spawn(1) + spin, { thread }));
  assert.equal(result, { exitCode: 3, stdout: "first last", stderr: "" });
});

test("a trap in any thread is one line on stderr and exit 1", async () => {
  const result = await run(program(spawn() + spin, { thread: `${print("before")} (unreachable)` }));
  const stderr = "error: the program reached code that should be unreachable\n";
  assert.equal(result, { exitCode: 1, stdout: "before", stderr });
});

test("an access out of bounds is named", async () => {
  const { stderr } = await run(program("(call $exit (i32.load offset=8 (i32.const -4)))"));
  assert.is(stderr, "error: the program accessed memory out of bounds\n");
});

const descend = `(func $descend (param $n i32) (result i32)
  (if (result i32) (local.get $n)
    (then (i32.add (call $descend (i32.sub (local.get $n) (i32.const 1))) (i32.const 1)))
    (else (i32.const 0))))`;

test("recursion can go 100,000 deep on any thread", async () => {
  const thread = "(call $exit (call $descend (i32.const 100000)))";
  assert.is((await run(program(spawn() + sleep, { thread, functions: descend }))).exitCode, 100_000);
});

test("endless recursion is a stack overflow", async () => {
  const result = await run(program("(call $exit (call $descend (i32.const -1)))", { functions: descend }));
  assert.is(result.exitCode, 1);
  assert.is(result.stderr, "error: stack overflow: the program's calls are nested too deeply\n");
});

test("output streams while the program runs, and an abort stops it", async () => {
  const controller = new AbortController();
  const reason = new Error("enough");
  const options = { signal: controller.signal, onStdout: () => controller.abort(reason) };
  assert.is(await failureOf(run(program(spawn() + print("x") + spin, { thread: spin }), options)), reason);
  assert.is(await failureOf(run(program(""), options)), reason);
});

test("an error thrown by a callback stops the run", async () => {
  const thrown = new Error("from the callback");
  const onStdout = () => {
    throw thrown;
  };
  assert.is(await failureOf(run(program(print("x") + spin), { onStdout })), thrown);
});

test("a module with a memory of its own runs, also after growing it", async () => {
  const wasm = assemble(`(module
    (import "wasi_snapshot_preview1" "fd_write" (func $write (param i32 i32 i32 i32) (result i32)))
    (memory (export "memory") 1) (data (i32.const 0) "\\08\\00\\00\\00\\02\\00\\00\\00ok")
    (func $say (drop (call $write (i32.const 1) (i32.const 0) (i32.const 1) (i32.const 16))))
    (func (export "_start") (call $say) (drop (memory.grow (i32.const 1))) (call $say)))`);
  assert.is((await run(mark(wasm))).stdout, "okok");
});

test("modules that are not ours are refused, each with its reason", async () => {
  const plain = assemble('(module (func (export "_start")))');
  const cases = [
    [new TextEncoder().encode("writeln(1);"), "notWasm"],
    [new Uint8Array(), "notWasm"],
    [program("").subarray(0, 50), "notWasm"],
    [plain, "foreign"],
    [mark(assemble('(module (import "a" "b" (func)) (func (export "_start")))')), "foreign"],
    [mark(plain, 2), "tooNew"],
  ];
  for (const [bytes, reason] of cases) {
    const error = await failureOf(run(bytes));
    assert.instance(error, InvalidModuleError);
    assert.is(error.reason, reason);
  }
});

test("impossible options are refused", async () => {
  for (const options of [{ threads: 0 }, { threads: 1.5 }, { threads: 1e6 }, { args: ["a\0b"] }]) {
    assert.instance(await failureOf(run(program(""), options)), InvalidOptionError);
  }
});

test.run();
