import { test } from "uvu";
import * as assert from "uvu/assert";
import { PASSES } from "../../dist/src/passes.js";

test("every pass comes after those that it needs", () => {
  const done = new Set();
  for (const { name, after } of PASSES) {
    for (const [needed, reason] of Object.entries(after))
      assert.ok(done.has(needed), `${name} after ${needed}: ${reason}`);
    done.add(name);
  }
});

test.run();
