// The worker's side of a run without cross-origin isolation: one thread, with output sent as messages.
//
// A message costs as much as a hundred short writes, and a busy worker has no timers. So writes are sent
// at once only while a budget lasts. Past it they gather until a later call to the host, or the end.

import { type FileContents, MemoryFiles } from "../files/memory.js";
import { type FileRequest, FileTable, Whence } from "../files/table.js";
import type { Channel } from "../output-ring.js";
import { CONTROL_SIZE } from "../protocol.js";
import { type Link, Thread } from "../thread.js";
import { monotonicTime } from "./clock.js";
import type { LoneJob, LoneReport, Piece } from "./lone-protocol.js";

/** The budget grows by a message each millisecond, up to this many. */
const BURST_MESSAGES = 2000;
/** Kept back for when the program may be about to sleep. */
const RESERVED_MESSAGES = 500;
const GATHER_SIZE = 1 << 16;

/** A page cannot tell the worker to wait, so the worker keeps to a pace that a page can follow. */
const MOST_BYTES_PER_MILLISECOND = 50_000;
/** Each change from one stream to the other costs the page a call. */
const MOST_PIECES_PER_MILLISECOND = 100;

export function runLoneJob({ program, stdin, files }: LoneJob, report: (report: LoneReport) => void): void {
  const link = new LoneLink(stdin, files, report);
  const ending = new Thread(program, link).runMain() ?? { kind: "exit", status: 0 };
  link.flush();
  report({ kind: "ended", ending });
}

const LOOKING_CALLS = new Set<FileRequest["call"]>(["status", "statusAt", "readFolder", "readLink", "sync"]);

/** A request that has the same effect on the files and their descriptors, if it had any. */
function changeBy(request: FileRequest, answer: number): FileRequest | undefined {
  if (request.call !== "read") return LOOKING_CALLS.has(request.call) ? undefined : request;
  if (request.position !== undefined) return undefined;
  return { call: "seek", fd: request.fd, offset: answer, whence: Whence.current };
}

export class LoneLink implements Link {
  readonly control = new Int32Array(CONTROL_SIZE / 4);
  private readonly gathered = new Uint8Array(GATHER_SIZE);
  private readonly files: FileTable;
  private gatheredSize = 0;
  private pieces: Piece[] = [];
  /** When the budget will be whole again. */
  private paidUntil = 0;
  private neverWoken: Int32Array | undefined;

  constructor(
    private readonly stdin: Uint8Array[],
    private readonly givenFiles: FileContents | undefined,
    private readonly report: (report: LoneReport) => void,
  ) {
    this.files = new FileTable(new MemoryFiles(givenFiles ?? new Map()));
  }

  write(channel: Channel, source: Uint8Array, start: number, size: number): void {
    // A short write, such as a trace event, is never split.
    for (const end = start + size; start < end; start += GATHER_SIZE) {
      const part = source.subarray(start, Math.min(end, start + GATHER_SIZE));
      if (this.gatheredSize + part.length > GATHER_SIZE) this.flushAndPace();
      this.gathered.set(part, this.gatheredSize);
      this.gatheredSize += part.length;
      const last = this.pieces.at(-1);
      if (last?.channel === channel) last.size += part.length;
      else this.pieces.push({ channel, size: part.length });
    }
    if (channel !== "trace" && this.budget() > RESERVED_MESSAGES) this.flush();
  }

  flush(): void {
    if (this.gatheredSize === 0) return;
    this.report({ kind: "written", pieces: this.pieces, bytes: this.gathered.slice(0, this.gatheredSize) });
    this.pieces = [];
    this.gatheredSize = 0;
    this.paidUntil = Math.max(this.paidUntil, performance.now()) + 1;
  }

  read(target: Uint8Array): number {
    const [chunk] = this.stdin;
    if (!chunk) return 0;
    const size = Math.min(chunk.length, target.length);
    target.set(chunk.subarray(0, size));
    if (size < chunk.length) this.stdin[0] = chunk.subarray(size);
    else this.stdin.shift();
    return size;
  }

  awaitInput(): boolean {
    return true;
  }

  askFiles(request: FileRequest, bytes: Uint8Array): number {
    const answer = this.files.answer(request, bytes);
    const change = this.givenFiles && answer >= 0 ? changeBy(request, answer) : undefined;
    // A copy, since a view would take the whole memory along.
    if (change)
      this.report({
        kind: "file",
        request: change,
        bytes: bytes.slice(0, change.call === "write" ? answer : 0),
      });
    return answer;
  }

  /** A program sends none. */
  mail: Link["mail"] = () => undefined;

  spawn(): number {
    return -1;
  }

  sleep(milliseconds: number): void {
    this.flush();
    // Without isolation, only WebAssembly gives a buffer that can be waited on.
    this.neverWoken ??= new Int32Array(
      new WebAssembly.Memory({ initial: 1, maximum: 1, shared: true }).buffer,
    );
    Atomics.wait(this.neverWoken, 0, 0, milliseconds);
  }

  /** The scheduler reads the clock before it sleeps, which would hold gathered output back. */
  monotonicTime(): bigint {
    if (this.budget() > 0 && this.pieces.some(({ channel }) => channel !== "trace")) this.flush();
    return monotonicTime();
  }

  private budget(): number {
    return BURST_MESSAGES - Math.max(this.paidUntil - performance.now(), 0);
  }

  private flushAndPace(): void {
    this.sleep(
      this.gatheredSize / MOST_BYTES_PER_MILLISECOND + this.pieces.length / MOST_PIECES_PER_MILLISECOND,
    );
  }
}
