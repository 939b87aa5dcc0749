// 'with' clauses and 'reduce='.

import { test } from "uvu";
import { accepts, refusing } from "./rules.js";

const refuses = refusing("invalid-intent");

test("a variable is listed once", () => {
  refuses("begin with (ref x, in »x) f();", "more than once");
  refuses("y = [D with (+ reduce x, var »x = 1)] x;", "more than once");
});

test("only a loop reduces", () => {
  for (const keyword of ["begin", "cobegin"])
    refuses(`${keyword} with (+ reduce »x) { }`, "cannot have a reduce intent");
  accepts("coforall D with (+ reduce x) { }");
});

test("task-private variables", () => {
  refuses("forall D with (var »x) { }", "needs a type or a value");
  refuses("forall D with (in »x = 1) { }", "write 'var' or 'const'");
  refuses("forall D with (ref »x: int) { }", "something to refer to");
  refuses("coforall D with (var »x = 1) { }", "cannot have a task-private variable");
  refuses("forall (i, j) in D with (var »x = f(j)) { }", "the loop's index 'j'");
  accepts("forall i in D with (var a: int, const b = 1, ref c = d.i, const e) { }");
});

test("'reduce=' needs a reduce intent on the nearest 'forall'", () => {
  refuses("»x reduce= 1;", "only be used in a loop that has");
  refuses("forall D with (+ reduce x) do forall E do »x reduce= 1;", "nearest 'forall'");
  refuses("forall D with (+ reduce x) do »x[1] reduce= 1;", "a variable's name");
  accepts(
    "forall D with (+ reduce x) do for E do x reduce= 1;",
    "coforall D with (max reduce x) do x reduce= 1;",
  );
});

test.run();
