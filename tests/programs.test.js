// Every program with a .good file under tests/programs and examples, judged as `chplw test` judges it.

import { existsSync } from "node:fs";
import { relative } from "node:path";
import { fileURLToPath } from "node:url";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { judgeVariant } from "../dist/src/cli/test/judge.js";
import { findPrograms, isMarkedNotest, isTest, variantsOf } from "../dist/src/cli/test/layout.js";
import "./support/validate-builds.cjs";

const options = { threads: 2, timeout: 60, verify: true };
const programs = ["programs", "../examples"]
  .map((folder) => relative(".", fileURLToPath(new URL(folder, import.meta.url))) || ".")
  .filter(existsSync)
  .flatMap(findPrograms);

for (const program of programs) {
  const variants = variantsOf(program);
  if (isMarkedNotest(program) || !isTest(variants)) continue;
  test(program, async () => {
    for (const variant of variants) {
      for await (const { name, failure } of judgeVariant(variant, options)) {
        assert.is(failure, undefined, `${name}: ${failure}`);
      }
    }
  });
}

test.run();
