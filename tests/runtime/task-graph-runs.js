// Runs task graphs on 1, 2 and 8 threads and under a seed, and compares each run with the model.

import { isDeepStrictEqual } from "node:util";
import { run } from "../../dist/wasm-runtime/host/node.js";
import * as ir from "../support/low-ir.js";
import { modelOf, outcomeOf, programOf } from "./task-graphs.js";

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

/**
 * Builds the graphs into one module, since most of a build's time goes to the core. The number of arguments chooses one.
 * Gives `check(position, seed)`, which throws if a run hangs or differs, and says whether the graph ends in a deadlock.
 */
export async function buildGraphs(graphs, { interleave }) {
  function chosenGraph() {
    const count = ir.variable("i32");
    const arms = graphs.map((graph, i) => [[i + 1], ir.call(ir.proc([], undefined, programOf(graph)))]);
    return [ir.core("argCount", [], count), ir.select(count, arms, [])];
  }
  const module = new WebAssembly.Module(await ir.emit(withThreadsUp(chosenGraph), { interleave }));

  return async (position, seed) => {
    const expected = modelOf(graphs[position]);
    const args = Array(position).fill("next");
    for (const options of [{ threads: 1 }, { threads: 2 }, { threads: 8 }, { seed }]) {
      const outcome = outcomeOf(await run(module, { ...options, args, signal: AbortSignal.timeout(60_000) }));
      if (!isDeepStrictEqual(outcome, expected))
        throw new Error(`a run differs from the model\n${JSON.stringify({ options, outcome, expected })}`);
    }
    return expected.stuck > 0;
  };
}
