// The library code that the build compiles ahead must not be told apart from code compiled with the program.

import { test } from "uvu";
import * as assert from "uvu/assert";
import { build } from "../../dist/src/compile.js";
import { constant, deref, field, func, local } from "../../dist/src/ir/build.js";
import { printProgram } from "../../dist/src/ir/print.js";
import { assign, breakTo, call, declare, returns, scope } from "../../dist/src/ir/statements.js";
import { Packer, Unpacker } from "../../dist/src/prebuilt/packing.js";
import { expectError, expectOutput, runChapel } from "../support/chapel.js";

test("a function comes back from packing as it was, with its callees, labels, globals and odd reals", () => {
  const pair = { name: "pair", fields: ["a", "b"].map((name) => ({ name, type: "f64" })) };
  const total = { kind: "global", name: "total", type: "u64" };
  const [pointer, first, second, label] = [
    local("p", "ptr"),
    local("x", "f64"),
    local("x", "f64"),
    { name: "done" },
  ];
  const recursive = func("again", { params: [pointer] });
  recursive.body = [
    declare(first, constant("f64", -0)),
    declare(second, constant("f64", NaN)),
    scope([assign(field(deref(pointer, pair), 1), second), breakTo(label)], label),
    assign(total, constant("u64", 2n ** 64n - 1n)),
    call(recursive, [pointer]),
    returns(),
  ];
  const main = func("main", { body: [call(recursive, [constant("ptr", 8)])] });

  const packer = new Packer();
  const part = packer.parts.of(main);
  const { parts, shapes } = JSON.parse(JSON.stringify(packer.finish()));
  const copy = new Unpacker((number) => parts[number], shapes).part(part);

  const printed = (root) => printProgram({ main: root, tasks: [], files: [""] });
  assert.is(printed(copy), printed(main));
  const { callee } = copy.body[0];
  assert.is(callee.body[4].callee, callee);
  assert.ok(Object.is(callee.body[0].init.value, -0));
  assert.equal(callee.body[3].target, total);
});

// Setting one of the library's configs at compile time leaves the prebuilt code out.
const UNBUILT = { dataParMinGranularity: "1" };

for (const fast of [false, true]) {
  test(`a program does the same with and without prebuilt code${fast ? ", with --fast" : ""}`, async () => {
    const source = `config const n = 3, name = "x";
      var A: [1..n, 1..n] real = 0.5;
      writef("%5.2dr %s\\n", + reduce A, name + n: string);
      writeln(1..n by 2, " ", A[2, ..], " ", dataParTasksPerLocale);
      halt("stop at ", n);`;
    const args = ["--n=4", "--name=é", "--dataParTasksPerLocale=2"];
    const prebuilt = await runChapel(source, { fast, args });
    assert.equal(prebuilt, await runChapel(source, { fast, args, configs: UNBUILT }));
    assert.equal(prebuilt, {
      exitCode: 1,
      stdout: " 8.00 é4\n1..4 by 2 0.5 0.5 0.5 0.5 2\n",
      stderr: "test.chpl:5: error: halt reached - stop at 4\n",
    });
  });
}

test("a program's type is not taken for the library's type of the same name", () =>
  expectOutput(
    `enum strideKind { up, down }
     record chpl_span { var low = 7; }
     writeln(strideKind.down, " ", new chpl_span());`,
    "down (low = 7)\n",
  ));

test("the library's calls still reach a program's overrides", async () => {
  const { stderr } = await runChapel(`class Mine: Error { override proc message() do return "my words"; }
    throw new Mine();`);
  assert.match(stderr, "uncaught Mine: my words");
});

const irOf = async (text, options) =>
  (await build([{ file: "test.chpl", text }], { emit: "ir", verify: true, ...options })).text;

test("only a setting for one of the library's configs leaves the prebuilt code out", async () => {
  const source = "config param k = 1; forall i in 1..k do writeln(i / 2.0);";
  assert.match(await irOf(source, { configs: { k: "2" } }), "prebuilt");
  assert.not.match(await irOf(source, { configs: UNBUILT }), "prebuilt");
});

