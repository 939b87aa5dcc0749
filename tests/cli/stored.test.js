// What users stored with version 0.1.0 still opens.

import { cpSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { chplw, folderWith } from "../support/cli.js";

const folder = folderWith();
cpSync(new URL("stored", import.meta.url), folder, { recursive: true });

for (const target of ["threads", "wasi"]) {
  test(`a module for ${target} with host interface 1 takes flags, starts tasks and uses files`, () => {
    assert.equal(chplw(folder, `run sums-${target}.wasm --n=100`), {
      status: 0,
      stdout: "5050\n",
      stderr: "",
    });
  });
}

test("a report of bench --json can be compared with", () => {
  const { status, stdout } = chplw(folder, "bench --runs 1 --json --compare sums-bench.json sums.chpl");
  assert.is(status, 0);
  assert.equal(
    JSON.parse(stdout).comparison.map(({ threads }) => threads),
    [1, 2],
  );
});

test.run();
