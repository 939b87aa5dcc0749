// The worker of compiler.js.

import { parentPort } from "node:worker_threads";
import { build } from "../../../dist/src/compile.js";
import { validateWasm } from "../../support/validate.js";

const FILE = "mutant.chpl";

async function compile({ text, emits, fast }) {
  const options = { emit: emits ? "wasm" : "check", fast, verify: true };
  const { diagnostics, wasm } = await build([{ file: FILE, text }], options);
  const bad = diagnostics.find(({ code, file }) => code === "internal" || file !== FILE);
  if (bad?.cause) throw bad.cause.cause ?? bad.cause;
  if (bad) return { fault: `${bad.code} error in ${bad.file}: ${bad.message}` };
  const error = diagnostics.find(({ severity }) => severity === "error");
  if (error) return { stage: error.code === "syntax" ? "unparsed" : "refused" };
  if (!emits) return { stage: "verified" };
  validateWasm(wasm);
  return { stage: "emitted" };
}

parentPort.on("message", async (job) =>
  parentPort.postMessage(await compile(job).catch((error) => ({ fault: error.stack }))),
);
