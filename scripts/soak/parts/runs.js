// Many runs in this process, through the library and with every kind of ending. Memory and threads must stay level.

import { existsSync, readdirSync } from "node:fs";
import { compile, run } from "chapel-wasm";
import { median } from "../../../dist/src/bench/statistics.js";
import { randomSource } from "../../../tests/support/random.js";

const SOURCE = `config const ending = "normal";
proc down(n: int): int do return down(n + 1) * 3 % 7;
var A: [1..500_000] int, gate: sync int;
forall i in A.domain do A[i] = i % 2;
coforall id in 1..8 do gate.writeXF(id);
writeln(+ reduce A);
gate.reset();
select ending {
  when "halt" do begin halt("stop");
  when "deadlock" do coforall 1..4 do gate.readFE();
  when "overflow" do begin writeln(down(0));
  when "memory" { var B: [1..1 << 40] int; }
  when "interrupt", "abort" do while true {}
}`;

/** The status and the message of each ending. Those that cost a worker are rarer. */
const ENDINGS = {
  normal: { weight: 10, status: 0, says: /^$/ },
  halt: { weight: 2, status: 1, says: /halt reached/ },
  deadlock: { weight: 3, status: 1, says: /deadlock/ },
  memory: { weight: 2, status: 1, says: /out of memory/ },
  overflow: { weight: 1, status: 1, says: /stack overflow/ },
  interrupt: { weight: 1, status: 130, says: /^interrupted/ },
  abort: { weight: 1, says: /^AbortError$/ },
};
const DRAW = Object.entries(ENDINGS).flatMap(([name, { weight }]) => Array(weight).fill(name));
const AT_ONCE = 4;
const COMPILE_EVERY = 40;

const entriesOf = (folder) => (existsSync(folder) ? readdirSync(folder).length : NaN);

/** Idle workers and uncollected garbage come and go, so each gauge may rise a little. A run touches 4 MB. */
const GAUGES = [
  { name: "resident MB", read: () => process.memoryUsage.rss() / 1e6, slack: 50 },
  { name: "threads", read: () => entriesOf("/proc/self/task"), slack: 4 },
  { name: "open files", read: () => entriesOf("/proc/self/fd"), slack: 16 },
];

async function runOnce(wasm, ending, threads, tally) {
  const controller = new AbortController();
  const deadline = AbortSignal.timeout(60_000);
  let stdout = "";
  const { exitCode, stderr } = await run(wasm, {
    args: [`--ending=${ending}`],
    threads,
    signal: ending === "abort" ? controller.signal : deadline,
    interrupt: ending === "interrupt" ? controller.signal : undefined,
    onStdout: (text) => ((stdout += text), controller.abort()),
  }).catch((error) => ({ stderr: error.name }));
  const { status, says } = ENDINGS[ending];
  if (exitCode === status && says.test(stderr) && stdout === "250000\n") tally.count(`ended by ${ending}`);
  else tally.fail(`a run that should end by ${ending} gave ${JSON.stringify({ exitCode, stdout, stderr })}`);
}

/** The first quarter is left out, as the time in which the engine and the pool of workers warm up. */
function compareLevels(samples, tally) {
  const quarter = Math.floor(samples.length / 4);
  if (quarter === 0) return;
  GAUGES.forEach(({ name, slack }, i) => {
    const levelOf = (part) => Math.round(median(part.map((sample) => sample[i])));
    const [early, late] = [samples.slice(quarter, 2 * quarter), samples.slice(-quarter)].map(levelOf);
    if (Number.isNaN(early)) return tally.say(`${name}: not measured on this system`);
    tally.say(`${name}: ${early} in the second quarter, ${late} in the last (medians)`);
    if (late > early + slack) tally.fail(`${name} grew by more than ${slack}`);
  });
}

export default {
  name: "runs",
  count: 2000,
  about: `runs in one process, ${AT_ONCE} at once, with a compilation for every ${COMPILE_EVERY}`,
  async run(tally, { count, seed }) {
    tally.say(`${count} ${this.about}`);
    const random = randomSource(seed);
    const samples = [];
    let wasm;
    for (let done = 0; done < count; done += AT_ONCE) {
      if (done % COMPILE_EVERY === 0) ({ wasm } = await compile(SOURCE));
      const start = () => runOnce(wasm, DRAW[random(DRAW.length)], 1 + random(3), tally);
      await Promise.all(Array.from({ length: Math.min(AT_ONCE, count - done) }, start));
      samples.push(GAUGES.map(({ read }) => read()));
      tally.advance(done, count);
    }
    compareLevels(samples, tally);
  },
};
