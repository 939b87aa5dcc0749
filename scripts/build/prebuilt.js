// Compiles the library's common procedures, so that no program has to.
// The output is the module that src/prebuilt/library.generated.d.ts describes.

import { readFileSync, writeFileSync } from "node:fs";

export default async function prebuilt() {
  // Imported late: earlier steps of the same build write these files.
  const { prebuild } = await import("../../dist/src/prebuilt/prebuild.js");
  const { standard } = await import("../../dist/src/syntax/library.generated.js");
  const sample = { file: "sample.chpl", text: readFileSync("scripts/build/sample.chpl", "utf8") };
  const variants = ["checked", "fast"].map((name) => [
    name,
    prebuild([...standard.keys()], sample, name === "fast"),
  ]);
  writeFileSync(
    "dist/src/prebuilt/library.generated.js",
    `export const prebuilt = new Map(${JSON.stringify(variants)});\n`,
  );
}
