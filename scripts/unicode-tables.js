// Rewrites the library's Unicode tables from the data of the Node that runs it:
//   node scripts/unicode-tables.js
// The result is committed, so a program's behaviour does not depend on who built the compiler.

import { writeFileSync } from "node:fs";
import { regexTables } from "./unicode/regex.js";
import { declareTable, findRuns } from "./unicode/runs.js";

const moduleAt = (path) => new URL(`../wasm-runtime/modules/${path}.chpl`, import.meta.url);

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

function declare([name, map]) {
  const hex = (number, digits) => number.toString(16).padStart(digits, "0");
  const rows = findRuns(map, 0x80).map(
    (run) => hex(run.first, 5) + hex(run.last, 5) + hex(run.step, 1) + hex(run.image, 5),
  );
  return declareTable(`chpl_${name}Table`, rows.join(""));
}

const header = `// Unicode ${process.versions.unicode} beyond ASCII, written by scripts/unicode-tables.js.
// A table is a sorted list of runs, each 16 hexadecimal digits: the first codepoint (5), the
// last (5), the step between members (1), and what the first maps to (5).
`;

writeFileSync(
  moduleAt("internal/UnicodeTables"),
  [header, ...Object.entries(TABLES).map(declare)].join("\n"),
);
writeFileSync(moduleAt("standard/regex/RegexUnicode"), regexTables());
