// The parts of the core that need no scheduler, as one module for the tests in this folder.
// Tests call its exports directly, or run it as a program whose first argument picks a scenario.

import {
  allocate,
  chpl_alloc,
  chpl_free,
  initHeap,
  initThreadHeap,
} from "../../wasm-runtime/core/memory/index";
import { chpl_formatUint } from "../../wasm-runtime/core/numbers/index";
import { chpl_argSize, chpl_argText, chpl_exit, chpl_fail } from "../../wasm-runtime/core/process/index";
import { chpl_read, chpl_write } from "../../wasm-runtime/core/process/index";
import { readArguments } from "../../wasm-runtime/core/process/arguments";
import { readSettings, settings } from "../../wasm-runtime/core/process/settings";
import { setFileTable } from "../../wasm-runtime/core/process/sites";
import { thread_spawn } from "../../wasm-runtime/core/process/wasi";

export * from "../../wasm-runtime/core/memory/index";
export * from "../../wasm-runtime/core/numbers/index";
export * from "../../wasm-runtime/core/process/index";
export { setFileTable };

const SLOTS = 512;
const SITE: u32 = (1 << 22) | 12;

const FINISHED = memory.data(4, 4);
const HIGHEST_BLOCK = memory.data(4, 4);
const NEVER_WOKEN = memory.data(4, 4);
const MAILBOX = memory.data(SLOTS * 16 * 4, 4);

export function setUp(): void {
  initHeap(__heap_base);
}

/** Ends by telling on stderr how many megabytes the heap reached. */
export function main(): void {
  setUp();
  readSettings();
  readArguments();
  nameFiles();
  for (let i = 1; i < settings().threadLimit; i++) thread_spawn(i);
  play(0);
  while (atomic.load<i32>(FINISHED) < settings().threadLimit - 1) pause();
  const text = allocate(32);
  chpl_write(2, text, chpl_formatUint(text, load<u32>(HIGHEST_BLOCK) >> 20));
}

export function wasi_thread_start(_id: i32, index: i32): void {
  initThreadHeap();
  play(index);
  atomic.add<i32>(FINISHED, 1);
}

function pause(): void {
  atomic.wait<i32>(NEVER_WOKEN, 0, 50_000);
}

/** File 1 is named by the second argument. */
function nameFiles(): void {
  const table = allocate(16);
  store<usize>(table, chpl_argText(2), 8);
  store<u32>(table, chpl_argSize(2), 12);
  setFileTable(table);
}

function play(index: i32): void {
  const scenario = load<u8>(chpl_argText(1));
  if (scenario == 0x73) swapBlocks(index); // swap
  if (scenario == 0x70) passBlocks(index); // pass
  if (scenario == 0x66) writeThenFail(); // fail
  if (scenario == 0x65) echo(); // echo
  if (scenario == 0x68) chpl_alloc(u64(1) << 40, SITE); // huge
  if (scenario == 0x67) while (true) chpl_alloc(1 << 28, 0); // greedy
}

/** A block holds its size, then a pattern made from it, at both ends. */
function makeBlock(size: u32): usize {
  const block = allocate(size);
  store<u32>(block, size);
  store<u32>(block + 4, u32(block) ^ size);
  store<u32>(block + size - 4, u32(block) + size);
  if (block > load<usize>(HIGHEST_BLOCK)) store<usize>(HIGHEST_BLOCK, block);
  return block;
}

function checkAndFree(block: usize): void {
  if (!block) return;
  const size = load<u32>(block);
  if (load<u32>(block + 4) != (u32(block) ^ size)) unreachable();
  if (load<u32>(block + size - 4) != u32(block) + size) unreachable();
  chpl_free(block);
}

/** Every thread frees blocks of all sizes that other threads made. */
function swapBlocks(index: i32): void {
  let seed = u32(index) + 1;
  for (let i = 0; i < 300_000; i++) {
    seed = seed * 1664525 + 1013904223;
    const size = 12 + ((seed >> 12) & ((16 << (seed >> 28)) - 1) & 0x1ffff);
    checkAndFree(atomic.xchg<usize>(MAILBOX + ((seed >> 8) % SLOTS) * 4, makeBlock(size)));
  }
}

/** Thread 0 only allocates and thread 1 only frees: 512 MB in all. */
function passBlocks(index: i32): void {
  for (let i = 0; i < 1_000_000; i++) {
    const slot = MAILBOX + (i % (SLOTS * 16)) * 4;
    while ((atomic.load<usize>(slot) == 0) != (index == 0)) pause();
    checkAndFree(atomic.xchg<usize>(slot, index == 0 ? makeBlock(512) : 0));
  }
}

function writeThenFail(): void {
  for (let i = 0; i < 1000; i++) chpl_write(1, chpl_argText(2), chpl_argSize(2));
  chpl_fail(SITE, chpl_argText(1), chpl_argSize(1));
}

function echo(): void {
  const buffer = allocate(7);
  for (let size: i32; (size = chpl_read(0, buffer, 7)) > 0;) chpl_write(1, buffer, size);
  chpl_exit(5);
}
