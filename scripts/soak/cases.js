// Deals random cases to several lanes. The cases depend on the seed alone, and a longer run begins with a shorter one's.

import fc from "fast-check";

const BATCH = 50;

function* sample(arbitrary, count, seed) {
  for (let first = 0; first < count; first += BATCH) {
    const settings = {
      seed: (Math.imul(seed, 0x9e3779b1) + first) | 0,
      numRuns: Math.min(BATCH, count - first),
    };
    for (const [offset, value] of fc.sample(arbitrary, settings).entries()) yield [first + offset, value];
  }
}

/** Calls `attempt(value, index, lane)` for each case, one at a time in each of `jobs` lanes. */
export async function forEachCase(arbitrary, { count, seed, jobs }, attempt) {
  const cases = sample(arbitrary, count, seed);
  async function work(_, lane) {
    for (const [index, value] of cases) await attempt(value, index, lane);
  }
  await Promise.all(Array.from({ length: jobs }, work));
}
