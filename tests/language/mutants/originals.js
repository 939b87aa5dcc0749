// The texts that mutants are made from, as lists of tokens: the repository's programs, and those in its tests.
//
// A compilation costs as much as the library code that it reaches, and an edit matters only to the statements
// near it. So most originals are excerpts: one statement of a program, with the declarations that it needs.

import { readdirSync, readFileSync } from "node:fs";
import { parse } from "../../../dist/src/syntax/parse.js";

const ROOT = new URL("../../../", import.meta.url);
const PROGRAM_FOLDERS = ["tests/programs/", "tests/tasks/programs/", "examples/"];
const TEST_FOLDERS = ["tests/language/", "tests/tasks/"];

const TOKEN = /\/\/[^\n]*|"(?:\\.|[^"\\\n])*"|\d[\d_]*(?:\.\d+)?|\w+|\.\.<?|[-+*/<>=!&|]+|\s+|./gs;
const JAVASCRIPT_STRING = /`([^`]*)`|"(?:\\.|[^"\\\n])*"/g;
const CONTINUES = /^(\W|(else|catch|do|then|with|by|dmapped|in)$)/;
const DECLARES =
  /^(?:(?:config|private|inline|extern) )*(var|const|ref|param|type|proc|iter|record|class|union|enum)\b/;
const ALWAYS_NEEDED = /^(use|import|module|operator|(proc|iter)( ref)? \w+ \.)\W/;

function textsIn(folder, ending) {
  const url = new URL(folder, ROOT);
  const names = readdirSync(url, { recursive: true }).filter((name) => name.endsWith(ending));
  return names.sort().map((name) => readFileSync(new URL(name, url), "utf8"));
}

const stringsIn = (script) =>
  Array.from(script.matchAll(JAVASCRIPT_STRING), ([quoted, template]) =>
    (template ?? quoted.slice(1, -1)).replaceAll("\\n", "\n").replaceAll('\\"', '"'),
  );

function isChapel(text) {
  try {
    return parse(text, "original.chpl").body.length > 0;
  } catch {
    return false;
  }
}

const tokensOf = (text) => text.match(TOKEN).filter((token) => !token.startsWith("//"));

function statementsOf(tokens) {
  const statements = [[]];
  let [depth, mayEnd] = [0, false];
  for (const token of tokens) {
    if (/\S/.test(token)) {
      if (mayEnd && !CONTINUES.test(token)) statements.push([]);
      depth += "([{".includes(token) - ")]}".includes(token);
      mayEnd = depth === 0 && ";}".includes(token);
    }
    statements.at(-1).push(token);
  }
  return statements.map((tokens) => {
    const text = tokens.filter((token) => /\S/.test(token)).join(" ");
    const keyword = DECLARES.exec(text)?.[1];
    const pattern = /^(var|const|ref|param|type)$/.test(keyword)
      ? /(?:^config \w+|^\w+|[,(]) (\w+)/g
      : /\b(?:proc|iter|record|class|union|enum) (\w+)/gy;
    const names = keyword
      ? Array.from(text.replace(/^(private|inline|extern) /, "").matchAll(pattern), ([, name]) => name)
      : [];
    return { tokens, names, isAlwaysNeeded: ALWAYS_NEEDED.test(text) };
  });
}

function excerptsOf(tokens) {
  const statements = statementsOf(tokens);
  const executed = statements.filter(({ names, isAlwaysNeeded }) => names.length === 0 && !isAlwaysNeeded);
  return executed.map((chosen) => {
    const needed = new Set([chosen, ...statements.filter(({ isAlwaysNeeded }) => isAlwaysNeeded)]);
    for (const { tokens } of needed)
      for (const other of statements)
        if (other.names.some((name) => tokens.includes(name))) needed.add(other);
    return statements.filter((statement) => needed.has(statement)).flatMap(({ tokens }) => tokens);
  });
}

export function originals() {
  const whole = [
    ...PROGRAM_FOLDERS.flatMap((folder) => textsIn(folder, ".chpl")),
    ...TEST_FOLDERS.flatMap((folder) => textsIn(folder, ".test.js")).flatMap(stringsIn),
  ]
    .filter(isChapel)
    .map(tokensOf);
  return { whole, excerpts: whole.flatMap(excerptsOf) };
}
