// Whole programs in the style that people write, against twins in C or C++ that print the same text.
// None times itself, so a run counts from start to end, less the same for a program that does nothing.

import { existsSync, readdirSync } from "node:fs";
import path from "node:path";
import { execute, kernelFile } from "../processes.js";
import { geometricMean, milliseconds, ratio } from "../report.js";

const kernels = readdirSync(kernelFile("everyday"))
  .filter((file) => file.endsWith(".chpl"))
  .map((file) => ({ name: path.parse(file).name }));

const twinOf = (source) => (existsSync(kernelFile(`${source}.c`)) ? `${source}.c` : `${source}.cpp`);

/** Gives the seconds of each column's whole process. */
function raceWhole(name, source, workshop) {
  const timed = (command) =>
    command &&
    (() => {
      const { stdout, seconds } = execute(command, { env: { OMP_NUM_THREADS: "1" } });
      return { result: stdout, seconds };
    });
  const entries = {
    clang: () => timed(workshop.twinCommand("clang", twinOf(source))),
    gcc: () => timed(workshop.twinCommand("gcc", twinOf(source))),
    one: () => timed(workshop.chapelCommand(source, { threads: 1 })),
    checked: () => timed(workshop.chapelCommand(source, { threads: 1, fast: false })),
  };
  return workshop.race({ name }, entries);
}

function barsFor(name, values, mean, worst) {
  return [
    { name: `${name}, geometric mean`, value: geometricMean(values), atMost: mean },
    ...(worst ? [{ name: `${name}, worst`, value: Math.max(...values), atMost: worst }] : []),
  ];
}

async function measure(chosen, workshop) {
  const startUp = await raceWhole("start-up", "Nothing", workshop);
  const results = [];
  for (const { name } of chosen) {
    const whole = await raceWhole(name, `everyday/${name}`, workshop);
    const [clang, gcc, one, checked] = ["clang", "gcc", "one", "checked"].map((c) => whole[c] - startUp[c]);
    results.push({ name, one, toClang: one / clang, toGcc: one / gcc, checks: checked / one });
  }
  const all = (column) => results.map((result) => result[column]);
  return {
    title: "Everyday programs",
    header: ["Program", "1 thread, ms", "÷ clang", "÷ gcc", "Checks ÷ fast"],
    rows: results.map(({ name, one, toClang, toGcc, checks }) => [
      name,
      milliseconds(one),
      ...[toClang, toGcc, checks].map(ratio),
    ]),
    bars: [
      ...barsFor("One thread ÷ clang's Wasm", all("toClang"), 1, 1.75),
      ...barsFor("One thread ÷ native gcc", all("toGcc"), 1.7),
      ...barsFor("Checks on ÷ `--fast`", all("checks"), 1.3, 2.2),
    ],
  };
}

export default { name: "everyday", kernels, measure };
