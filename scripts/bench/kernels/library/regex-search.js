import { readFileSync } from "node:fs";
import { report, secondsSince } from "./kernel.js";

const log = readFileSync(0, "utf8");
const start = performance.now();
let checksum = 0;

for (const pattern of [
  /connection reset/g,
  /timeout|refused|denied/gi,
  /[\w.+-]+@[\w-]+\.[\w.-]+/g,
  /\b\d{1,3}\.\d{1,3}\.\d{1,3}\.\d{1,3}\b/g,
  /[a-z]+:\/\/[^/\s"]+[^\s"]*/g,
  /"[^"]*"/g,
])
  for (let match; (match = pattern.exec(log));) checksum += match[0].length;

const parameter = /[?&](\w+)=(\d+)/g;
for (let match; (match = parameter.exec(log));) checksum += match[1].length * match[2].length;

const entry = /^(\S+) \S+ \[([^\]]+)\] "(GET|POST) ([^ "]*)" (\d{3}) (\d+)/;
for (const line of log.split("\n")) {
  const match = entry.exec(line);
  if (!match) continue;
  const [, host, time, method, path, status, size] = match;
  checksum += host.length + time.length + method.length + path.length + Number(status) + Number(size);
}

checksum += log.replace(/(\d\d)\/(\w{3})\/(\d{4})/g, "$3 $2, $1").length;
report(checksum, secondsSince(start));
