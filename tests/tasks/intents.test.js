import { test } from "uvu";
import { expectError } from "../support/chapel.js";
import { expectOnAnySchedule } from "../support/schedules.js";

test("a method's tasks may fill an array field, and need `ref this` for the others", async () => {
  const source = (clause) => `record R { var A: [1..3] int, n: int;
    proc ref fill() { coforall i in 1..3 ${clause} { A[i] = i; if i == 1 then n = 9; } } }
    var r: R; r.fill(); writeln(r);`;
  await expectOnAnySchedule(source("with (ref this)"), "(A = 1 2 3, n = 9)\n");
  await expectError(source(""), { code: "const", line: 2, includes: "with (ref this)" });
});

for (const construct of ["begin", "cobegin", "coforall 1..2", "forall 1..2"]) {
  test(`writing to a const shadow variable in ${construct} shows the clause to add`, () =>
    expectError(`var x = 1;\n${construct} { x = 2; writeln(); }`, {
      code: "const",
      line: 2,
      includes: "with (ref x)",
    }));
}

test("a const array stays const in a task", () =>
  expectError(`const A = [1, 2];\ncoforall i in 0..1 do A[i] = 0;`, { code: "const", line: 2 }));

test.run();
