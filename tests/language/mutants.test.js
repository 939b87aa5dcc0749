// `npm run soak -- mutants` tries many more.

import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { MutantCompiler } from "./mutants/compiler.js";
import { mutants } from "./mutants/edits.js";

test("a mutated source never gives an internal error, an error with no place in it, or a hang", async () => {
  const compiler = new MutantCompiler();
  const stages = new Set();
  const property = fc.asyncProperty(mutants(), async (text) => {
    const { stage, fault } = await compiler.compile(text);
    assert.is(fault, undefined, fault);
    stages.add(stage);
  });
  const settings = { seed: 1, numRuns: 400, endOnFailure: true, includeErrorInReport: true };
  await fc.assert(property, settings).finally(() => compiler.close());
  assert.equal([...stages].sort(), ["emitted", "refused", "unparsed"]);
});

test.run();
