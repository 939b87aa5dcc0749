import { readFileSync } from "node:fs";
import { report, secondsSince } from "./kernel.js";

const start = performance.now();
const orders = JSON.parse(readFileSync(0, "utf8"));
let total = 0;
for (const { id, customer, note, paid, position, tags, items } of orders) {
  total += id + customer.length + note.length + Number(paid) + position[0] + position[1];
  for (const tag of tags) total += tag.length;
  for (const { price, sizes } of items) {
    total += price;
    for (const size of sizes) total += size;
  }
}
report(total, secondsSince(start));
