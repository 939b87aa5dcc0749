// A value or type of the wrong sort, where the compiler counts on the right one.

import { test } from "uvu";
import { expectError } from "../support/chapel.js";

const misuses = {
  "a loop's upper bound is a record": "var n: atomic int;\nfor i in 1..n { }",
  "an array as the real part": "\nvar z = ([1, 2], 0.0): complex;",
  "a bare yield before one with a value": "\niter g() { yield; yield 2; }\nfor g() { }",
  "a bare yield after one with a value": "\niter g() { yield 2; yield; }\nfor g() { }",
  "a parent's field after a wrong super.init":
    "class P { var x: int; }\nclass C: P { proc init() { super.init(1, 2); writeln(x); } }\nnew C();",
  "nil cast to no class in particular": "\nwriteln(nil: owned?);",
  "an initializer of a scalar type": "\nproc int.init(n: int) { }",
};
for (const [name, source] of Object.entries(misuses)) test(name, () => expectError(source, { line: 2 }));

test.run();
