// Random task graphs against their model. A lost wake-up shows as a false deadlock or a hang.

import fc from "fast-check";
import { buildGraphs } from "../../../tests/runtime/task-graph-runs.js";
import { taskGraphs } from "../../../tests/runtime/task-graphs.js";
import { forEachCase } from "../cases.js";

/** Graphs in one module. */
const BATCH = 25;

export default {
  name: "tasks",
  count: 10_000,
  about: "random task graphs, each on 1, 2 and 8 threads and under a seed",
  async run(tally, settings) {
    tally.say(`${settings.count} ${this.about}`);
    const cases = fc.array(fc.tuple(taskGraphs, fc.nat()), { minLength: BATCH, maxLength: BATCH });
    const batches = { ...settings, count: Math.ceil(settings.count / BATCH) };
    let done = 0;
    await forEachCase(cases, batches, async (whole, index) => {
      const batch = whole.slice(0, settings.count - index * BATCH);
      const interleave = index % 2 === 0;
      const check = await buildGraphs(
        batch.map(([graph]) => graph),
        { interleave },
      );
      for (const [position, [graph, seed]] of batch.entries()) {
        try {
          tally.count(`gave the model's ${(await check(position, seed)) ? "deadlock" : "result"}`);
        } catch (error) {
          const fault = error.name === "TimeoutError" ? "it hangs" : error.message;
          tally.fail(fault, { text: JSON.stringify({ graph, seed, interleave }), ending: "json" });
        }
        tally.advance(++done, settings.count);
      }
    });
  },
};
