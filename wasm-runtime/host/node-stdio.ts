// The streams behind `runWithStdio`: the process's own, as bytes, with nothing gathered.

import { writeSync } from "node:fs";
import type { Streams } from "./coordinator.js";
import { messageOf } from "./errors.js";
import type { Stream } from "./output-ring.js";

/** What a shell reports for a program ended by a closed pipe. */
const CLOSED_PIPE_STATUS = 141;

const RETRY_MILLISECONDS = 1;

export class WriteFailure extends Error {
  /** Tells the user, unless the reader simply went away. Returns the exit status. */
  report(): number {
    if (codeOf(this.cause) === "EPIPE" || codeOf(this.cause) === "ECONNRESET") return CLOSED_PIPE_STATUS;
    try {
      writeSync(2, `error: ${this.message}: ${messageOf(this.cause)}\n`);
    } catch {
      // With stderr broken too, only the status can tell.
    }
    return 1;
  }
}

export class ProcessStreams implements Streams {
  private stdin: AsyncIterator<Uint8Array, undefined> | undefined;
  private readonly neverWoken = new Int32Array(new SharedArrayBuffer(4));

  async read(): Promise<Uint8Array> {
    this.stdin ??= process.stdin[Symbol.asyncIterator]();
    return (await this.stdin.next()).value ?? new Uint8Array();
  }

  /** Waits for a slow reader; the program then waits too, once its ring is full. */
  write(stream: Stream, bytes: Uint8Array): void {
    for (let done = 0; done < bytes.length;) {
      try {
        done += writeSync(stream === "stdout" ? 1 : 2, bytes, done);
      } catch (cause) {
        if (codeOf(cause) !== "EAGAIN") throw new WriteFailure(`cannot write to ${stream}`, { cause });
        Atomics.wait(this.neverWoken, 0, 0, RETRY_MILLISECONDS);
      }
    }
  }

  /** A read still under way would keep the process alive. */
  close(): void {
    if (this.stdin) process.stdin.destroy();
  }
}

function codeOf(error: unknown): unknown {
  return error instanceof Error && "code" in error ? error.code : undefined;
}
