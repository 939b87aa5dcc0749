// For a longer run:  TASK_GRAPHS=10000 npx uvu tests/runtime task-graphs.test

import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import * as ir from "../support/low-ir.js";
import { runBare } from "./bare-host.js";
import { modelOf, outcomeOf, programOf, taskGraphs } from "./task-graphs.js";

const numRuns = Number(process.env.TASK_GRAPHS ?? 40);

/** Starts the threads first, or a short program would end before they arrive. */
function withThreadsUp(program) {
  const [arrived, limit, seen] = [ir.global("i32"), ir.variable("i32"), ir.variable("i32")];
  const meet = () => [
    ir.atomicAdd(arrived),
    ir.core("threadLimit", [], limit),
    ir.loop((exit) => [
      ir.intrinsic("atomicLoad", [ir.address(arrived)], seen),
      ir.when(ir.op(ir.op(seen, "eq", limit), "or", ir.op(seen, "ge", 2)), exit),
    ]),
  ];
  return () => [ir.core("threadLimit", [], limit), ir.coforall(ir.convert(limit, "u64"), meet), program()];
}

test("random task graphs give the model's result, or its deadlock", async () => {
  let deadlocks = 0;
  const property = fc.asyncProperty(taskGraphs, fc.nat(), async (graph, seed) => {
    const expected = modelOf(graph);
    if (expected.stuck) deadlocks++;
    const wasm = await ir.emit(withThreadsUp(programOf(graph)), { interleave: seed % 2 === 0 });
    for (const threads of [1, 2, 8]) assert.equal(outcomeOf(await ir.execute(wasm, threads)), expected);
    assert.equal(outcomeOf(runBare(wasm, { CHPL_RT_SEED: seed })), expected);
  });
  await fc.assert(property, { seed: 1, numRuns, endOnFailure: true, includeErrorInReport: true });
  assert.ok(deadlocks > numRuns / 10 && deadlocks < numRuns * 0.9, `${deadlocks} deadlocks`);
});

test.run();
