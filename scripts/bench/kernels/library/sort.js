import { config, report, secondsSince } from "./kernel.js";

const numbers = new Float64Array(config("n"));
for (let i = 0, state = 1; i < numbers.length; i++) numbers[i] = state = (state * 48271) % 2147483647;

const start = performance.now();
numbers.sort();
const seconds = secondsSince(start);

report(
  numbers.reduce((checksum, number) => (checksum * 31 + number) % 1000000007, 0),
  seconds,
);
