// What CTypes and `extern` refuse, and that the optimizer sees stores through C pointers.

import { test } from "uvu";
import * as assert from "uvu/assert";
import { expectError, expectOutput, runChapel } from "../support/chapel.js";

test("a C name that the library lacks is refused where it is reached", () =>
  expectError("extern proc fopen(): int;\nfopen();", { code: "unsupported", line: 2, includes: "'fopen'" }));

test("misuse that the compiler can see is an error", async () => {
  for (const [source, includes] of [
    ["var a: c_array(int, 2); a[2] = 1;", "c array index out of bounds 2"],
    ["var a: c_array(int, 2), b: c_array(int, 3); a[0] = 1; a = b;", "size mismatch"],
    ["var D = {1..2}; c_ptrTo(D);", "cannot point to a domain"],
    ['record R { var x: int; } c_offsetof(R, "y");', "has no field 'y'"],
    ["var x = 1; string.createCopyingBuffer(c_ptrTo(x));", "from a buffer of 'int(64)'"],
  ])
    await expectError(`use CTypes;\n${source}`, { line: 2, includes });
});

test("other misuse halts at its line", async () => {
  for (const [source, says] of [
    ["var A: [1..0] int; c_ptrTo(A);", "an array with 0 elements"],
    ["var A: [1..3 by -1] int; c_ptrTo(A);", "negative stride"],
    ['var s = ""; c_ptrTo(s);', "an empty string"],
    ["allocate(int, 1, alignment = 24);", "non-power-of-2"],
    ["allocate(int, 1 << 62);", "out of memory"],
    ['extern proc printf(x...); printf("%d %d", 1);', "more conversions than arguments"],
    ['extern proc printf(x...); printf("50%");', "unknown conversion"],
  ]) {
    const { stderr, exitCode } = await runChapel(`use CTypes;\n${source}`);
    assert.match(stderr, "test.chpl:2: error: ");
    assert.match(stderr, says);
    assert.is(exitCode, 1);
  }
});

test("a loop sees what is stored as another type", () =>
  expectOutput(
    `use CTypes;
     extern proc memset(p: c_ptr(void), byte: c_int, size: c_size_t);
     config const n = 4;
     proc main() {
       var A: [0..<n] real, B: [0..<n] int(16), sum = 0.0;
       const bits = c_ptrTo(A): c_ptr(int);
       for i in 0..<n { bits[0] = (1023 + i) << 52; sum += A[0]; }
       for i in 1..<n { memset(c_ptrTo(B), i: c_int, 4); sum += B[1]; }
       writeln(sum);
     }`,
    "1557.0\n",
    { fast: true },
  ));

test.run();
