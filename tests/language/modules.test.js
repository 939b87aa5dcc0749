import { test } from "uvu";
import * as assert from "uvu/assert";
import { expectError, expectOutput, runChapel } from "../support/chapel.js";

test("modules start after those they use, and end in reverse", () =>
  expectOutput(
    `module Main { use B; write("Main "); proc main() { use C; write("main "); } proc deinit() do write("~Main "); }
     module B { use A; write("B "); }
     module C { write("C "); }
     module A { write("A "); proc deinit() do writeln("~A"); }
     module Unused { write("never "); }`,
    "A B C Main main ~Main ~A\n",
  ));

test("use and import in their forms", () =>
  expectOutput(
    `module Lib { var a = 1, b = 2, c = 3; enum Color { red } module Inner { var d = 4; } }
     module Relay { public use Lib only c; public import Lib.Inner.d; }
     module Main {
       use Lib only a as first; use Relay, Lib.Color;
       import Lib as L; import Lib.{b as second};
       proc main() do writeln(first, second, c, d, L.a, red);
     }`,
    "12341red\n",
  ));

test("a module's own name hides one that it uses", () =>
  expectOutput(
    `module A { var x = "A"; } module Main { use A; var x = "own"; proc main() do writeln(x, A.x); }`,
    "ownA\n",
  ));

test("main takes the arguments that are not configs, and gives the exit status", async () => {
  const source = `config const n = 1; proc main(args: [] string) { writeln(n, " ", args[1..]); return 3; }`;
  const { stdout, exitCode } = await runChapel(source, { args: ["one", "--n=5", "two"] });
  assert.equal([exitCode, stdout], [3, "5 one two\n"]);
});

test("the compiler sets config params, types and defaults", () =>
  expectOutput(
    `config param p = 1; config type t = int; config const c = 1; writeln(p: t, " ", c);`,
    "2.0 7\n",
    {
      configs: { p: "2", t: "real", c: "3 + 4" },
    },
  ));

test("setting a config that the program lacks is an error", () =>
  expectError("writeln();", { code: "bad-config" }, { configs: { nope: "1" } }));

const refusals = {
  "a private name": [
    "private",
    `module A { private var x = 1; } module M { import A;\nproc main() do writeln(A.x); }`,
  ],
  "a name that a use leaves out": [
    "undeclared",
    `module A { var x = 1; } module M { use A except x;\nproc main() do writeln(x); }`,
  ],
  "a private use seen from outside": [
    "undeclared",
    `module A { var x = 1; } module B { use A; } module M { use B;\nproc main() do writeln(x); }`,
  ],
  "a missing module, even in code that is never called": ["no-module", `proc f() {\nuse Nowhere; }`],
  "a variable used above its declaration": ["use-before-definition", `writeln();\nwriteln(x);\nvar x = 1;`],
};
for (const [name, [code, source]] of Object.entries(refusals))
  test(`refused: ${name}`, () => expectError(source, { code, line: 2 }));

test.run();
