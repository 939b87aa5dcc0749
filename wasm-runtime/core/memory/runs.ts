// The heap as a row of runs: whole 64 KiB pages, each run opening with a header. One lock guards it.
//
//   | static data | run | run | free run | run | unused ...           | end of memory
//                                              ^ frontier   ^ touched
//
// A released run merges with free neighbours, or with the unused tail, so no two free runs touch.
// Every block starts in the first page of its run: masking its address finds the header.

import { lock, unlock } from "./mutex";

export const PAGE_BITS: u32 = 16;
export const PAGE_SIZE: u32 = 1 << PAGE_BITS;
export const HEADER_SIZE: u32 = 64;

/** The last page stays unused, so that the end of every block fits in 32 bits. */
export const PAGE_LIMIT: u32 = 65535;

/** Bin b lists the free runs of 2^b to 2^(b+1) - 1 pages. */
const BIN_COUNT: u32 = 16;

/** How many runs of a bin are compared before a larger bin is preferred. */
const SEARCH_LIMIT: u32 = 16;

@unmanaged
export class Run {
  pages: u32;
  /** The size of the run just below this one; 0 for the first. */
  pagesBelow: u32;
  /** Links in a bin while free; in its size class's list while it has small blocks to give. */
  next: usize;
  previous: usize;
  isFree: bool;
  /** Whether all past the header was still zero when the run was taken. */
  isFresh: bool;
  /** The size of the small blocks that it is cut into; 0 if it holds one large block. */
  blockSize: u32;
  sizeClass: u32;
  freeBlocks: usize;
  freeCount: u32;
  /** What was asked for its one large block. */
  largeSize: u32;
}

@unmanaged
class Heap {
  /** The page of the first run. */
  first: u32;
  /** The first page past all runs. */
  frontier: u32;
  /** The first page that was never part of a run. */
  touched: u32;
  /** The size of the run that ends at the frontier. */
  lastPages: u32;
  /** The frontier stops here. */
  limit: u32;
}

const MUTEX = memory.data(4, 4);
const HEAP = memory.data(offsetof<Heap>(), 4);
const BINS = memory.data(BIN_COUNT * 4, 4);

export function initRuns(base: usize): void {
  const heap = changetype<Heap>(HEAP);
  heap.first = heap.frontier = heap.touched = (u32(base) + PAGE_SIZE - 1) >> PAGE_BITS;
  heap.limit = PAGE_LIMIT;
}

export function limitHeap(bytes: u64): void {
  changetype<Heap>(HEAP).limit = u32(min<u64>(bytes >> PAGE_BITS, PAGE_LIMIT));
}

export function chpl_heapLimit(): u64 {
  return u64(changetype<Heap>(HEAP).limit) << PAGE_BITS;
}

/** The bytes of all blocks that their runs do not hold as free. */
export function bytesTaken(): i64 {
  const heap = changetype<Heap>(HEAP);
  let bytes: i64 = 0;
  lock(MUTEX);
  for (let page = heap.first; page < heap.frontier;) {
    const run = changetype<Run>(usize(page) << PAGE_BITS);
    const size = run.blockSize;
    if (!run.isFree)
      bytes += size ? ((PAGE_SIZE - HEADER_SIZE) / size - run.freeCount) * size : run.largeSize;
    page += run.pages;
  }
  unlock(MUTEX);
  return bytes;
}

@inline
export function runOf(block: usize): Run {
  return changetype<Run>(block & ~usize(PAGE_SIZE - 1));
}

/** Returns the address of a run of that many pages, or 0 if memory is exhausted. */
export function takeRun(pages: u32): usize {
  lock(MUTEX);
  let address = findFree(pages);
  if (address) {
    const run = changetype<Run>(address);
    unlink(binOf(run.pages), run);
    run.isFree = false;
    run.isFresh = false;
    trim(run, pages);
  } else {
    address = takeFromFrontier(pages);
  }
  if (address) changetype<Run>(address).blockSize = changetype<Run>(address).largeSize = 0;
  unlock(MUTEX);
  return address;
}

export function releaseRun(run: Run): void {
  lock(MUTEX);
  coalesce(run);
  unlock(MUTEX);
}

