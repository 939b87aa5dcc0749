// Wherever an error is thrown, each value is deinitialized exactly once. SEED and RUNS widen the search.

import { readFileSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { runChapel } from "../support/chapel.js";
import { randomSource } from "../support/random.js";
import { programWriter, STATEMENTS, VALUES } from "./throwing-programs.js";

const { SEED = 1, RUNS = 2 } = process.env;
const CASES_PER_PROGRAM = 20;
const counting = readFileSync(new URL("counting.chpl", import.meta.url), "utf8");

/** The cases share one build. */
async function expectBalanced(cases, options) {
  const source = [
    ...cases.map((text, i) => `proc runCase(param n) throws where n == ${i} { point(); ${text} }`),
    counting,
    `for param n in 0..<${cases.length} do tryEveryPoint(n);`,
  ].join("\n");
  const args = ["--dataParTasksPerLocale=2"];
  const { stdout, stderr, exitCode } = await runChapel(source, { args, ...options });
  const lines = stdout.split("\n").slice(0, -1);
  const faults = lines.flatMap((line, i) =>
    /^\d+: [1-9]\d* points$/.test(line) ? [] : `${cases[i]}\n  ${line}`,
  );
  if (lines.length < cases.length) faults.push(`${cases[lines.length]}\n  ended the program: ${stderr}`);
  assert.ok(faults.length === 0, `with SEED=${SEED}:\n${faults.join("\n")}`);
  assert.is(exitCode, 0, stderr);
}

test("each shape by itself", () => {
  const { fill } = programWriter(randomSource(Number(SEED)));
  const shapes = [...VALUES.map((shape) => `var $a = ${shape}; point();`), ...STATEMENTS];
  return expectBalanced(shapes.map((shape) => fill(shape, 0)));
});

for (let run = 0; run < Number(RUNS); run++) {
  const fast = run % 2 === 1;
  test(`shapes within shapes, program ${run}${fast ? ", with --fast" : ""}`, () => {
    const { body } = programWriter(randomSource(Number(SEED) * 1000 + run));
    return expectBalanced(
      Array.from({ length: CASES_PER_PROGRAM }, () => body(3)),
      { fast },
    );
  });
}

test.run();
