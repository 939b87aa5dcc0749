// `npm run soak`: the random tests at length, and the checks that are too slow for CI. docs/testing.md lists them.
// A part has a name, a default count if it takes one, and `run(tally, { count, seed, jobs })`.

import { Command, InvalidArgumentError } from "commander";
import mutants from "./parts/mutants.js";
import runs from "./parts/runs.js";
import { growth, limits } from "./parts/sizes.js";
import tasks from "./parts/tasks.js";
import { Tally } from "./tally.js";

/** `runs` comes first, since it watches this process's memory. */
const PARTS = [runs, tasks, mutants, growth, limits];

const wholeNumberFrom = (least) => (text) => {
  if (/^\d{1,9}$/.test(text) && Number(text) >= least) return Number(text);
  throw new InvalidArgumentError(`Expected a whole number, ${least} or more.`);
};

const listing = PARTS.map(
  ({ name, count, about }) => `  ${name.padEnd(8)} ${count ? `${count} ` : ""}${about}`,
);
const command = new Command("npm run soak --")
  .argument("[parts...]", "the parts to run (default: all)")
  .option("--count <n>", "how many cases each part tries (default: as below)", wholeNumberFrom(1))
  .option("--seed <n>", "chooses the random cases", wholeNumberFrom(0), 1)
  .option("--jobs <n>", "mutants or task graphs to try at once", wholeNumberFrom(1), 1)
  .option("--save <dir>", "where failing inputs go", "soak-faults")
  .addHelpText("after", `\nParts:\n${listing.join("\n")}`)
  .parse();

const { count, seed, jobs, save } = command.opts();
const unknown = command.args.find((name) => !PARTS.some((part) => part.name === name));
if (unknown) command.error(`error: no part is called '${unknown}'; --help lists them`);

let faults = 0;
for (const part of PARTS.filter(({ name }) => command.args.length === 0 || command.args.includes(name))) {
  const tally = new Tally(part.name, save);
  await part.run(tally, { count: count ?? part.count, seed, jobs });
  console.log(tally.finish());
  faults += tally.faults;
}
console.log(`${faults} ${faults === 1 ? "fault" : "faults"}, with seed ${seed}`);
process.exitCode = faults > 0 ? 1 : 0;
