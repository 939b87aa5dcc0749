// Time and chance. Under a seed both are simulated, so that a run repeats exactly.

import { allocate, release } from "../memory/index";
import { settings } from "./settings";
import { CLOCK_MONOTONIC, CLOCK_REALTIME, clock_time_get, random_get } from "./wasi";

/** Simulated time passes at each look, so that a loop that waits for it ends. */
const NANOSECONDS_PER_LOOK: u64 = 1000;

// A seeded run has one thread, so globals will do.
let simulatedTime: u64 = 0;
let wallClockAtStart: u64 = 0;
let draws: u64 = 0;

export function skipTime(nanoseconds: u64): void {
  simulatedTime += nanoseconds;
}

/** Seconds since a moment that all threads agree on. */
export function chpl_monotonicClock(): f64 {
  return f64(settings().isSeeded ? lookAtSimulatedTime() : readClock(CLOCK_MONOTONIC)) / 1e9;
}

/** Seconds since 1970. */
export function chpl_wallClock(): f64 {
  if (!settings().isSeeded) return f64(readClock(CLOCK_REALTIME)) / 1e9;
  if (!wallClockAtStart) wallClockAtStart = readClock(CLOCK_REALTIME);
  return f64(wallClockAtStart + lookAtSimulatedTime()) / 1e9;
}

/** The monotonic clock, without disturbing simulated time. */
export function peekAtClock(): f64 {
  return f64(settings().isSeeded ? simulatedTime : readClock(CLOCK_MONOTONIC)) / 1e9;
}

function lookAtSimulatedTime(): u64 {
  return (simulatedTime += NANOSECONDS_PER_LOOK);
}

export function chpl_randomSeed(): u64 {
  if (settings().isSeeded) return drawFromSeed();
  const answer = allocate(8);
  if (random_get(answer, 8)) clock_time_get(CLOCK_REALTIME, 1, answer);
  return takeAnswer(answer);
}

/** The SplitMix64 generator. */
export function drawFromSeed(): u64 {
  let bits = ((u64(settings().seed) << 32) + ++draws) * 0x9e3779b97f4a7c15;
  bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
  bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
  return bits ^ (bits >> 31);
}

function readClock(clock: i32): u64 {
  const answer = allocate(8);
  if (clock_time_get(clock, 1, answer)) unreachable();
  return takeAnswer(answer);
}

/** The host answers through memory, and static memory would be shared between threads. */
function takeAnswer(answer: usize): u64 {
  const value = load<u64>(answer);
  release(answer);
  return value;
}
