// A task program must give the same output however its tasks are scheduled.

import * as assert from "uvu/assert";
import { run } from "../../dist/wasm-runtime/host/node.js";
import { compileChapel } from "./chapel.js";

/** `expected` is the exact output, or a function that checks it. */
export async function expectOnAnySchedule(source, expected) {
  for (const fast of [false, true]) {
    const { wasm, report } = await compileChapel(source, { fast });
    assert.ok(wasm, report);
    for (const count of [1, 2, 8]) {
      const result = await run(wasm, { threads: count, signal: AbortSignal.timeout(60_000) });
      const where = `on ${count} threads${fast ? " with --fast" : ""}`;
      assert.is(result.stderr, "", where);
      assert.is(result.exitCode, 0, where);
      if (typeof expected === "function") expected(result.stdout.trimEnd().split("\n"));
      else assert.fixture(result.stdout, expected, where);
    }
  }
}
