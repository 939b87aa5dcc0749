// Carries stdin from the coordinator to a program's threads, a chunk at a time and only when asked.
// A worker never reads the real stdin, since a thread inside a system call cannot be stopped.
//
//   | size | taken | mutex | bytes ...        size is WANTED while a thread waits for the next chunk

import { lock, unlock } from "./mutex.js";

const SIZE = 0;
const TAKEN = 1;
const MUTEX = 2;
const HEADER_SIZE = 12;
const CAPACITY = 1 << 16;

const WANTED = -1;
const FAILED = -2;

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

  /** Waits for at least one byte. Returns how many were read: 0 at the end, undefined on failure. */
  read(target: Uint8Array): number | undefined {
    const { state } = this;
    lock(state, MUTEX);
    if (Atomics.load(state, TAKEN) >= Atomics.load(state, SIZE)) {
      Atomics.store(state, TAKEN, 0);
      Atomics.store(state, SIZE, WANTED);
      this.askForMore();
      while (Atomics.load(state, SIZE) === WANTED) Atomics.wait(state, SIZE, WANTED);
    }
    const size = Atomics.load(state, SIZE);
    const taken = Atomics.load(state, TAKEN);
    const count = size === FAILED ? 0 : Math.min(target.length, size - taken);
    target.set(this.bytes.subarray(taken, taken + count));
    Atomics.store(state, TAKEN, taken + count);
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

  /** Answers the thread that is waiting. */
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
    Atomics.store(state, SIZE, size);
    Atomics.notify(state, SIZE);
  }
}
