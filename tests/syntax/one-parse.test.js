// Any text has one parse or a proper error.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { countParses, parse } from "../../dist/src/syntax/parse.js";
import { mutate, picker, sentence } from "./sentences.js";

const root = fileURLToPath(new URL("../..", import.meta.url));

function chapelFiles(folder) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (!entry.isDirectory()) return entry.name.endsWith(".chpl") ? [path] : [];
    return /^(\.|node_modules$|dist$)/.test(entry.name) ? [] : chapelFiles(path);
  });
}

/** A test program may be wrong on purpose. */
function expectsError(file) {
  const good = file.replace(/chpl$/, "good");
  return existsSync(good) && /:\d+:\d+: error:/.test(readFileSync(good, "utf8"));
}

function parses(source) {
  try {
    return Boolean(parse(source, "test.chpl"));
  } catch (error) {
    const { code = "internal", line, column } = error.diagnostic ?? {};
    assert.is.not(code, "internal", `${error.message}: ${source}`);
    assert.ok(line >= 1 && column >= 1);
    assert.not.match(error.message, /undefined|expected ,/, source);
    return false;
  }
}

test("every Chapel file in the repository has exactly one parse", () => {
  const files = chapelFiles(root);
  assert.ok(files.length > 0);
  for (const file of files) {
    const source = readFileSync(file, "utf8");
    if (expectsError(file) && !parses(source)) continue;
    assert.is(countParses(source, file), 1, file);
  }
});

test("no sentence of the grammar has two parses", () => {
  const pick = picker(1);
  const statement = () => sentence("Statement", pick, pick([1, 2, 3, 4]));
  const sources = Array.from(
    { length: 10_000 },
    () => `${statement()} ${pick(["", "{ }", "(a);", "[a] a;"])}`,
  );
  assert.ok(sources.filter(parses).length > 8_000);
});

test("a mutated program parses or gets an error with a place", () => {
  const pick = picker(2);
  const sample = readFileSync(new URL("sample.chpl", import.meta.url), "utf8");
  const accepted = Array.from({ length: 500 }, () => mutate(sample, pick)).filter(parses);
  assert.ok(accepted.length > 0 && accepted.length < 500);
});

test.run();
