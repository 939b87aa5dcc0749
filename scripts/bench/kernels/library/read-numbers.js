import { readFileSync } from "node:fs";
import { report, secondsSince } from "./kernel.js";

const start = performance.now();
let total = 0;
for (const word of readFileSync(0, "utf8").split(/\s+/)) total += Number(word);
report(total, secondsSince(start));
