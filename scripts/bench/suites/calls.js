// Calls from JavaScript into a library on two threads, each beside what a programmer would do without one.

import { writeFileSync } from "node:fs";
import path from "node:path";
import { CHPLW, ROOT, childScript, execute, kernelFile } from "../processes.js";
import { milliseconds, ratio } from "../report.js";

const SCALE = kernelFile("calls/scale.chpl");
const CORAL = path.join(ROOT, "examples/coral/coral.chpl");

function contestant(workshop, trial, source = SCALE) {
  const folder = workshop.place("libraries");
  execute([
    process.execPath,
    CHPLW,
    "build",
    "--library",
    "--fast",
    "-M",
    kernelFile("."),
    "-o",
    folder,
    source,
  ]);
  writeFileSync(path.join(folder, "package.json"), '{ "type": "module" }');
  const script = path.join(folder, `${path.parse(source).name}.js`);
  return workshop.contestant([process.execPath, childScript("calls.js"), trial, script]);
}

const races = [
  {
    name: "empty-call",
    size: { calls: 20_000 },
    quick: { calls: 500 },
    peerName: "`postMessage` to a Worker and back",
    peer: (workshop) => contestant(workshop, "message"),
    ours: (workshop) => contestant(workshop, "empty"),
    bar: (peer, ours) => ({
      name: "An empty call ÷ a message's round trip",
      value: ours / peer,
      atMost: 1.5,
    }),
  },
  {
    name: "allocated-array",
    size: { n: 10_000_000, rounds: 50 },
    quick: { n: 100_000, rounds: 2 },
    peerName: "The same loop in a whole program",
    peer: (workshop) => workshop.chapel("calls/scale", { threads: 2 }),
    ours: (workshop) => contestant(workshop, "scale"),
    bar: (peer, ours) => ({
      name: "A call on an 80 MB array ÷ the whole program's loop",
      value: ours / peer,
      atMost: 1.05,
    }),
  },
  {
    name: "coral",
    size: { frames: 30 },
    quick: { frames: 1 },
    peerName: "Plain JavaScript",
    peer: (workshop) => contestant(workshop, "plainCoral"),
    ours: (workshop) => contestant(workshop, "coral", CORAL),
    bar: (peer, ours) => ({
      name: "The example's speed-up over plain JavaScript",
      value: peer / ours,
      atLeast: 2,
    }),
  },
];

const staysLevel = (name, trial, size, quick, words) => ({
  name,
  size,
  quick,
  bars: [
    { name: `Growth over ${words}`, unit: "MB", under: 10 },
    { name: "Threads gained meanwhile", atMost: 0 },
  ],
  measure(workshop) {
    const { megabytes, threads } = contestant(workshop, trial)(workshop.sizeOf(this));
    return [megabytes, threads];
  },
});

const gauges = [
  staysLevel("many-calls", "manyCalls", { calls: 100_000 }, { calls: 1000 }, "100,000 calls"),
  staysLevel("many-loads", "manyLoads", { loads: 200 }, { loads: 4 }, "200 rounds of `load` and `close`"),
  {
    name: "idle-library",
    size: { pause: 2 },
    quick: { pause: 0.2 },
    bar: { name: "Processor use of an idle library", unit: "% of a core", under: 1 },
    measure(workshop) {
      return 100 * contestant(workshop, "idle")(workshop.sizeOf(this)).cores;
    },
  },
];

async function measure(chosen, workshop) {
  const [rows, bars] = [[], []];
  for (const kernel of chosen.filter((each) => races.includes(each))) {
    const entries = { peer: () => kernel.peer(workshop), ours: () => kernel.ours(workshop) };
    const { peer, ours } = await workshop.race(kernel, entries);
    rows.push([kernel.name, kernel.peerName, milliseconds(peer), milliseconds(ours), ratio(ours / peer)]);
    bars.push(kernel.bar(peer, ours));
  }
  const section = await workshop.gauge(
    "Calls from JavaScript",
    chosen.filter((each) => gauges.includes(each)),
  );
  const header = ["Kernel", "Peer", "Peer (ms)", "Library (ms)", "÷ peer"];
  return { ...section, header, rows, bars: [...bars, ...section.bars] };
}

export default { name: "calls", kernels: [...races, ...gauges], measure };
