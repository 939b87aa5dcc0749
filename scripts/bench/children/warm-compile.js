// Prints the median time of the library's `compile`, once it is warm: node warm-compile.js FILE.chpl RUNS

import { readFileSync } from "node:fs";
import { compile } from "chapel-wasm";
import { median } from "../../../dist/src/bench/statistics.js";

const WARM_UPS = 3;
const [file, runs] = process.argv.slice(2);
const source = readFileSync(file, "utf8");

const times = [];
for (let turn = 0; turn < WARM_UPS + Number(runs); turn++) {
  const start = performance.now();
  // Each text is new, so no cache could answer.
  const { wasm, diagnostics } = await compile(`${source}writeln(${turn});\n`);
  if (!wasm) throw new Error(diagnostics[0].message);
  times.push((performance.now() - start) / 1000);
}
console.log(`seconds ${median(times.slice(WARM_UPS))}`);