/** Shrinks or grows a run where it lies. Returns false if there is no room to grow. */
export function resizeRun(run: Run, pages: u32): bool {
  lock(MUTEX);
  if (pages > run.pages) {
    const missing = pages - run.pages;
    if (endsAtFrontier(run)) {
      if (advanceFrontier(missing)) setPages(run, pages);
    } else {
      const above = runAbove(run);
      if (above.isFree && above.pages >= missing) absorb(run, above);
    }
  }
  const fits = pages <= run.pages;
  if (fits) trim(run, pages);
  unlock(MUTEX);
  return fits;
}

/** Puts a run first in the list whose head is stored at `list`. */
export function link(list: usize, run: Run): void {
  const first = load<usize>(list);
  run.next = first;
  run.previous = 0;
  if (first) changetype<Run>(first).previous = changetype<usize>(run);
  store<usize>(list, changetype<usize>(run));
}

export function unlink(list: usize, run: Run): void {
  if (run.next) changetype<Run>(run.next).previous = run.previous;
  if (run.previous) changetype<Run>(run.previous).next = run.next;
  else store<usize>(list, run.next);
}

function binOf(pages: u32): usize {
  return BINS + (31 - clz(pages)) * 4;
}

/** Nearly the best fit: the smallest that fits among the first few runs of the first bin with one. */
function findFree(pages: u32): usize {
  for (let bin = binOf(pages); bin < BINS + BIN_COUNT * 4; bin += 4) {
    let best: usize = 0;
    let bestPages = u32.MAX_VALUE;
    let seen: u32 = 0;
    for (let address = load<usize>(bin); address; address = changetype<Run>(address).next) {
      const size = changetype<Run>(address).pages;
      if (size >= pages && size < bestPages) {
        best = address;
        bestPages = size;
      }
      if (bestPages == pages || (best && ++seen == SEARCH_LIMIT)) break;
    }
    if (best) return best;
  }
  return 0;
}

function takeFromFrontier(pages: u32): usize {
  const heap = changetype<Heap>(HEAP);
  const first = heap.frontier;
  const isFresh = first == heap.touched;
  if (!advanceFrontier(pages)) return 0;
  const run = changetype<Run>(usize(first) << PAGE_BITS);
  run.pagesBelow = heap.lastPages;
  run.isFree = false;
  run.isFresh = isFresh;
  setPages(run, pages);
  return changetype<usize>(run);
}

/** Our own hosts reserve all memory at the start; others may let it grow. */
function advanceFrontier(pages: u32): bool {
  const heap = changetype<Heap>(HEAP);
  const frontier = heap.frontier + pages;
  if (frontier > heap.limit) return false;
  const present = u32(memory.size());
  if (frontier > present) {
    // Growing is slow on some hosts, so ask for a quarter more first.
    const missing = frontier - present;
    if (memory.grow(max(missing, present >> 2)) < 0 && memory.grow(missing) < 0) return false;
  }
  heap.frontier = frontier;
  heap.touched = max(heap.touched, frontier);
  return true;
}

function runAbove(run: Run): Run {
  return changetype<Run>(changetype<usize>(run) + (usize(run.pages) << PAGE_BITS));
}

function endsAtFrontier(run: Run): bool {
  return u32(changetype<usize>(run) >> PAGE_BITS) + run.pages == changetype<Heap>(HEAP).frontier;
}

function setPages(run: Run, pages: u32): void {
  run.pages = pages;
  if (endsAtFrontier(run)) changetype<Heap>(HEAP).lastPages = pages;
  else runAbove(run).pagesBelow = pages;
}

function absorb(run: Run, freeAbove: Run): void {
  unlink(binOf(freeAbove.pages), freeAbove);
  setPages(run, run.pages + freeAbove.pages);
}

/** Frees what a run in use has beyond `pages`. */
function trim(run: Run, pages: u32): void {
  const spare = run.pages - pages;
  if (spare == 0) return;
  setPages(run, pages);
  const rest = runAbove(run);
  setPages(rest, spare);
  coalesce(rest);
}

function coalesce(run: Run): void {
  if (run.pagesBelow) {
    const below = changetype<Run>(changetype<usize>(run) - (usize(run.pagesBelow) << PAGE_BITS));
    if (below.isFree) {
      unlink(binOf(below.pages), below);
      setPages(below, below.pages + run.pages);
      run = below;
    }
  }
  if (endsAtFrontier(run)) {
    const heap = changetype<Heap>(HEAP);
    heap.frontier -= run.pages;
    heap.lastPages = run.pagesBelow;
    return;
  }
  const above = runAbove(run);
  if (above.isFree) absorb(run, above);
  run.isFree = true;
  link(binOf(run.pages), run);
}
