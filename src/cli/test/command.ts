// `chplw test`: judges every test under the given paths, one after another, and sums up.

import { print } from "../output.js";
import { FAILURE, SUCCESS, UsageError } from "../status.js";
import { judgeVariant, type Verdict } from "./judge.js";
import { findPrograms, isMarkedNotest, isTest, variantsOf, type Variant } from "./layout.js";

export interface TestFlags {
  fast?: boolean;
  threads?: number;
  timeout: number;
}

export async function testCommand(paths: readonly string[], flags: TestFlags): Promise<number> {
  const tally = { passed: 0, failed: 0, skipped: 0 };

  function record({ name, failure }: Verdict): void {
    tally[failure === undefined ? "passed" : "failed"]++;
    print(failure === undefined ? `ok   ${name}\n` : `FAIL ${name}\n${failure.replace(/^/gm, "     ")}\n`);
  }

  function skip(program: string, reason: string): void {
    tally.skipped++;
    print(`skip ${program} (${reason})\n`);
  }

  async function testProgram(program: string): Promise<void> {
    if (isMarkedNotest(program)) return skip(program, "marked as not a test");
    let variants: Variant[];
    try {
      variants = variantsOf(program);
    } catch (error) {
      return record({ name: program, failure: error instanceof Error ? error.message : String(error) });
    }
    // A program that was asked for by name fails for want of a .good file.
    if (!isTest(variants) && !paths.includes(program)) return skip(program, "no .good file");
    for (const variant of variants) {
      for await (const verdict of judgeVariant(variant, flags)) record(verdict);
    }
  }

  for (const program of new Set(paths.flatMap(findPrograms))) await testProgram(program);

  const { passed, failed, skipped } = tally;
  if (passed + failed === 0)
    throw new UsageError("found no test: a test is a .chpl file with a .good file beside it");
  print(`\n${passed} passed, ${failed} failed${skipped > 0 ? `, ${skipped} skipped` : ""}\n`);
  return failed > 0 ? FAILURE : SUCCESS;
}
