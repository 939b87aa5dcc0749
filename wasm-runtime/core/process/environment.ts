// What the host tells the program: its arguments, the thread limit, the time and a random seed.

import { allocate, release } from "../memory/index";
import { lengthOf, letterAt } from "./text";
import { CLOCK_MONOTONIC, CLOCK_REALTIME, clock_time_get, random_get } from "./wasi";
import { args_get, args_sizes_get, environ_get, environ_sizes_get } from "./wasi";

const THREADS_SETTING = "CHPL_RT_NUM_THREADS_PER_LOCALE=";
const MOST_THREADS = 1024;

@unmanaged
class Process {
  argumentCount: u32;
  /** An array of pointers to texts that end in a zero byte. */
  argumentTexts: usize;
  threadLimit: i32;
}

const PROCESS = memory.data(offsetof<Process>(), 4);

/** Called once, after the heap is set up. */
export function initProcess(): void {
  const sizes = allocate(8);
  readArguments(sizes);
  changetype<Process>(PROCESS).threadLimit = readThreadLimit(sizes);
  release(sizes);
}

function readArguments(sizes: usize): void {
  if (args_sizes_get(sizes, sizes + 4)) return;
  const count = load<u32>(sizes);
  const texts = allocate(count * 4 + load<u32>(sizes, 4));
  if (args_get(texts, texts + count * 4)) return;
  const process = changetype<Process>(PROCESS);
  process.argumentCount = count;
  process.argumentTexts = texts;
}

function readThreadLimit(sizes: usize): i32 {
  if (environ_sizes_get(sizes, sizes + 4)) return 1;
  const count = load<u32>(sizes);
  const settings = allocate(count * 4 + load<u32>(sizes, 4));
  let limit = 1;
  if (!environ_get(settings, settings + count * 4)) {
    for (let i: u32 = 0; i < count; i++) limit = max(limit, threadsIn(load<usize>(settings + i * 4)));
  }
  release(settings);
  return limit;
}

/** The number that a "NAME=value" gives, if it is the thread setting; else 0. */
function threadsIn(setting: usize): i32 {
  for (let i = 0; i < THREADS_SETTING.length; i++) {
    if (u32(load<u8>(setting++)) != letterAt(THREADS_SETTING, i)) return 0;
  }
  let threads = 0;
  for (let digit: u32; (digit = u32(load<u8>(setting)) - 0x30) < 10; setting++) {
    threads = min(threads * 10 + i32(digit), MOST_THREADS);
  }
  return threads;
}

export function threadLimit(): i32 {
  return changetype<Process>(PROCESS).threadLimit;
}

export function chpl_argCount(): i32 {
  return changetype<Process>(PROCESS).argumentCount;
}

export function chpl_argText(index: i32): usize {
  return load<usize>(changetype<Process>(PROCESS).argumentTexts + index * 4);
}

export function chpl_argSize(index: i32): u32 {
  return lengthOf(chpl_argText(index));
}

/** Seconds since 1970. */
export function chpl_wallClock(): f64 {
  return readClock(CLOCK_REALTIME);
}

/** Seconds since a moment that all threads agree on. */
export function chpl_monotonicClock(): f64 {
  return readClock(CLOCK_MONOTONIC);
}

export function chpl_randomSeed(): u64 {
  const answer = allocate(8);
  if (random_get(answer, 8)) clock_time_get(CLOCK_REALTIME, 1, answer);
  return takeAnswer(answer);
}

function readClock(clock: i32): f64 {
  const answer = allocate(8);
  if (clock_time_get(clock, 1, answer)) unreachable();
  return f64(takeAnswer(answer)) / 1e9;
}

/** The host answers through memory, and static memory would be shared between threads. */
function takeAnswer(answer: usize): u64 {
  const value = load<u64>(answer);
  release(answer);
  return value;
}
