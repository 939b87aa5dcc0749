// One contestant of the `calls` suite: node calls.js TRIAL LIBRARY.js --NAME=NUMBER...

import { once } from "node:events";
import { existsSync, readdirSync } from "node:fs";
import { setTimeout as pause } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { Worker } from "node:worker_threads";
import { dishOf } from "../kernels/calls/coral.js";

const [trial, file, ...flags] = process.argv.slice(2);
const size = Object.fromEntries(
  flags.map((flag) => flag.slice(2).split("=")).map(([name, n]) => [name, Number(n)]),
);
const { load } = await import(pathToFileURL(file).href);

async function repeat(times, action) {
  let result;
  for (let i = 0; i < times; i++) result = await action();
  return result;
}

/** After as many again, to warm up. */
async function timed(times, action) {
  await repeat(times, action);
  const start = performance.now();
  const result = await repeat(times, action);
  return { result: result ?? 0, seconds: (performance.now() - start) / 1000 };
}

async function growCoral(dish) {
  // Seeded throughout, since the far edge of a lone spot holds subnormal numbers, which some processors are slow at.
  for (let y = 10; y < 390; y += 20) for (let x = 10; x < 630; x += 20) await dish.seed(x, y);
  return timed(size.frames, () => dish.grow(30, 0.0545, 0.062));
}

const usage = () => ({
  megabytes: process.memoryUsage.rss() / 1e6,
  threads: existsSync("/proc/self/task") ? readdirSync("/proc/self/task").length : NaN,
});

/** Memory rises and falls with the collector, so this compares the peaks of two equal stretches. */
async function growthOver(times, action) {
  async function peaks() {
    const samples = [];
    const count = Math.min(times, 200);
    for (let i = 0; i < count; i++) samples.push(await repeat(times / count, action).then(usage));
    return ["megabytes", "threads"].map((name) => Math.max(...samples.map((sample) => sample[name])));
  }
  const [before, after] = [await peaks(), await peaks()];
  return { megabytes: after[0] - before[0], threads: after[1] - before[1] };
}

const trials = {
  async message() {
    const echo =
      'const { parentPort: p } = require("node:worker_threads"); p.on("message", (m) => p.postMessage(m));';
    const worker = new Worker(echo, { eval: true });
    await once(worker, "online");
    let answered;
    worker.on("message", () => answered());
    const roundTrip = () => new Promise((resolve) => ((answered = resolve), worker.postMessage(0)));
    return timed(size.calls, roundTrip).finally(() => worker.terminate());
  },
  async empty() {
    return timed(size.calls, (await load({ threads: 2 })).exports.empty);
  },
  async scale() {
    const { exports, allocate } = await load({ threads: 2 });
    const xs = allocate(Float64Array, size.n);
    return timed(size.rounds, () => exports.scale(xs, 1).then(() => xs.at(-1)));
  },
  plainCoral: () => growCoral(dishOf(640, 400)),
  coral: async () => growCoral((await load({ threads: 2 })).exports),
  async manyCalls() {
    const { exports } = await load({ threads: 2 });
    const xs = new Float64Array(100);
    return growthOver(size.calls, () => exports.echo("text", xs));
  },
  manyLoads: () =>
    growthOver(size.loads, async () => {
      const { exports, allocate, close } = await load({ threads: 2 });
      await exports.scale(allocate(Float64Array, 500_000), 1);
      await close();
    }),
  async idle() {
    await (await load({ threads: 2 })).exports.scale(new Float64Array(100_000), 1);
    await pause(500);
    const start = process.cpuUsage();
    await pause(size.pause * 1000);
    const { user, system } = process.cpuUsage(start);
    return { cores: (user + system) / 1e6 / size.pause };
  },
};

for (const [name, value] of Object.entries(await trials[trial]())) console.log(`${name} ${value}`);
