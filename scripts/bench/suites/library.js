// The standard modules against what a Node programmer would write.

import { writeFileSync } from "node:fs";
import { kernelFile } from "../processes.js";
import { milliseconds, ratio } from "../report.js";
import { serverLog } from "./server-log.js";

const VOCABULARY = 50_000;
const WORDS_PER_LINE = 12;

/** A few words are common and most are rare, as in prose. */
function prose({ words }) {
  let state = 1;
  return Array.from({ length: words }, (_, i) => {
    state = (state * 48271) % 2147483647;
    const rank = Math.floor(VOCABULARY ** (state / 2147483647));
    return (rank ** 2 * 7919).toString(36) + ((i + 1) % WORDS_PER_LINE === 0 ? "\n" : " ");
  }).join("");
}

const numbers = ({ lines }) =>
  Array.from({ length: lines }, (_, i) => `${i * 37} ${((i % 4000) * 2 + 1) / 8}\n`).join("");

/** Prices are short decimals and positions have all 17 digits. One note in eight needs escapes or UTF-8. */
function orders({ records }) {
  let state = 1;
  const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const below = (bound) => Math.floor(random() * bound);
  const word = () => (below(VOCABULARY) ** 2 * 7919).toString(36);
  const several = (most, make) => Array.from({ length: below(most + 1) }, make);
  const order = (_, id) => ({
    id,
    customer: `${word()} ${word()}`,
    note: several(8, word).join(" ") + (id % 8 ? "" : '\n"café"'),
    paid: random() < 0.5,
    position: [random() * 180 - 90, random() * 360 - 180],
    tags: several(3, word),
    items: several(4, () => ({ price: below(100_000) / 100, sizes: several(4, () => below(1000)) })),
  });
  return JSON.stringify(Array.from({ length: records }, order));
}

const NUMBER_LINES = { size: { lines: 2_500_000 }, quick: { lines: 25_000 } };

const kernels = [
  {
    name: "sort",
    size: { n: 10_000_000 },
    quick: { n: 100_000 },
    bar: { name: "Sorting 10 million ints ÷ `Float64Array`'s sort", under: 1 },
  },
  {
    name: "word-count",
    size: { words: 5_000_000 },
    quick: { words: 50_000 },
    input: prose,
    bar: { name: "Counting 5 million words ÷ Node", atMost: 1.5 },
  },
  { name: "write-numbers", ...NUMBER_LINES, bar: { name: "Writing 5 million numbers ÷ Node", atMost: 1.5 } },
  {
    name: "read-numbers",
    ...NUMBER_LINES,
    input: numbers,
    bar: { name: "Reading 5 million numbers ÷ Node", atMost: 1.5 },
  },
  {
    name: "read-json",
    size: { records: 200_000 },
    quick: { records: 2_000 },
    input: orders,
    bar: { name: "Reading 50 MB of JSON ÷ `JSON.parse`", atMost: 2 },
  },
  {
    name: "pi-digits",
    size: { n: 10_000 },
    quick: { n: 500 },
    bar: { name: "10,000 digits of pi ÷ Node's `BigInt`", atMost: 2 },
  },
  {
    name: "regex-search",
    size: { lines: 200_000 },
    quick: { lines: 2_000 },
    input: serverLog,
    bar: { name: "Nine regex searches of a 20 MB log ÷ Node", atMost: 2 },
  },
];

function race(kernel, workshop) {
  const source = `library/${kernel.name}`;
  const input = kernel.input && workshop.place(`${kernel.name}.txt`);
  if (input) writeFileSync(input, kernel.input(workshop.sizeOf(kernel)));
  // A program that is given input takes no flags.
  return workshop.race(
    { ...kernel, tolerance: 0, ...(input && { size: {}, quick: {} }) },
    {
      node: () => workshop.contestant([process.execPath, kernelFile(`${source}.js`)], { input }),
      two: () => workshop.chapel(source, { threads: 2, input }),
    },
  );
}

async function measure(chosen, workshop) {
  const [rows, bars] = [[], []];
  for (const kernel of chosen) {
    const { node, two } = await race(kernel, workshop);
    rows.push([kernel.name, milliseconds(two), milliseconds(node), ratio(two / node)]);
    bars.push({ ...kernel.bar, value: two / node });
  }
  return { title: "Library", header: ["Kernel", "2 threads, ms", "Node, ms", "÷ Node"], rows, bars };
}

export default { name: "library", kernels, measure };
