// `npm run soak -- growth limits` measures the time and memory that these programs take.

import { test } from "uvu";
import * as assert from "uvu/assert";
import { compileChapel, expectError, expectOutput } from "../support/chapel.js";
import { SHAPES, TOO_LARGE } from "./sizes.js";

for (const [name, source] of Object.entries(TOO_LARGE))
  test(`past a limit: ${name}`, () => expectError(source, { code: "limit", line: 2 }));

test("a message does not spell out a huge param", async () => {
  const { report } = await compileChapel(TOO_LARGE["a param string"]);
  assert.ok(report.length < 30_000, `${report.length} characters`);
});

for (const [name, { usual, program }] of Object.entries(SHAPES))
  test(`below the limits: ${name}`, () => expectOutput(program(usual), `${usual}\n`));

test.run();
