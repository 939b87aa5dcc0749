import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { MutantCompiler, mutants } from "./mutants.js";

test("a mutated source never gives an internal error, an error with no place in it, or a hang", async () => {
  const compiler = new MutantCompiler();
  const property = fc.asyncProperty(mutants(), async (text) =>
    assert.is(await compiler.fault(text), undefined),
  );
  const numRuns = Number(process.env.MUTANTS ?? 300);
  await fc.assert(property, { seed: 1, numRuns, endOnFailure: true }).finally(() => compiler.close());
});

test.run();
