// Rewrites the library's Unicode tables from the data of the Node that runs it:
//   node scripts/unicode-tables.js
// The result is committed, so a program's behaviour does not depend on who built the compiler.

import { writeFileSync } from "node:fs";

const TARGET = new URL("../wasm-runtime/modules/internal/UnicodeTables.chpl", import.meta.url);
const ROWS_PER_LINE = 6;
// No letter lies beyond five hexadecimal digits.
const LAST_CODEPOINT = 0xfffff;

const having = (property) => (character) => (property.test(character) ? character : undefined);
const changedBy = (convert) => (character) => {
  const other = convert(character);
  return other !== character && [...other].length === 1 ? other : undefined;
};

const TABLES = {
  letter: having(/\p{Alphabetic}/u),
  upperCase: having(/\p{Uppercase}/u),
  lowerCase: having(/\p{Lowercase}/u),
  toUpper: changedBy((character) => character.toUpperCase()),
  toLower: changedBy((character) => character.toLowerCase()),
};

/** Runs of evenly spaced codepoints that `map` moves by the same distance. */
function findRuns(map) {
  const runs = [];
  for (let codepoint = 0x80; codepoint <= LAST_CODEPOINT; codepoint++) {
    const image = map(String.fromCodePoint(codepoint))?.codePointAt(0);
    if (image === undefined) continue;
    const run = runs.at(-1);
    const step = codepoint - run?.last;
    const keepsStep = run?.first === run?.last ? step < 16 : step === run.step;
    if (keepsStep && image - codepoint === run.image - run.first) {
      Object.assign(run, { last: codepoint, step });
    } else {
      runs.push({ first: codepoint, last: codepoint, step: 1, image });
    }
  }
  return runs;
}

function declare([name, map]) {
  const hex = (number, digits) => number.toString(16).padStart(digits, "0");
  const rows = findRuns(map).map(
    (run) => hex(run.first, 5) + hex(run.last, 5) + hex(run.step, 1) + hex(run.image, 5),
  );
  const lines = [];
  while (rows.length > 0) lines.push(`  "${rows.splice(0, ROWS_PER_LINE).join("")}"`);
  return `param chpl_${name}Table =\n${lines.join(" +\n")};\n`;
}

const header = `// Unicode ${process.versions.unicode} beyond ASCII, written by scripts/unicode-tables.js.
// A table is a sorted list of runs, each 16 hexadecimal digits: the first codepoint (5), the
// last (5), the step between members (1), and what the first maps to (5).
`;

writeFileSync(TARGET, [header, ...Object.entries(TABLES).map(declare)].join("\n"));
