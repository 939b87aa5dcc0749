// Compiles the library's common procedures, so that no program has to.
// The output is the module that src/prebuilt/library.generated.d.ts describes.

import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { Worker, isMainThread, parentPort, workerData } from "node:worker_threads";

/** Each variant takes many seconds, so each gets a thread. */
async function inWorker(variant) {
  const worker = new Worker(new URL(import.meta.url), {
    workerData: variant,
    resourceLimits: { stackSizeMb: 64 },
  });
  const [texts] = await once(worker, "message");
  await worker.terminate();
  return [variant, texts];
}

export default async function prebuilt() {
  const variants = await Promise.all(["checked", "fast"].map(inWorker));
  writeFileSync(
    "dist/src/prebuilt/library.generated.js",
    `export const prebuilt = new Map(${JSON.stringify(variants)});\n`,
  );
}

if (!isMainThread) {
  const { prebuild } = await import("../../dist/src/prebuilt/prebuild.js");
  const { standard } = await import("../../dist/src/syntax/library.generated.js");
  const sample = readFileSync("scripts/build/sample.chpl", "utf8");
  parentPort.postMessage(await prebuild([...standard.keys()], sample, workerData === "fast"));
}
