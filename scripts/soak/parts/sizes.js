// What `chplw run` costs for very large programs, below the limits and past them.
// It includes the engine's own compilation, which can be the part that grows too fast.

import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { HUGE, SHAPES, TOO_LARGE } from "../../../tests/language/sizes.js";
import { folderWith, launcher } from "../../../tests/support/cli.js";

const REPORT_USAGE = fileURLToPath(new URL("../report-usage.cjs", import.meta.url));
const MEMORY_CAP_MB = 1000;
const REFUSAL_SECONDS = 10;
const TIMES = 10;
/** Of a cost at `TIMES` the size, to that at the usual size. Quadratic work would give 100. */
const MOST_GROWTH = 12;

/** Processor time, which other work on the machine disturbs less than the clock's. */
function run(text, flags = []) {
  const cwd = folderWith({ "large.chpl": text });
  const node = [`--max-old-space-size=${MEMORY_CAP_MB}`, "--require", REPORT_USAGE];
  const { status, stdout, stderr, output } = spawnSync(
    process.execPath,
    [...node, launcher, "run", ...flags, "large.chpl"],
    {
      cwd,
      // Without the validation that tests add.
      env: { ...process.env, NODE_OPTIONS: undefined },
      stdio: ["ignore", "pipe", "pipe", "pipe"],
      encoding: "utf8",
      timeout: 120_000,
      killSignal: "SIGKILL",
    },
  );
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(output[3] || "{}");
  return { status, stdout, stderr, seconds: (userCPUTime + systemCPUTime) / 1e6, megabytes: maxRSS / 1000 };
}

const cost = ({ seconds, megabytes }) =>
  `${seconds.toFixed(1).padStart(5)} s ${megabytes.toFixed(0).padStart(5)} MB`;

function measureGrowth(name, { usual, program }, flags, tally) {
  const title = [name, ...flags].join(" ");
  const [small, large] = [usual, TIMES * usual].map((n) => {
    const result = run(program(n), flags);
    if (result.stdout !== `${n}\n`)
      tally.fail(`${title} fails at ${n}: ${result.stderr || "no end"}`, {
        text: program(n),
        ending: "chpl",
      });
    return result;
  });
  const ratios = [large.seconds / small.seconds, large.megabytes / small.megabytes];
  const growth = ratios.map((ratio) => `× ${ratio.toFixed(1)}`).join(", ");
  tally.say(
    `${title.padEnd(28)} ${String(usual).padStart(6)}: ${cost(small)}, then ${cost(large)} (${growth})`,
  );
  if (ratios.some((ratio) => ratio > MOST_GROWTH)) tally.fail(`${title} grows faster than its size`);
}

export const growth = {
  name: "growth",
  about: `programs compiled and run at a usual size and at ${TIMES} times that, which may cost ${MOST_GROWTH} times as much`,
  run(tally) {
    tally.say(this.about);
    for (const [name, shape] of Object.entries(SHAPES))
      for (const flags of [[], ["--fast"]]) measureGrowth(name, shape, flags, tally);
  },
};

export const limits = {
  name: "limits",
  about: `programs past a limit, to be refused at their line in ${REFUSAL_SECONDS} s and ${MEMORY_CAP_MB} MB`,
  run(tally) {
    tally.say(this.about);
    for (const [name, source] of [...Object.entries(TOO_LARGE), ...Object.entries(HUGE)]) {
      const result = run(typeof source === "function" ? source() : source);
      tally.say(`${name.padEnd(42)} ${cost(result)}`);
      if (result.status !== 1 || !/^large\.chpl:2:\d+: error: (?!the compiler)/.test(result.stderr))
        tally.fail(`${name} is not refused at its line: ${result.stderr.trim() || "no end"}`);
      else if (result.seconds > REFUSAL_SECONDS || result.megabytes > MEMORY_CAP_MB)
        tally.fail(`${name} costs too much to refuse`);
    }
  },
};
