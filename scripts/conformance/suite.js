// Reads the list of cases, and copies their files out of a clone of the suite.
//
// The list has a row `commit, ID`, and a row `group, mode, path, details` for each case, with tabs between.
// judge.js explains the modes. The details are optional JSON, and name files relative to the program:
//
//   args     the program's flags                  good     its expected output, if that is not NAME.good
//   files    other files that it needs            stdin    true if it reads NAME.stdin
//   locales  how many locales it runs on          anyExit  true if its exit status does not matter

import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { modernize } from "./modernize.js";

/** A fault in what the script was given. */
export class SuiteError extends Error {}

const MODES = ["output", "sorted", "halts", "rejected"];

function caseOf([group, mode, program, details = "{}"]) {
  if (!MODES.includes(mode) || !program?.endsWith(".chpl"))
    throw new Error(`expected a group, a mode (${MODES.join(", ")}) and a .chpl file`);
  const { dir, name } = path.posix.parse(program);
  const { good = `${name}.good`, stdin, files = [], ...rest } = JSON.parse(details);
  return { ...rest, group, mode, program, folder: dir, good, stdin: stdin && `${name}.stdin`, files };
}

export function readCases(file) {
  const list = { commit: undefined, cases: [] };
  let place = file;
  try {
    for (const [index, line] of readFileSync(file, "utf8").split(/\r?\n/).entries()) {
      if (line === "" || line.startsWith("#")) continue;
      place = `${file}:${index + 1}`;
      const columns = line.split("\t");
      if (columns[0] === "commit") list.commit = columns[1];
      else list.cases.push(caseOf(columns));
    }
  } catch (error) {
    throw new SuiteError(`${place}: ${error.message}`);
  }
  if (!list.commit) throw new SuiteError(`${file} names no commit`);
  return list;
}

function git(clone, args, input) {
  const options = { input, maxBuffer: Infinity };
  const { error, status, stdout, stderr } = spawnSync("git", ["-C", clone, ...args], options);
  if (status === 0) return stdout;
  throw new SuiteError(`cannot read ${clone}: ${stderr?.toString().trim() || error?.message}`);
}

/** Reads from the commit, so it does not matter what is checked out, if anything. Each byte is one character. */
function* contentsOf(clone, commit, names) {
  if (git(clone, ["cat-file", "--batch-check"], `${commit}\n`).includes("missing"))
    throw new SuiteError(`${clone} lacks the commit ${commit}`);
  const requests = names.map((name) => `${commit}:${name}\n`).join("");
  const answers = git(clone, ["cat-file", "--batch", "--follow-symlinks"], requests).toString("latin1");
  const header = /\w+ blob (\d+)\n/y;
  for (const name of names) {
    const size = Number(header.exec(answers)?.[1]);
    if (Number.isNaN(size)) throw new SuiteError(`the commit ${commit} has no file ${name}`);
    yield [name, answers.slice(header.lastIndex, header.lastIndex + size)];
    header.lastIndex += size + 1;
  }
}

export function unpack(clone, commit, cases, destination) {
  const names = cases.flatMap(({ program, folder, good, stdin, files }) => [
    program,
    ...[good, stdin, ...files].filter(Boolean).map((name) => path.posix.join(folder, name)),
  ]);
  for (const [name, text] of contentsOf(clone, commit, [...new Set(names)])) {
    const file = path.join(destination, name);
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(file, name.endsWith(".chpl") ? modernize(text) : text, "latin1");
  }
}
