import { config, report, secondsSince } from "./kernel.js";

const n = config("n");
const start = performance.now();
let [numerator, denominator, accumulator] = [1n, 1n, 0n];
let [checksum, found, k] = [0, 0, 0n];

const digitAt = (x) => (numerator * x + accumulator) / denominator;

while (found < n) {
  k++;
  accumulator = (accumulator + numerator * 2n) * (2n * k + 1n);
  denominator *= 2n * k + 1n;
  numerator *= k;
  if (numerator > accumulator) continue;
  const digit = digitAt(3n);
  if (digit !== digitAt(4n)) continue;
  checksum = (checksum * 31 + Number(digit)) % 1000000007;
  found++;
  accumulator = (accumulator - denominator * digit) * 10n;
  numerator *= 10n;
}

report(checksum, secondsSince(start));
