// The library and the optimizer together: everyday Chapel loops must come out as vector loops.

import { test } from "uvu";
import * as assert from "uvu/assert";
import { build } from "../../dist/src/compile.js";

const HEAD = "config const n = 9; var A, B: [1..n] real, G, H: [1..n, 1..n] real, I: [1..n] int;\n";

for (const [statement, instruction] of [
  ["A = B - 2 * A;", "f64x2.sub"],
  ["A[2..n] = B[1..n-1] * B[2..n];", "f64x2.mul"],
  ["G = G / H;", "f64x2.div"],
  ["forall (i, j) in {2..n-1, 2..n-1} do G[i, j] = H[i-1, j] * H[i, j+1];", "f64x2.mul"],
  ["for i in 1..n do for j in 1..n do G[i, j] -= A[i] * H[i, j];", "f64x2.sub"],
  ["writeln(+ reduce (A * B));", "f64x2.mul"],
  ["writeln(max reduce abs(G - H));", "f64x2.abs"],
  ["writeln(+ reduce (I > 3));", "i64x2.gt_s"],
]) {
  test(statement, async () => {
    for (const fast of [false, true]) {
      const sources = [{ file: "loop.chpl", text: HEAD + statement }];
      const { text, diagnostics } = await build(sources, { emit: "ir", fast, verify: true });
      assert.equal(diagnostics, []);
      assert.ok(text.includes(instruction), `fast: ${fast}`);
    }
  });
}

test.run();
