// Small blocks: one-page runs cut into equal blocks, behind a cache per thread and size class.
//
// Taking and freeing a block touch only the calling thread's cache, with no atomic instruction.
// Blocks have no owner: a free goes to the cache of the thread that frees. A cache that outgrows
// CACHE_LIMIT gives its blocks back to their runs, where any thread finds them, and a run whose
// blocks are all back is released. So a consumer cannot hoard what a producer allocates.

import * as atomics from "../atomics";
import { lock, unlock } from "./mutex";
import { HEADER_SIZE, PAGE_SIZE, Run, link, releaseRun, runOf, takeRun, unlink } from "./runs";

const ROOM: u32 = PAGE_SIZE - HEADER_SIZE;
export const SMALL_LIMIT: u32 = (ROOM / 2) & ~15;

// Classes step by 16 bytes up to 256, then four to a doubling up to 8192, then hold 7 to 2 blocks a run.
export const LINEAR_LIMIT: u32 = 256;
const LINEAR_CLASSES: u32 = 16;
const GEOMETRIC_LIMIT: u32 = 8192;
const GEOMETRIC_END: u32 = 36;
const CLASS_COUNT: u32 = 42;

/** In bytes. Above what one refill brings, so that a refill is not followed by a flush at once. */
const CACHE_LIMIT: u32 = 96 * 1024;

@unmanaged
class Cache {
  blocks: usize;
  bytes: u32;
  /** The part of a new run that is not cut up yet: memory is touched only when it is needed. */
  uncut: usize;
  uncutEnd: usize;
}

/** A free block. The fields after `next` are set only in the first block of a batch, during a flush. */
@unmanaged
class Block {
  next: usize;
  last: usize;
  count: u32;
  nextBatch: usize;
}

/** Per class and a cache line apart: a mutex, then the list of the runs that have free blocks. */
const POOL_SIZE: u32 = 64;
const POOL_RUNS: u32 = 4;

/** The pools lie in the heap, so that they add nothing to a module's data. */
const POOLS_ADDRESS = memory.data(4, 4);

/** This thread's caches. */
let caches: usize = 0;

/** All threads' caches are in a list. Each thread's are followed by the link to the next. */
const ALL_CACHES = memory.data(4, 4);
const CACHES_SIZE: u32 = CLASS_COUNT * offsetof<Cache>();

export function initPools(): bool {
  const pools = takeZeroed(CLASS_COUNT * POOL_SIZE);
  store<usize>(POOLS_ADDRESS, pools);
  return pools != 0;
}

export function initCaches(): bool {
  if (caches) return true;
  caches = takeZeroed(CACHES_SIZE + 4);
  if (!caches) return false;
  store<usize>(caches + CACHES_SIZE, atomics.exchange<usize>(ALL_CACHES, caches));
  return true;
}

/** The bytes that threads have taken from runs and not yet given out. */
export function bytesCached(): i64 {
  let bytes: i64 = 0;
  for (let each = atomics.read<usize>(ALL_CACHES); each; each = load<usize>(each + CACHES_SIZE)) {
    for (let offset: u32 = 0; offset < CACHES_SIZE; offset += offsetof<Cache>()) {
      const cache = changetype<Cache>(each + offset);
      bytes += i64(cache.bytes) + i64(cache.uncutEnd) - i64(cache.uncut);
    }
  }
  return bytes;
}

function takeZeroed(size: u32): usize {
  const run = takeRun(1);
  if (!run) return 0;
  memory.fill(run + HEADER_SIZE, 0, size);
  return run + HEADER_SIZE;
}

@inline
function cacheOf(sizeClass: u32): Cache {
  return changetype<Cache>(caches + sizeClass * offsetof<Cache>());
}

function poolOf(sizeClass: u32): usize {
  return load<usize>(POOLS_ADDRESS) + sizeClass * POOL_SIZE;
}

@inline
export function linearClassOf(size: u32): u32 {
  return (max<u32>(size, 1) - 1) >> 4;
}

@inline
function classOf(size: u32): u32 {
  return size <= LINEAR_LIMIT ? linearClassOf(size) : wideClassOf(size);
}

function wideClassOf(size: u32): u32 {
  if (size > GEOMETRIC_LIMIT) return GEOMETRIC_END + 7 - ROOM / ((size + 15) & ~15);
  const power = 31 - clz(size - 1);
  return LINEAR_CLASSES + (power - 8) * 4 + (((size - 1) >> (power - 2)) & 3);
}

