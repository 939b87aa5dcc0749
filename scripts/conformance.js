// `npm run conformance -- PATH`: runs Chapel's own tests from a clone of the suite. See docs/testing.md.

import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { Command, InvalidArgumentError } from "commander";
import { runCases } from "./conformance/pool.js";
import { SuiteError, readCases, unpack } from "./conformance/suite.js";

function count(text) {
  if (/^[1-9]\d{0,5}$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Expected a whole number from 1 to 999999.");
}

const beside = (name) => fileURLToPath(new URL(name, import.meta.url));

const command = new Command("npm run conformance --")
  .argument("<clone>", "a clone of https://github.com/ct-clmsn/chplx, or its git directory")
  .argument("[words...]", "run only the cases whose path has one of these")
  .option("--group <names>", "run only these groups, with commas between", (text) => text.split(","))
  .option("--fast", "compile as --fast does, and leave out the cases that must halt")
  .option("--jobs <n>", "cases to run at once", count, 2)
  .option("--threads <n>", "threads for each case", count, 2)
  .option("--timeout <seconds>", "the limit for compiling and running one case", count, 30)
  .option("--keep <dir>", "put the programs in this folder, and leave them there")
  .option("--cases <file>", "another list of cases")
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : 2))
  .parse();

/** npm runs a script in the package's folder, but paths are meant from where the user is. */
const usersPath = (name) => path.resolve(process.env.INIT_CWD ?? "", name);

function choose(cases, words, { group: groups, fast }) {
  const known = new Set(cases.map(({ group }) => group));
  const unknown = groups?.find((group) => !known.has(group));
  if (unknown !== undefined)
    throw new SuiteError(`no group is called '${unknown}'; there are ${[...known].join(", ")}`);
  const chosen = cases.filter(
    ({ group, mode, program }) =>
      (!groups || groups.includes(group)) &&
      (words.length === 0 || words.some((word) => program.includes(word))) &&
      !(fast && mode === "halts"),
  );
  if (chosen.length === 0) throw new SuiteError("no case matches");
  return chosen;
}

function temporaryFolder() {
  const folder = mkdtempSync(path.join(tmpdir(), "chplw-conformance-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  process.on("SIGINT", () => process.exit(130));
  return folder;
}

function printRate(name, cases, failed) {
  const passes = cases.filter((each) => !failed.has(each)).length;
  const [part, whole, percent] = [passes, cases.length, ((100 * passes) / cases.length).toFixed(1)].map(
    (figure) => `${figure}`.padStart(5),
  );
  console.log(`${name.padEnd(14)}${part} of ${whole}  ${percent}%`);
}

async function main([clone, ...words], options) {
  if (!existsSync(beside("../dist/bundle/index.js"))) throw new SuiteError("run 'npm run build' first");
  const list = readCases(options.cases ? usersPath(options.cases) : beside("conformance/cases.tsv"));
  const cases = choose(list.cases, words, options);
  const root = options.keep ? usersPath(options.keep) : temporaryFolder();
  unpack(usersPath(clone), list.commit, cases, root);
  const failed = new Set();
  await runCases(cases, { ...options, root }, (testCase, failure) => {
    if (!failure) return;
    failed.add(testCase);
    console.log(`${testCase.program}: ${failure}`);
  });
  if (failed.size > 0) console.log();
  for (const name of new Set(cases.map(({ group }) => group))) {
    const members = cases.filter(({ group }) => group === name);
    printRate(name, members, failed);
  }
  printRate("all", cases, failed);
}

try {
  await main(command.args, command.opts());
} catch (error) {
  if (!(error instanceof SuiteError || error.syscall)) throw error;
  command.error(`error: ${error.message}`);
}
