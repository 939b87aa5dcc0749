// Compiles the library's common procedures, so that no program has to.
// The output is the module that src/prebuilt/library.generated.d.ts describes.

import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { Worker, isMainThread, parentPort, workerData } from "node:worker_threads";

/**
 * The everyday modules, with those that they use. Any other is compiled with the program that uses it,
 * and so adds nothing to the prebuilt library's size.
 */
const MODULES =
  `BitOps BlockDist CTypes Channel ChapelIO Collectives Comparators ContainerSupport CyclicDist DynamicIters Futures
  HashTable Heap IO IOBinary IOComposite IODeserializer IOFile IOLines IOReadChannel IOReadFormat IOReader IOScan
  IOStorage IOWriteChannel List Map Math MathBessel MathFused MergeSort OS OSErrorNumbers OSErrors PCG PCGVariants
  RadixSort Random RandomChoice RandomValues RangeChunk Reflection Search Set Sort StencilDist Time TimeDate
  TimeDateTime TimeDelta TimeFormat TimeOfDay`.split(/\s+/);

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

export default async function prebuilt({ quick }) {
  const variants = quick ? [] : await Promise.all(["checked", "fast"].map(inWorker));
  writeFileSync(
    "dist/src/prebuilt/library.generated.js",
    `export const prebuilt = new Map(${JSON.stringify(variants)});\n`,
  );
}

if (!isMainThread) {
  const { prebuild } = await import("../../dist/src/prebuilt/prebuild.js");
  const sample = readFileSync("scripts/build/sample.chpl", "utf8");
  parentPort.postMessage(await prebuild(MODULES, sample, workerData === "fast"));
}
