// Every program with a .good file under tests/programs and examples, judged as `chplw test` judges it:
// here with the prebuilt library, and on a second thread without it.

import { once } from "node:events";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { failuresOf, FOLDERS, ROOT, testProgramsBelow } from "./support/judge-programs.js";
import { folderWith } from "./support/cli.js";

let unbuilt;

test.before(() => {
  const copy = folderWith();
  for (const folder of FOLDERS) cpSync(join(ROOT, folder), join(copy, folder), { recursive: true });
  const worker = new Worker(new URL("support/judge-unbuilt.js", import.meta.url), { workerData: copy });
  unbuilt = once(worker, "message").finally(() => worker.terminate());
  // A failure is for the last test to report.
  unbuilt.catch(() => undefined);
});

const programs = testProgramsBelow(ROOT);
for (const program of programs)
  test(program.name, async () => assert.is((await failuresOf(program)).join("\n"), ""));

test("every program passes without the prebuilt library too", async () => {
  const [{ count, failures }] = await unbuilt;
  assert.is(failures.join("\n"), "");
  assert.is(count, programs.length);
});

test.run();
