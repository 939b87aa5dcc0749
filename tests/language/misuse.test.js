// A value or type of the wrong sort, where the compiler counts on the right one.

import { test } from "uvu";
import { expectError } from "../support/chapel.js";

const misuses = {
  "a loop's upper bound is a record": "var n: atomic int;\nfor i in 1..n { }",
  "an initializer of a scalar type": "\nproc int.init(n: int) { }",
};
for (const [name, source] of Object.entries(misuses)) test(name, () => expectError(source, { line: 2 }));

test.run();
