// Builds kernels.chpl once, with the command that users run.

import { readFileSync } from "node:fs";
import path from "node:path";
import * as assert from "uvu/assert";
import { chplw, folderWith } from "../support/cli.js";

const textOf = (name) => readFileSync(new URL(name, import.meta.url), "utf8");
const source = textOf("kernels.chpl");

export const haltLine = source.split("\n").findIndex((line) => line.endsWith("The line that halts.")) + 1;

let built;

/** Holds kernels.wasm, kernels.js and kernels.d.ts, and cases.js. Nothing is installed around it. */
export function kernelsFolder() {
  if (built) return built;
  const files = {
    "kernels.chpl": source,
    "out/cases.js": textOf("cases.js"),
    "package.json": '{ "type": "module" }',
  };
  const folder = folderWith(files);
  assert.equal(chplw(folder, "build --library -o out kernels.chpl"), { status: 0, stdout: "", stderr: "" });
  return (built = path.join(folder, "out"));
}
