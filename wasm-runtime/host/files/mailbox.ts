// Carries one file request at a time from a program's threads to the coordinator, and its answer back.
// The request travels as a message; its bytes and the answer lie here.
//
//   | mutex | isAnswered | answer : f64 | bytes ...

import { lock, unlock } from "../mutex.js";
import type { FileRequest, FileTable } from "./table.js";

const MUTEX = 0;
const IS_ANSWERED = 1;
const ANSWER_OFFSET = 8;
const HEADER_SIZE = 16;

/** The most bytes that one request may move. */
export const TRANSFER_LIMIT = 1 << 20;

export function createMailbox(): SharedArrayBuffer {
  return new SharedArrayBuffer(HEADER_SIZE + TRANSFER_LIMIT);
}

export class Mailbox {
  private readonly state: Int32Array;
  private readonly answer: Float64Array;
  private readonly bytes: Uint8Array;

  constructor(buffer: SharedArrayBuffer) {
    this.state = new Int32Array(buffer, 0, 2);
    this.answer = new Float64Array(buffer, ANSWER_OFFSET, 1);
    this.bytes = new Uint8Array(buffer, HEADER_SIZE);
  }

  /** For a thread: has `send` post the request, and waits for the answer. */
  ask(request: FileRequest, bytes: Uint8Array, send: () => void): number {
    lock(this.state, MUTEX);
    if (request.call === "write") this.bytes.set(bytes);
    Atomics.store(this.state, IS_ANSWERED, 0);
    send();
    while (Atomics.load(this.state, IS_ANSWERED) === 0) Atomics.wait(this.state, IS_ANSWERED, 0);
    const answer = this.answer[0] ?? 0;
    if (request.call !== "write" && answer > 0)
      bytes.set(this.bytes.subarray(0, Math.min(answer, bytes.length)));
    unlock(this.state, MUTEX);
    return answer;
  }

  /** For the coordinator. */
  reply(table: FileTable, request: FileRequest, size: number): void {
    this.answer[0] = table.answer(request, this.bytes.subarray(0, size));
    Atomics.store(this.state, IS_ANSWERED, 1);
    Atomics.notify(this.state, IS_ANSWERED);
  }
}
