// `npm run soak -- tasks` tries many more.

import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { buildGraphs } from "./task-graph-runs.js";
import { taskGraphs } from "./task-graphs.js";

const numRuns = 40;

test("random task graphs give the model's result, or its deadlock", async () => {
  let deadlocks = 0;
  const property = fc.asyncProperty(taskGraphs, fc.nat(), async (graph, seed) => {
    const check = await buildGraphs([graph], { interleave: seed % 2 === 0 });
    if (await check(0, seed)) deadlocks++;
  });
  await fc.assert(property, { seed: 1, numRuns, endOnFailure: true, includeErrorInReport: true });
  assert.ok(deadlocks > numRuns / 10 && deadlocks < numRuns * 0.9, `${deadlocks} deadlocks`);
});

test.run();
