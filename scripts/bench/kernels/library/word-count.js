import { readFileSync } from "node:fs";
import { report, secondsSince } from "./kernel.js";

const start = performance.now();
const counts = new Map();
for (const word of readFileSync(0, "utf8").split(/\s+/))
  if (word) counts.set(word, (counts.get(word) ?? 0) + 1);
const seconds = secondsSince(start);

report(
  [...counts.values()].reduce((checksum, count) => checksum + count * count, counts.size),
  seconds,
);
