// Finds a program's hot loops, in two builds that run on one thread. The first counts every loop's entries
// and iterations, at any cost. The second marks the loops that can afford it, and is sampled from outside.

import type { ProbePlan, ProbedLoop } from "./probes.js";
import type { CountedLoop, Profile } from "./report.js";
import { median } from "./statistics.js";
import type { Outcome } from "./trial.js";

/** A generous price for marking one entry and exit, and the part of a run that all marks may take. */
const SECONDS_PER_ENTRY = 1.5e-9;
const PROBE_BUDGET = 0.02;
/** Library calls that make or use arrays are everywhere; they are listed only from this share up. */
const LEAST_LIBRARY_SHARE = 0.01;

/** A build with probes. It runs on one thread, with some of its counters watched. */
export interface ProbedProgram {
  readonly loops: readonly ProbedLoop[];
  run(watched: readonly number[]): Promise<Outcome>;
}

export interface Count {
  readonly entries: number;
  readonly trips: number;
}

/** Runs once, and gives a reader of the named counters. */
async function watch(program: ProbedProgram, names: readonly (keyof ProbedLoop["counters"])[]) {
  const addresses = program.loops.flatMap(({ counters }) => names.flatMap((name) => counters[name] ?? []));
  const outcome = await program.run(addresses);
  const byAddress = new Map(addresses.map((address, i) => [address, outcome.counters[i]]));
  return { outcome, at: (address = -1) => byAddress.get(address) ?? { value: 0, share: 0 } };
}

export async function countLoops(program: ProbedProgram): Promise<Count[]> {
  const { at } = await watch(program, ["entries", "trips"]);
  return program.loops.map(({ counters }) => ({
    entries: at(counters.entries).value,
    trips: at(counters.trips).value,
  }));
}

/** The loops that are entered least often, for as long as the budget of a run of `seconds` lasts. */
export function planTiming(counts: readonly Count[], seconds: number): ProbePlan & { mode: "time" } {
  let budget = (PROBE_BUDGET * seconds) / SECONDS_PER_ENTRY;
  const loops = counts
    .map(({ entries }, loop) => ({ entries, loop }))
    .filter(({ entries }) => entries > 0)
    .sort((a, b) => a.entries - b.entries)
    .filter(({ entries }) => (budget -= entries) >= 0);
  return { mode: "time", loops: loops.map(({ loop }) => loop) };
}

/** Each loop's share of one run. */
export async function sampleLoops(program: ProbedProgram): Promise<{ shares: number[]; outcome: Outcome }> {
  const { outcome, at } = await watch(program, ["inside"]);
  return { shares: program.loops.map(({ counters }) => at(counters.inside).share), outcome };
}

function reasonFor({ place, holdsLoop, obstacles }: ProbedLoop): string {
  if (place?.kind === "coforall") return "each iteration is a task";
  if (holdsLoop) return "it holds another loop";
  // The optimizer goes from the outside in, so the last is about the loop that does the work.
  return obstacles.at(-1) ?? "its iterations cannot be counted beforehand";
}

function vectorization(loop: ProbedLoop, loops: readonly ProbedLoop[], counts: readonly Count[]) {
  const tripsOf = (part: number): number => counts[part]?.trips ?? 0;
  const [busiest] = (loop.parts ?? []).filter(tripsOf).sort((a, b) => tripsOf(b) - tripsOf(a));
  const worker = busiest === undefined ? loop : (loops[busiest] ?? loop);
  return worker.vectorized ? { vectorized: true } : { vectorized: false, reason: reasonFor(worker) };
}

/** `loops` and `runs` are the timing build's. `seconds` is the length of a run on one thread. */
export function profileOf(
  loops: readonly ProbedLoop[],
  counts: readonly Count[],
  timed: readonly number[],
  runs: readonly (readonly number[])[],
  seconds: number,
): Profile {
  const profile: Profile = { loops: [], untimedLoops: [] };
  loops.forEach((loop, i) => {
    const { entries = 0, trips = 0 } = counts[i] ?? {};
    if (!loop.place || entries === 0) return;
    const share = runs.reduce((sum, shares) => sum + (shares[i] ?? 0), 0) / runs.length;
    const isIncidental = loop.place.kind === "call" || loop.place.kind === "initialization";
    if (isIncidental && share < LEAST_LIBRARY_SHARE) return;
    const isOpaque = loop.parts !== undefined && trips === 0;
    const verdict = isOpaque
      ? { vectorized: false, reason: "the library does it without a loop over the elements" }
      : vectorization(loop, loops, counts);
    const counted = { ...loop.place, entries, trips: isOpaque ? null : trips, ...verdict };
    if (timed.includes(i)) profile.loops.push({ ...counted, seconds: share * seconds, share });
    else profile.untimedLoops.push(counted);
  });
  const byTrips = (a: CountedLoop, b: CountedLoop): number => (b.trips ?? 0) - (a.trips ?? 0);
  profile.loops.sort((a, b) => b.share - a.share || byTrips(a, b));
  profile.untimedLoops.sort(byTrips);
  return profile;
}

/** Short programs are run again until the sampler has had about this long to look. */
const SAMPLED_SECONDS = 1;
const MOST_SAMPLED_RUNS = 10;

/** `knownSeconds` is the time of a plain run on one thread, if that was measured. */
export async function profileLoops(
  build: (plan: ProbePlan) => Promise<ProbedProgram>,
  knownSeconds: number | undefined,
  estimate: number,
): Promise<Profile> {
  const counts = await countLoops(await build({ mode: "count" }));
  const plan = planTiming(counts, knownSeconds ?? estimate);
  const program = await build(plan);
  const [runs, times]: [number[][], number[]] = [[], []];
  for (let left = SAMPLED_SECONDS; left > 0 && runs.length < MOST_SAMPLED_RUNS;) {
    const { shares, outcome } = await sampleLoops(program);
    runs.push(shares);
    times.push(outcome.seconds);
    left -= outcome.seconds;
  }
  return profileOf(program.loops, counts, plan.loops, runs, knownSeconds ?? median(times));
}
