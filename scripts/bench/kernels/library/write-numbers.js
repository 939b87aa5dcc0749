import { statSync, writeFileSync } from "node:fs";
import { config, report, secondsSince } from "./kernel.js";

const count = config("lines");

const start = performance.now();
const lines = [];
for (let i = 1; i <= count; i++) lines.push(`${i * 37} ${((i % 4000) * 2 + 1) / 8}\n`);
writeFileSync("numbers.out", lines.join(""));
const seconds = secondsSince(start);

report(statSync("numbers.out").size, seconds);
