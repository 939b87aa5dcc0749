// Loop kernels against the same loops in C.

import { geometricMean, milliseconds, ratio } from "../report.js";

const kernels = [
  // Three arrays of 160 KB stay in the second-level cache; three of 160 MB fit in none.
  { name: "triad-cache", file: "triad", size: { n: 20_000, rounds: 40_000 }, quick: { rounds: 500 } },
  { name: "triad-memory", file: "triad", size: { n: 20_000_000, rounds: 8 }, quick: { n: 500_000 } },
  { name: "dot", size: { n: 50_000, rounds: 15_000 }, quick: { rounds: 200 } },
  { name: "stencil", size: { n: 500, rounds: 800 }, quick: { rounds: 10 } },
  { name: "matmul", size: { n: 400, rounds: 16 }, quick: { n: 150, rounds: 2 }, computeBound: true },
  { name: "nbody", size: { n: 2000, rounds: 25 }, quick: { n: 400, rounds: 5 }, computeBound: true },
  // Fused arithmetic moves a few points across the set's edge.
  {
    name: "mandelbrot",
    size: { n: 1000, limit: 400 },
    quick: { n: 150 },
    computeBound: true,
    tolerance: 1e-3,
  },
  { name: "spectral-norm", size: { n: 2500, rounds: 10 }, quick: { n: 300 }, computeBound: true },
  { name: "sieve", size: { n: 5_000_000, rounds: 25 }, quick: { n: 500_000, rounds: 3 }, tolerance: 0 },
  { name: "queens", size: { n: 14 }, quick: { n: 11 }, computeBound: true, tolerance: 0 },
  {
    name: "binary-trees",
    size: { depth: 15, trees: 300 },
    quick: { trees: 4 },
    expected: ({ depth, trees }) => trees * (2 ** (depth + 1) - 1),
    tolerance: 0,
  },
];

async function ratiosOf(kernel, workshop) {
  const source = `loops/${kernel.file ?? kernel.name}`;
  // OpenMP's threads spin while they wait, which on a busy machine can take minutes.
  const policy = workshop.quick && { OMP_WAIT_POLICY: "passive" };
  const openMp = (threads) => workshop.twin("gcc", `${source}.c`, { OMP_NUM_THREADS: threads, ...policy });
  const { clang, gcc, gccAlone, one, two, checked, chromium } = await workshop.race(kernel, {
    clang: () => workshop.twin("clang", `${source}.c`),
    gccAlone: () => openMp("1"),
    gcc: () => openMp("2"),
    one: () => workshop.chapel(source, { threads: 1 }),
    two: () => workshop.chapel(source, { threads: 2 }),
    checked: () => workshop.chapel(source, { threads: 1, fast: false }),
    chromium: () => workshop.inChromium(source),
  });
  const ratios = {
    toClang: one / clang,
    toOpenMp: two / gcc,
    gain: one / two,
    openMpGain: gccAlone / gcc,
    checks: checked / one,
    toNode: chromium / one,
  };
  return { ...kernel, one, two, ...ratios };
}

async function measure(chosen, workshop) {
  const results = [];
  for (const kernel of chosen) results.push(await ratiosOf(kernel, workshop));
  await workshop.closeChromium();
  const all = (column) => results.map((result) => result[column]);
  const gains = results.filter(({ computeBound }) => computeBound).map(({ gain }) => gain);
  return {
    title: "Loops",
    header: [
      "Kernel",
      "1 thread, ms",
      "÷ clang",
      "2 threads, ms",
      "÷ OpenMP",
      "Gain",
      "OpenMP's gain",
      "Checks ÷ fast",
      "Chromium ÷ Node",
    ],
    rows: results.map(
      ({ name, computeBound, one, toClang, two, toOpenMp, gain, openMpGain, checks, toNode }) => [
        computeBound ? `${name} (compute-bound)` : name,
        milliseconds(one),
        ratio(toClang),
        milliseconds(two),
        ...[toOpenMp, gain, openMpGain, checks, toNode].map(ratio),
      ],
    ),
    bars: [
      {
        name: "One thread ÷ clang's Wasm, geometric mean",
        value: geometricMean(all("toClang")),
        atMost: 1.1,
      },
      { name: "One thread ÷ clang's Wasm, worst", value: Math.max(...all("toClang")), atMost: 1.5 },
      {
        name: "Two threads ÷ native OpenMP, geometric mean",
        value: geometricMean(all("toOpenMp")),
        atMost: 1.5,
      },
      { name: "Gain of compute-bound kernels, geometric mean", value: geometricMean(gains), atLeast: 1.8 },
      { name: "Checks on ÷ `--fast`, geometric mean", value: geometricMean(all("checks")), atMost: 2 },
      { name: "Chromium ÷ Node, geometric mean", value: geometricMean(all("toNode")), atMost: 1.25 },
    ],
  };
}

export default { name: "loops", kernels, measure };
