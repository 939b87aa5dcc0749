// A task's two kinds of stack.
//
// Locals with an address live in chunks that never move. Compiled code bumps `chpl_stackTop` and comes
// here when it would pass `chpl_stackLimit`. The link sits at the limit, so the limit names the chunk:
//
//   | frames ...   free | next chunk's limit | size |
//                 ^ top ^ limit
//
// Chunks are kept until the task ends, so a call that crosses a boundary again and again stays cheap.
//
// When a task parks, each function on the engine's stack saves its Wasm locals in a frame and returns.
// Frames are resumed one at a time, innermost first, and the outer ones stay saved meanwhile. So parking
// costs only the calls made since the last time, however deep the task is.

import { allocateQuickly, releaseQuickly } from "../memory/index";
import { settings } from "../process/settings";
import { resumeFrame, startTask } from "./program";
import { MAIN_ORIGIN, Task, current, payloadOf, setCurrent, siteOfOrigin } from "./task";
import { self } from "./threads";

@unmanaged
class Chunk {
  next: usize;
  size: usize;
}

/** The header that src/emit/function.ts expects. */
@unmanaged
class SavedFrame {
  next: usize;
  func: u32;
  point: u32;
}

const SMALLEST_CHUNK: usize = 128;
/** There is only one main task, so it can afford room enough that its calls seldom cross a boundary. */
const SMALLEST_MAIN_CHUNK: usize = 16384;
const DOUBLING_LIMIT: usize = 32768;
/** What a saved frame counts for against the limit on the stack, whatever its size. */
const FRAME_COST: u32 = 64;

export let chpl_stackTop: usize = 0;
export let chpl_stackLimit: usize = 0;
/** The result of a core function that can park. */
export let chpl_result: u32 = 0;

/** While a task unwinds: the link at which its next saved frame goes. */
let saveAt: usize = 0;

export function setResult(result: u32): void {
  chpl_result = result;
}

/** A host takes a trap in this file for a stack overflow, and names the procedure from the engine's trace. */
@inline
function useStack(bytes: u32): void {
  if (u64(current.stackUsed) + bytes > settings().stackSize) unreachable();
  current.stackUsed += bytes;
}

/** Moves on to a chunk with room for `size` bytes, and returns its start. */
export function chpl_stackGrow(size: usize): usize {
  const link = chpl_stackLimit ? chpl_stackLimit : changetype<usize>(current) + offsetof<Task>("chunks");
  let limit = load<usize>(link);
  if (!limit || changetype<Chunk>(limit).size < size) {
    const last = chpl_stackLimit ? changetype<Chunk>(chpl_stackLimit).size + offsetof<Chunk>() : 0;
    const least = current.origin == MAIN_ORIGIN ? SMALLEST_MAIN_CHUNK : SMALLEST_CHUNK;
    const usual = max(least, min(last, DOUBLING_LIMIT) * 2) - offsetof<Chunk>();
    const room = max(size, usual);
    useStack(u32(room));
    const chunk = changetype<Chunk>(allocateQuickly(room + offsetof<Chunk>(), siteOfOrigin(current)) + room);
    chunk.next = limit;
    chunk.size = room;
    limit = changetype<usize>(chunk);
    store<usize>(link, limit);
  }
  chpl_stackLimit = limit;
  return limit - changetype<Chunk>(limit).size;
}

export function releaseChunks(task: Task): void {
  for (let limit = task.chunks; limit;) {
    const chunk = changetype<Chunk>(limit);
    const start = limit - chunk.size;
    limit = chunk.next;
    releaseQuickly(start);
  }
}

export function chpl_saveFrame(size: usize, func: u32, point: u32): usize {
  useStack(FRAME_COST);
  const frame = changetype<SavedFrame>(allocateQuickly(size, 0));
  const link = saveAt ? saveAt : changetype<usize>(current) + offsetof<Task>("frames");
  frame.next = load<usize>(link);
  frame.func = func;
  frame.point = point;
  saveAt = changetype<usize>(frame);
  store<usize>(link, saveAt);
  return saveAt;
}

/** Runs a task until it ends or parks, and returns whether it parked. May be called from another task. */
export function advance(task: Task): bool {
  const outer = current;
  const outerTop = chpl_stackTop;
  const outerLimit = chpl_stackLimit;
  const outerOrigin = self.runningOrigin;
  self.runningOrigin = task.origin;
  setCurrent(task);
  chpl_stackTop = task.stackTop;
  chpl_stackLimit = task.stackLimit;

  let parked = task.frames ? false : startTask(task.body, payloadOf(task));
  while (!parked && task.frames) {
    const frame = task.frames;
    task.frames = changetype<SavedFrame>(frame).next;
    task.stackUsed -= FRAME_COST;
    parked = resumeFrame(frame);
    releaseQuickly(frame);
  }

  saveAt = 0;
  task.stackTop = chpl_stackTop;
  task.stackLimit = chpl_stackLimit;
  self.runningOrigin = outerOrigin;
  setCurrent(outer);
  chpl_stackTop = outerTop;
  chpl_stackLimit = outerLimit;
  return parked;
}
