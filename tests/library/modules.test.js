// The tables of docs/library.md say what the library has.

import { existsSync, readFileSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { compileChapel, expectError } from "../support/chapel.js";

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");
const page = read("docs/library.md");

const rows = [...page.matchAll(/^\|([^|]+)\| (complete|partial|missing) +\|([^|]*)\|$/gm)].map(
  ([, modules, state, lacks]) => ({ names: modules.match(/(?<=`)\w+(?=`)/g), state, lacks: lacks.trim() }),
);
const namesWhere = (fits) => rows.filter(({ state }) => fits(state)).flatMap(({ names }) => names);

test("a complete or partial module can be used", async () => {
  const source = namesWhere((state) => state !== "missing").map((name) => `{ use ${name}; }\n`);
  const { report } = await compileChapel(source.join(""), { emit: "check" });
  assert.is(report, "");
});

test("a missing module is unsupported, by name", async () => {
  for (const name of namesWhere((state) => state === "missing"))
    await expectError(`use ${name};`, { code: "unsupported", line: 1, includes: `'${name}'` });
});

test("every module that the compiler knows of has one row", () => {
  const listed = namesWhere(() => true);
  const [, known] = read("src/semantics/scopes/modules.ts").match(/CHAPEL_MODULES = new Set\(\s*`([^`]*)`/);
  assert.equal(listed, [...new Set(listed)]);
  assert.equal(
    known.split(/\s+/).filter((name) => !listed.includes(name)),
    [],
  );
});

test("a partial module's row says what it lacks, and links lead to pages", () => {
  for (const { names, state, lacks } of rows) assert.is(lacks !== "", state === "partial", names.join());
  for (const [, path] of page.matchAll(/\]\(([^)#]+)/g))
    assert.ok(existsSync(new URL(`../../docs/${path}`, import.meta.url)), path);
});

test.run();
