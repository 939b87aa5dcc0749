// The streams behind `runWithStdio`: the process's own, as bytes, with nothing gathered.

import { write, writeSync } from "node:fs";
import { messageOf } from "./errors.js";
import type { Streams } from "./settings.js";
import type { Stream } from "./output-ring.js";

/** What a shell reports for a program ended by a closed pipe. */
const CLOSED_PIPE_STATUS = 141;

const RETRY_MILLISECONDS = 1;

export class WriteFailure extends Error {
  /** Tells the user, unless the reader simply went away. Returns the exit status. */
  report(): number {
    if (codeOf(this.cause) === "EPIPE" || codeOf(this.cause) === "ECONNRESET") return CLOSED_PIPE_STATUS;
    try {
      writeSync(2, `error: ${this.message}: ${messageOf(this.cause).replace(/^E\w+: |, write$/g, "")}\n`);
    } catch {
      // With stderr broken too, only the status can tell.
    }
    return 1;
  }
}

/** Resolves to how many bytes were taken. */
function writeSome(stream: Stream, bytes: Uint8Array): Promise<number> {
  return new Promise((resolve, reject) => {
    write(stream === "stdout" ? 1 : 2, bytes, (cause, count) => {
      if (!cause) resolve(count);
      else if (cause.code === "EAGAIN") setTimeout(resolve, RETRY_MILLISECONDS, 0);
      else reject(new WriteFailure(`cannot write to ${stream}`, { cause }));
    });
  });
}

/** It writes off the main thread, so that a reader that has stalled cannot keep Ctrl-C from being heard. */
export class ProcessStreams implements Streams {
  private stdin: AsyncIterator<Uint8Array, undefined> | undefined;
  private readonly queue: [Stream, Uint8Array[]][] = [];
  private writing: Promise<void> | undefined;
  private readonly stopper = new AbortController();
  /** Aborts with the caller's signal, or with a WriteFailure. */
  readonly signal = this.stopper.signal;

  constructor(private readonly callerSignal: AbortSignal | undefined) {
    callerSignal?.throwIfAborted();
    callerSignal?.addEventListener("abort", this.onAbort);
  }

  private readonly onAbort = (): void => this.stopper.abort(this.callerSignal?.reason);

  async read(): Promise<Uint8Array> {
    this.stdin ??= process.stdin[Symbol.asyncIterator]();
    return (await this.stdin.next()).value ?? new Uint8Array();
  }

  write(stream: Stream, bytes: Uint8Array): void {
    if (bytes.length === 0 || this.signal.reason instanceof WriteFailure) return;
    const last = this.queue.at(-1);
    if (last?.[0] === stream) last[1].push(bytes.slice());
    else this.queue.push([stream, [bytes.slice()]]);
    this.writing ??= this.emptyQueue();
  }

  backlog(): Promise<void> | undefined {
    return this.writing;
  }

  /** Rejects if a write has failed. */
  async flush(): Promise<void> {
    await this.writing;
    this.signal.throwIfAborted();
  }

  private async emptyQueue(): Promise<void> {
    try {
      while (this.queue.length > 0) {
        for (const [stream, pieces] of this.queue.splice(0)) {
          const bytes = Buffer.concat(pieces);
          for (let done = 0; done < bytes.length;) done += await writeSome(stream, bytes.subarray(done));
        }
      }
    } catch (error) {
      this.stopper.abort(error);
    }
    this.writing = undefined;
  }

  /** A read still under way would keep the process alive. */
  close(): void {
    this.callerSignal?.removeEventListener("abort", this.onAbort);
    if (this.stdin) process.stdin.destroy();
  }
}

function codeOf(error: unknown): unknown {
  return error instanceof Error && "code" in error ? error.code : undefined;
}