function blockSizeOf(sizeClass: u32): u32 {
  if (sizeClass < LINEAR_CLASSES) return (sizeClass + 1) << 4;
  if (sizeClass >= GEOMETRIC_END) return (ROOM / (GEOMETRIC_END + 7 - sizeClass)) & ~15;
  const step = sizeClass - LINEAR_CLASSES;
  return (5 + (step & 3)) << (6 + (step >> 2));
}

/** Returns 0 if memory is exhausted. */
@inline
export function takeSmall(size: u32): usize {
  const sizeClass = classOf(size);
  const block = takeCached(sizeClass);
  return block ? block : takeUncached(sizeClass);
}

/** Returns 0 if the cache is empty. */
@inline
export function takeCached(sizeClass: u32): usize {
  const cache = cacheOf(sizeClass);
  const block = cache.blocks;
  if (!block) return 0;
  cache.blocks = changetype<Block>(block).next;
  cache.bytes -= runOf(block).blockSize;
  return block;
}

@inline
export function releaseSmall(block: usize, run: Run): void {
  const sizeClass = run.sizeClass;
  const cache = cacheOf(sizeClass);
  const bytes = cache.bytes + run.blockSize;
  changetype<Block>(block).next = cache.blocks;
  cache.blocks = block;
  cache.bytes = bytes;
  if (bytes > CACHE_LIMIT) flush(sizeClass);
}

/** Gives back all that this thread has cached: a few cached blocks can pin many runs. */
export function flushCaches(): void {
  for (let sizeClass: u32 = 0; sizeClass < CLASS_COUNT; sizeClass++) flush(sizeClass);
}

function takeUncached(sizeClass: u32): usize {
  const cache = cacheOf(sizeClass);
  const size = blockSizeOf(sizeClass);
  if (cache.uncut == cache.uncutEnd) {
    const reused = refill(sizeClass);
    if (reused) return reused;
    const address = takeRun(1);
    if (!address) return 0;
    const run = changetype<Run>(address);
    run.sizeClass = sizeClass;
    run.freeBlocks = 0;
    run.freeCount = 0;
    run.blockSize = size;
    cache.uncut = address + HEADER_SIZE;
    cache.uncutEnd = cache.uncut + (ROOM - (ROOM % size));
  }
  const block = cache.uncut;
  cache.uncut = block + size;
  return block;
}

/** Takes all the free blocks of one run: returns the first and caches the rest. 0 if no run has any. */
function refill(sizeClass: u32): usize {
  const pool = poolOf(sizeClass);
  let block: usize = 0;
  lock(pool);
  const address = load<usize>(pool + POOL_RUNS);
  if (address) {
    const run = changetype<Run>(address);
    const cache = cacheOf(sizeClass);
    unlink(pool + POOL_RUNS, run);
    block = run.freeBlocks;
    cache.blocks = changetype<Block>(block).next;
    cache.bytes = (run.freeCount - 1) * run.blockSize;
    run.freeBlocks = 0;
    run.freeCount = 0;
  }
  unlock(pool);
  return block;
}

function flush(sizeClass: u32): void {
  const cache = cacheOf(sizeClass);
  let batch = splitIntoBatches(cache.blocks);
  cache.blocks = 0;
  cache.bytes = 0;

  const capacity = ROOM / blockSizeOf(sizeClass);
  const pool = poolOf(sizeClass);
  lock(pool);
  while (batch) {
    const first = changetype<Block>(batch);
    const run = runOf(batch);
    if (run.freeCount == 0) link(pool + POOL_RUNS, run);
    changetype<Block>(first.last).next = run.freeBlocks;
    run.freeBlocks = batch;
    run.freeCount += first.count;
    batch = first.nextBatch;
    if (run.freeCount == capacity) {
      unlink(pool + POOL_RUNS, run);
      releaseRun(run);
    }
  }
  unlock(pool);
}

/** Marks the stretches of a list that lie in one run. This walk is most of a flush, and needs no lock. */
function splitIntoBatches(blocks: usize): usize {
  let block = blocks;
  while (block) {
    const first = changetype<Block>(block);
    let count: u32 = 0;
    let last: usize;
    do {
      last = block;
      block = changetype<Block>(last).next;
      count++;
    } while ((block ^ last) < PAGE_SIZE);
    first.last = last;
    first.count = count;
    first.nextBatch = block;
  }
  return blocks;
}
