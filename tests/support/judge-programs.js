// Finds and judges the repository's programs that have a .good file.

import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { judgeVariant } from "../../dist/src/cli/test/judge.js";
import { findPrograms, isMarkedNotest, isTest, variantsOf } from "../../dist/src/cli/test/layout.js";
import "./validate-builds.cjs";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const FOLDERS = ["tests/programs", "examples"];

const options = { threads: 2, timeout: 60, verify: true };

export const testProgramsBelow = (root) =>
  FOLDERS.flatMap((folder) => findPrograms(join(root, folder)))
    .filter((file) => !isMarkedNotest(file))
    .map((file) => ({ name: relative(root, file), variants: variantsOf(file) }))
    .filter(({ variants }) => isTest(variants));

/** `flags` are added to each variant's compile options. */
export async function failuresOf({ variants }, flags = []) {
  const failures = [];
  for (const variant of variants) {
    const compopts = [...variant.compopts, ...flags];
    for await (const { name, failure } of judgeVariant({ ...variant, compopts }, options))
      if (failure !== undefined) failures.push(`${name}: ${failure}`);
  }
  return failures;
}
