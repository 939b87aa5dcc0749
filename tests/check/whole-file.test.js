// What holds for any file.

import { readFileSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { picker, sentence } from "../syntax/sentences.js";
import { accepts, diagnose } from "./rules.js";

test("a correct program gets no diagnostic", () => {
  accepts(readFileSync(new URL("../syntax/sample.chpl", import.meta.url), "utf8"));
});

test("every error is reported, in source order, in code that nothing calls too", () => {
  const found = diagnose("var x: int;\nproc unused() { if false then break; }\nvar x: real;\nreturn;");
  const summary = found.map(({ line, code }) => `${line} ${code}`);
  assert.equal(summary, ["1 duplicate", "2 invalid-jump", "4 invalid-return"]);
});

test("a deep tree needs no deep stack", () => {
  const chain = Array(10_000).fill("if a then return 1;").join(" else ");
  accepts(`proc f() { ${chain} }`, `proc R.init() { x = 1${" + 1".repeat(20_000)}; init this; }`);
});

test("whatever parses can be checked, and never gets a reserved code", () => {
  const pick = picker(3);
  const codes = new Set();
  for (let round = 0; round < 5_000; round++) {
    try {
      for (const { code } of diagnose(sentence("Statement", pick, pick([2, 3, 4])))) codes.add(code);
    } catch (error) {
      if (!error.diagnostic) throw error;
    }
  }
  assert.ok(codes.size > 5);
  for (const code of ["syntax", "unsupported", "internal"]) assert.not.ok(codes.has(code));
});

test.run();
