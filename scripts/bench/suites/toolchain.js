// How long building and starting take, against starting Node itself.

import { statSync, writeFileSync } from "node:fs";
import { median } from "../../../dist/src/bench/statistics.js";
import { longProgram } from "../long-program.js";
import { CHPLW, childScript, execute, figuresIn, kernelFile } from "../processes.js";

const PIPELINE = kernelFile("toolchain/pipeline.chpl");
const BARE_NODE = ["-e", "0"];
/** Brief commands get this many times a kernel's runs, and long builds as many times fewer. */
const MORE_RUNS = 3;
const WARM_COMPILES = 9;

const node = (args) => execute([process.execPath, ...args]);
const building = (file, workshop) => [CHPLW, "build", "-o", workshop.place("built.wasm"), file];

/** The median wall times of commands that take turns. */
function wallTimes(runs, ...commands) {
  const turns = Array.from({ length: runs }, () => commands.map((args) => node(args).seconds));
  return commands.map((_, i) => median(turns.map((turn) => turn[i])));
}

const kernels = [
  {
    name: "build",
    bar: { name: "`chplw build` of a 60-line task program ÷ `node -e 0`", atMost: 10 },
    measure(workshop) {
      const [build, bare] = wallTimes(MORE_RUNS * workshop.runs, building(PIPELINE, workshop), BARE_NODE);
      const { stdout } = node([CHPLW, "run", workshop.place("built.wasm")]);
      if (!stdout.startsWith("200 jobs")) throw new Error(`the program printed ${stdout}`);
      return build / bare;
    },
  },
  {
    name: "warm-compile",
    bar: { name: "Warm `compile` of it ÷ `node -e 0`", atMost: 1.5 },
    measure({ runs }) {
      // The two take turns, so that a slow spell of the machine does not fall on one alone.
      const turns = Array.from({ length: runs }, () => {
        const { stdout } = node([childScript("warm-compile.js"), PIPELINE, String(WARM_COMPILES)]);
        return figuresIn(stdout).seconds / wallTimes(WARM_COMPILES, BARE_NODE)[0];
      });
      return median(turns);
    },
  },
  {
    name: "start-up",
    bar: { name: "Running a built hello world ÷ `node -e 0`", atMost: 2.5 },
    measure(workshop) {
      const running = [CHPLW, "run", workshop.buildChapel("toolchain/hello", { fast: false })];
      if (node(running).stdout !== "Hello, world!\n") throw new Error("it did not say hello");
      const [hello, bare] = wallTimes(MORE_RUNS * workshop.runs, running, BARE_NODE);
      return hello / bare;
    },
  },
  {
    name: "long-program",
    size: { lines: 1000 },
    quick: { lines: 100 },
    bar: { name: "Building 10,000 lines ÷ building 1,000", atMost: 12 },
    measure(workshop) {
      const { lines } = workshop.sizeOf(this);
      const commands = [10 * lines, lines].map((length) => {
        const file = workshop.place(`lines${length}.chpl`);
        writeFileSync(file, longProgram(length));
        return building(file, workshop);
      });
      const [long, short] = wallTimes(Math.ceil(workshop.runs / MORE_RUNS), ...commands);
      return long / short;
    },
  },
  {
    name: "hello-size",
    bar: { name: "Hello world with `--fast`", unit: "KB", under: 30 },
    measure: (workshop) => statSync(workshop.buildChapel("toolchain/hello")).size / 1000,
  },
];

export default {
  name: "toolchain",
  kernels,
  measure: (chosen, workshop) => workshop.gauge("Building and starting", chosen),
};
