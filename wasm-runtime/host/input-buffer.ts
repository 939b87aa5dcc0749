// Carries stdin from the coordinator to a program's threads, a chunk at a time and only when asked.
// A worker never reads the real stdin, since a thread inside a system call cannot be stopped.
//
//   | size | taken | mutex | bytes ...        size goes EMPTY, WANTED, then a length, ENDED or FAILED

import { lock, unlock } from "./mutex.js";

const SIZE = 0;
const TAKEN = 1;
const MUTEX = 2;
const HEADER_SIZE = 12;
const CAPACITY = 1 << 16;

const EMPTY = 0;
const WANTED = -1;
const ENDED = -2;
const FAILED = -3;

export function createInputBuffer(): SharedArrayBuffer {
  return new SharedArrayBuffer(HEADER_SIZE + CAPACITY);
}

export class InputReader {
  private readonly state: Int32Array;
  private readonly bytes: Uint8Array;

  constructor(
    buffer: SharedArrayBuffer,
    private readonly askForMore: () => void,
  ) {
    this.state = new Int32Array(buffer, 0, HEADER_SIZE / 4);
    this.bytes = new Uint8Array(buffer, HEADER_SIZE);
  }

  /** Returns whether `read` would now return at once. */
  awaitChunk(milliseconds: number): boolean {
    if (Atomics.compareExchange(this.state, SIZE, EMPTY, WANTED) === EMPTY) this.askForMore();
    Atomics.wait(this.state, SIZE, WANTED, milliseconds);
    const size = Atomics.load(this.state, SIZE);
    return size !== WANTED && size !== EMPTY;
  }

  /** Waits for at least one byte. Returns how many were read: 0 at the end, undefined on failure. */
  read(target: Uint8Array): number | undefined {
    const { state } = this;
    lock(state, MUTEX);
    while (!this.awaitChunk(Infinity));
    const size = Atomics.load(state, SIZE);
    const taken = Atomics.load(state, TAKEN);
    const count = size < 0 ? 0 : Math.min(target.length, size - taken);
    target.set(this.bytes.subarray(taken, taken + count));
    const isUsedUp = taken + count >= size;
    Atomics.store(state, TAKEN, isUsedUp ? 0 : taken + count);
    if (isUsedUp) Atomics.store(state, SIZE, EMPTY);
    unlock(state, MUTEX);
    return size === FAILED ? undefined : count;
  }
}

export class InputWriter {
  private pending: Uint8Array = new Uint8Array();

  /** `nextChunk` gives no bytes at the end. */
  constructor(
    private readonly buffer: SharedArrayBuffer,
    private readonly nextChunk: () => Promise<Uint8Array>,
  ) {}

  /** Answers the threads that are waiting. */
  async supply(): Promise<void> {
    let size: number;
    try {
      if (this.pending.length === 0) this.pending = await this.nextChunk();
      size = Math.min(this.pending.length, CAPACITY);
      new Uint8Array(this.buffer, HEADER_SIZE).set(this.pending.subarray(0, size));
      this.pending = this.pending.subarray(size);
    } catch {
      // The program gets an errno and words the error itself.
      size = FAILED;
    }
    const state = new Int32Array(this.buffer, 0, HEADER_SIZE / 4);
    Atomics.store(state, SIZE, size === 0 ? ENDED : size);
    Atomics.notify(state, SIZE);
  }
}
