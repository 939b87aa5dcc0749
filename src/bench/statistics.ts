// Summaries of repeated timings.

export function median(samples: readonly number[]): number {
  const sorted = samples.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return ((sorted[Math.floor(middle)] ?? NaN) + (sorted[Math.ceil(middle)] ?? NaN)) / 2;
}

/** The median distance from the median, as a fraction of it. A few stray runs do not move it. */
export function spread(samples: readonly number[]): number {
  const middle = median(samples);
  return middle > 0 ? median(samples.map((sample) => Math.abs(sample - middle))) / middle : 0;
}

/** The share of pairs, one from each side, in which `after` is the larger. Ties count half. */
function dominance(before: readonly number[], after: readonly number[]): number {
  let wins = 0;
  for (const a of before) for (const b of after) wins += (1 + Math.sign(b - a)) / 2;
  return wins / (before.length * after.length);
}

const Z_AT_FIVE_PERCENT = 1.96;

/** The Mann-Whitney test, two-sided at 5%. It goes by ranks, since timings have long tails. */
export function differ(before: readonly number[], after: readonly number[]): boolean {
  const pairs = before.length * after.length;
  const deviation = Math.sqrt((pairs * (before.length + after.length + 1)) / 12);
  const excess = Math.abs(dominance(before, after) - 0.5) * pairs - 0.5;
  return excess / deviation > Z_AT_FIVE_PERCENT;
}