// The library makes a complex product by casting a pair, in a generic that is prebuilt.
test("the library's generics still find a program's operator on the library's own types", async () => {
  const work = "var z = 1.0 + 2.0i; writeln(z * z);";
  const cast = `operator :(parts: 2*real, type t: complex) {
    var z: complex;
    z.re = parts(1);
    z.im = parts(0);
    return z;
  }`;
  await expectOutput(work, "-3.0 + 4.0i\n");
  await expectOutput(`${cast} ${work}`, "4.0 - 3.0i\n");
});

test("an operator that could change the library's generics stops their prebuilt code from being used", async () => {
  const work = "var A: [1..9] int; writeln(+ reduce A);";
  const own = `record R { var x: int; } operator +(a: R, b) do return a; ${work}`;
  assert.match(await irOf(own), "prebuilt");
  assert.not.match(await irOf(`operator +(a: string, b: bool) do return a; ${work}`), "prebuilt");
});

test("an operator on an alias of a tuple leaves the prebuilt code in use", async () => {
  const source = `type vec = 3*real; operator +(a: vec, b: vec) do return a;
    var A: [1..9] int; writeln(+ reduce A, (1.0, 2.0, 3.0) + (1.0, 1.0, 1.0));`;
  assert.match(await irOf(source), "prebuilt");
  await expectOutput(source, "0(1.0, 2.0, 3.0)\n");
});

test("arrays that prebuilt code makes follow their domain, beside those of the program's types", () =>
  expectOutput(
    `record R { var x = 7; }
     var D = {1..1};
     var A: [D] int = 3, B: [D] R, C: [D] string = "c";
     D = {1..2};
     writeln(A, " ", B, " ", C, "|");`,
    "3 0 (x = 7) (x = 7) c |\n",
  ));

test("a loop that polls through prebuilt code lets other tasks run", async () => {
  const { stdout } = await runChapel(
    `var flag: atomic bool;
     begin flag.write(true);
     while !flag.read() {}
     writeln("seen");`,
    { threads: 1 },
  );
  assert.is(stdout, "seen\n");
});

for (const fast of [false, true]) {
  for (const target of ["threads", "wasi"]) {
    test(`prebuilt code starts tasks, parks and counts atomically on ${target}${fast ? ", with --fast" : ""}`, () =>
      expectOutput(
        `var A: [1..100_000] int = 2, gates: [1..2] sync int, hits: atomic int;
         coforall task in 1..2 with (ref gates) {
           if task == 1 then writeln(gates[2].readFE());
           else gates[2].writeEF(+ reduce A);
           hits.add(max reduce A);
         }
         writeln(hits.read());`,
        "200000\n4\n",
        { fast, target, args: ["--dataParTasksPerLocale=3"] },
      ));
  }
}

test("an error that prebuilt code throws keeps its class", () =>
  expectOutput(
    `class Mine: Error {}
     try { throw new Mine(); } catch e: Mine { write("mine "); }
     try { writeln("x": int); } catch e: IllegalArgumentError { writeln("illegal"); } catch { writeln("other"); }`,
    "mine illegal\n",
  ));

test("a program cannot inherit from a sealed class of the library", () =>
  expectError("class Mine: chpl_RectangularState(1) {}", { code: "inheritance", line: 1 }));

test("a halt in prebuilt code is placed at the program's line", async () => {
  const { stderr } = await runChapel("var A: [1..3] int;\nconfig const i = 4;\nwriteln(A[i]);");
  assert.match(stderr, /^test.chpl:3: error: halt reached - array index out of bounds/);
});

test("a build does not depend on the builds before it", async () => {
  const wasmOf = async (text) => (await build([{ file: "test.chpl", text }], { emit: "wasm" })).wasm;
  const source = "var A: [1..5] real = 2; writeln((1, A), max reduce A);";
  const first = await wasmOf(source);
  await wasmOf("enum E { a } record R { var x: 2*E; } var B: [0..2] R; writeln(B, (1.5, 2));");
  assert.equal(await wasmOf(source), first);
});

test.run();
