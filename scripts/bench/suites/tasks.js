// Task kernels against goroutines, both on two threads.

import { geometricMean, milliseconds, ratio } from "../report.js";

export const sumUpTo = (n) => (n * (n + 1)) / 2;
const fibonacci = (n) => Math.round(((1 + Math.sqrt(5)) / 2) ** n / Math.sqrt(5));

const kernels = [
  { name: "fibonacci", size: { n: 29 }, quick: { n: 20 }, expected: ({ n }) => fibonacci(n) },
  { name: "begins", size: { n: 3_000_000 }, quick: { n: 50_000 }, expected: ({ n }) => sumUpTo(n) },
  {
    name: "coforalls",
    size: { tasks: 4, rounds: 500_000 },
    quick: { rounds: 5000 },
    expected: ({ tasks, rounds }) => tasks * sumUpTo(rounds),
  },
  {
    name: "ring",
    size: { tasks: 500, rounds: 8000 },
    quick: { rounds: 100 },
    expected: ({ tasks, rounds }) => tasks * rounds,
  },
  {
    name: "producers",
    size: { pairs: 4, capacity: 64, items: 1_500_000 },
    quick: { items: 20_000 },
    expected: ({ pairs, items }) => pairs * sumUpTo(items),
  },
  {
    name: "barriers",
    size: { tasks: 16, rounds: 200_000 },
    quick: { rounds: 2000 },
    expected: ({ tasks, rounds }) => tasks * sumUpTo(rounds),
  },
  {
    name: "blocked",
    size: { tasks: 100_000, rounds: 5 },
    quick: { tasks: 5000, rounds: 2 },
    expected: ({ tasks, rounds }) => rounds * sumUpTo(tasks),
  },
].map((kernel) => ({ ...kernel, tolerance: 0 }));

async function measure(chosen, workshop) {
  const rows = [];
  const ratios = [];
  for (const kernel of chosen) {
    const source = `tasks/${kernel.name}`;
    const { go, two } = await workshop.race(kernel, {
      go: () => workshop.twin("go", `${source}.go`, { GOMAXPROCS: "2" }),
      two: () => workshop.chapel(source, { threads: 2 }),
    });
    ratios.push(two / go);
    rows.push([kernel.name, milliseconds(two), milliseconds(go), ratio(two / go)]);
  }
  return {
    title: "Tasks",
    header: ["Kernel", "2 threads, ms", "Go, ms", "÷ Go"],
    rows,
    bars: [
      { name: "Two threads ÷ Go, geometric mean", value: geometricMean(ratios), atMost: 0.6 },
      { name: "Two threads ÷ Go, worst", value: Math.max(...ratios), atMost: 1.3 },
    ],
  };
}

export default { name: "tasks", kernels, measure };
