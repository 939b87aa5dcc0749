// Parses Chapel files, prints those that do not have exactly one parse, and reports the speed.
//
//   node scripts/parse-report.js PATH ...    files, or folders to search
//   node scripts/parse-report.js < LIST      one path a line

import { readFileSync } from "node:fs";
import { tokenize } from "../dist/src/syntax/lexer.js";
import { countParses } from "../dist/src/syntax/parse.js";
import { listFiles } from "./build/list-files.js";

function problemWith(text, file) {
  try {
    const parses = countParses(text, file);
    return parses === 1 ? undefined : `${file}: ${parses} parses`;
  } catch (error) {
    if (!error.diagnostic) throw error;
    const { line, column, code, message } = error.diagnostic;
    return `${file}:${line}:${column}: [${code}] ${message}`;
  }
}

const given = process.argv.slice(2);
const paths = given.length > 0 ? given : readFileSync(0, "utf8").split("\n").filter(Boolean);
const files = paths.flatMap(listFiles).filter((file) => file.endsWith(".chpl"));

let passed = 0;
let tokens = 0;
let milliseconds = 0;
for (const file of files) {
  const text = readFileSync(file, "utf8");
  const start = performance.now();
  const problem = problemWith(text, file);
  milliseconds += performance.now() - start;
  tokens += tokenize(text, file).length;
  if (problem) console.log(problem);
  else passed++;
}

console.log(`${passed} of ${files.length} files have one parse`);
console.log(`${tokens} tokens in ${Math.round(milliseconds)} ms`);
process.exitCode = files.length > 0 && passed === files.length ? 0 : 1;
