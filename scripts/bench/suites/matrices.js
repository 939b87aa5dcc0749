// LinearAlgebra's product against the plain i-k-j loops in C, and beside OpenBLAS.

import { milliseconds, ratio } from "../report.js";

const TWIN = "loops/matmul.c";

const kernels = [{ name: "matrix-dot", size: { n: 1000, rounds: 4 }, quick: { n: 150, rounds: 1 } }];

async function measure([kernel], workshop) {
  const source = `matrices/${kernel.name}`;
  const { clang, gcc, openblas, one, two } = await workshop.race(kernel, {
    clang: () => workshop.twin("clang", TWIN),
    gcc: () => workshop.twin("gcc", TWIN, { OMP_NUM_THREADS: "1" }),
    openblas: () => workshop.twin("openblas", TWIN, { OPENBLAS_NUM_THREADS: "1" }),
    one: () => workshop.chapel(source, { threads: 1 }),
    two: () => workshop.chapel(source, { threads: 2 }),
  });
  return {
    title: "Matrices",
    header: ["Kernel", "1 thread, ms", "÷ clang", "÷ native gcc", "÷ OpenBLAS", "Gain"],
    rows: [
      [kernel.name, milliseconds(one), ...[clang, gcc, openblas, two].map((other) => ratio(one / other))],
    ],
    bars: [{ name: "`dot` of 1000×1000 matrices ÷ clang's Wasm", value: one / clang, atMost: 0.6 }],
  };
}

export default { name: "matrices", kernels, measure };
