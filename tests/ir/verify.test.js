import { test } from "uvu";
import * as assert from "uvu/assert";
import { printProgram } from "../../dist/src/ir/print.js";
import { verifyProgram } from "../../dist/src/ir/verify.js";
import {
  assign,
  call,
  constant,
  declare,
  defer,
  give,
  int,
  labelled,
  op,
  print,
  proc,
} from "../lower/high-ir.js";
import { programOf, raise, repeat, scope, task, variable, when, yields } from "../lower/high-ir.js";

const x = variable();
const named = (level, body) => () => verifyProgram(programOf(body), { level, blame: "the test" });

for (const [rule, body, complaint] of [
  ["a local stays in its scope", [scope(declare(x, 1)), print(x)], /v is not in scope/],
  ["a local is declared by some caller", call(proc([], undefined, () => print(x))), /no function on the way/],
  ["operands have one type", declare(x, op(int(1), "add", constant("i32", 1))), /should be i64, but is i32/],
  ["a constant fits its type", print(constant("u8", 256)), /256 is not a value of u8/],
  ["a condition is a bool", when(int(1), []), /condition should be bool/],
  ["a call has its arguments", call(proc(["i64"], undefined, () => [])), /expected 1 arguments, found 0/],
  ["an index is not written", repeat(2, (i) => assign(i, 0)), /index is written/],
  ["nothing jumps out of a defer", labelled((leave) => defer(leave)), /out of reach/],
  ["nothing returns out of a spawn", task(undefined, give()), /leaves a defer or a spawn/],
  ["an error is caught", raise(1), /nothing catches it/],
  ["only an iterator yields", yields(1), /outside an iterator/],
]) {
  test(rule, () => assert.throws(named("high", body), complaint));
}

test("a high node is allowed only before lowering, and the message says who left it", () => {
  assert.not.throws(named("high", defer()));
  assert.throws(named("low", defer()), /from the test, in main: a defer is left/);
});

test("the printer tells locals of one name apart", () => {
  const y = variable();
  const text = printProgram(programOf([declare(x, 1), declare(y, op(x, "mul", 2))]));
  assert.match(text, "proc main() {\n  var v: i64 = 1:i64\n  var v#2: i64 = mul(v, 2:i64)\n}");
});

test.run();
