// The library code that the build compiles ahead must not be told apart from code compiled with the program.

import { test } from "uvu";
import * as assert from "uvu/assert";
import { constant, deref, field, func, local } from "../../dist/src/ir/build.js";
import { printProgram } from "../../dist/src/ir/print.js";
import { assign, breakTo, call, declare, returns, scope } from "../../dist/src/ir/statements.js";
import { Packer, Unpacker } from "../../dist/src/prebuilt/packing.js";
import { expectOutput, runChapel } from "../support/chapel.js";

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
  const texts = packer.finish();
  const shapes = packer.shapes.items.map((keys) => keys.split(" "));
  const copy = func("");
  new Unpacker(
    (number) => texts[number],
    shapes,
    (number) => packer.globals.items[number],
  ).fill(part, copy);

  const printed = (root) => printProgram({ main: root, tasks: [], files: [""] });
  assert.is(printed(copy), printed(main));
  const { callee } = copy.body[0];
  assert.is(callee.body[4].callee, callee);
  assert.ok(Object.is(callee.body[0].init.value, -0));
  assert.is(callee.body[3].target, total);
});

// Setting any config at compile time leaves the prebuilt code out.
for (const fast of [false, true]) {
  test(`a program does the same with and without prebuilt code${fast ? ", with --fast" : ""}`, async () => {
    const source = `config param unused = 0;
      config const n = 3, name = "x";
      var A: [1..n, 1..n] real = 0.5;
      writef("%5.2dr %s\\n", + reduce A, name + n: string);
      writeln(1..n by 2, " ", A[2, ..], " ", dataParTasksPerLocale);
      halt("stop at ", n);`;
    const args = ["--n=4", "--name=é", "--dataParTasksPerLocale=2"];
    const prebuilt = await runChapel(source, { fast, args });
    assert.equal(prebuilt, await runChapel(source, { fast, args, configs: { unused: "1" } }));
    assert.equal(prebuilt, {
      exitCode: 1,
      stdout: " 8.00 é4\n1..4 by 2 0.5 0.5 0.5 0.5 2\n",
      stderr: "test.chpl:6: error: halt reached - stop at 4\n",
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

test.run();
