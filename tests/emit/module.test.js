import { test } from "uvu";
import * as assert from "uvu/assert";
import { toWat } from "../../dist/src/emit/index.js";
import * as ir from "../support/low-ir.js";

const hello = () => ir.printText("hello\n");
const failureOf = (body) => ir.emit(body).then(assert.unreachable, (error) => error.message);

test("a module has only the agreed imports and exports", async () => {
  const module = new WebAssembly.Module(await ir.emit(hello));
  const names = (list, key) => [...new Set(list.map((item) => item[key]))].sort();
  assert.equal(names(WebAssembly.Module.exports(module), "name"), [
    "_start",
    "free",
    "malloc",
    "memory",
    "wasi_thread_start",
  ]);
  assert.equal(names(WebAssembly.Module.imports(module), "module"), [
    "env",
    "wasi",
    "wasi_snapshot_preview1",
  ]);
  const [version] = WebAssembly.Module.customSections(module, "chapel-wasm");
  assert.equal([...new Uint8Array(version)], [1]);
});

test("a program carries only the part of the core that it reaches", async () => {
  const power = ir.variable("f64");
  const withPow = () => [
    ir.core("pow", [ir.constant("f64", 3), ir.constant("f64", 5)], power),
    ir.print(power),
  ];
  const [small, large] = [await ir.emit(hello), await ir.emit(withPow)];
  assert.ok(small.length < 17_500, `${small.length} bytes`);
  assert.ok(large.length > small.length + 4000);
  await ir.expectLines(withPow, [243]);
});

test("each function of the core finds its tables", async () => {
  const cases = { sin: 1e22, cos: 1e22, tan: 1e22, exp: 3.3, log: 3.3, log2: 3.3, log10: 3.3, cosh: 3.3 };
  for (const [name, x] of Object.entries(cases)) {
    const y = ir.variable("f64");
    const wasm = await ir.emit(() => [
      ir.core(name, [ir.constant("f64", x)], y),
      ir.print(ir.op(y, "mul", 1e9)),
    ]);
    assert.is((await ir.execute(wasm)).stdout, `${Math.trunc(Math[name](x) * 1e9)}\n`, name);
  }
});

test("functions keep their names, even when they share one", async () => {
  const named = (name) => ir.call(ir.proc([], undefined, hello, name));
  for (const fast of [false, true]) {
    const wat = await toWat(
      await ir.emit(() => ["area", "area", "init=", "+", "", "0"].map(named), { fast }),
    );
    for (const name of ["main", "area", "area#2", "init=", "+"])
      assert.ok(wat.includes(`(func $${name} `), name);
  }
});

test("only functions that can park get code to save their frames", async () => {
  const savers = async (body) => (await toWat(await ir.emit(body))).match(/call \S*saveFrame/g)?.length ?? 0;
  const parks = ir.proc([], undefined, () => ir.core("yield"));
  assert.is(await savers(() => ir.print(1)), 0);
  assert.is(await savers(() => [ir.print(1), ir.call(parks)]), 2);
});

test("deeply nested code can be shown as text", async () => {
  const chain = (n) => (n === 0 ? [] : ir.when(ir.op(ir.global(), "eq", n), ir.print(n), chain(n - 1)));
  assert.match(await toWat(await ir.emit(() => chain(280))), "(i64.const 280)");
});

test("malformed IR is refused by name", async () => {
  assert.match(await failureOf(() => ({ kind: "defer", body: [] })), "'defer'");
  assert.match(await failureOf(() => ir.core("missing")), "no 'chpl_missing'");
  assert.match(await failureOf(() => ir.core("exit", [ir.int(1)])), "takes (i32) but is given (i64)");
  assert.match(await failureOf(() => ir.print(ir.variable())), "outside its scope");
});

test.run();
