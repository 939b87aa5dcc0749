// Turns the events that the core writes while tracing into spans: a task on a thread, or a task waiting.
//
//   event: | seconds : f64 | task : u32 | site : u32 | thread : u32 | kind : u32 |
//
// On one thread, starts and stops nest, since a join runs its own children inside itself.

/** The descriptor that the core is told to write events to. No file gets a number this high. */
export const TRACE_DESCRIPTOR = 0x3fffffff;

const FILES_SECTION = "chapel-wasm.files";
const EVENT_SIZE = 24;
const LINE_BITS = 22;
const STARTS = 100;
const ENDS = 101;

/** By the event's kind. */
const AWAITED = [
  "a sync variable to become empty",
  "a sync variable to become full",
  "a sync variable that another task is using",
  "an atomic variable to reach a value",
  "a barrier",
  "child tasks to end",
  "the tasks of a sync statement to end",
  "a sleep to end",
  "standard input",
  "its turn after a yield",
];

export interface Span {
  /** Task 1 runs the main procedure. */
  task: number;
  /** FILE:LINE of the statement that made the task; absent for the main task. */
  createdAt: string | undefined;
  /** The thread that it runs on, or that it left in order to wait. The first is 0. */
  thread: number;
  /** In seconds since the program's first task started. */
  start: number;
  end: number;
  /** Present if the task is waiting, not running. `at` is FILE:LINE. */
  wait?: { for: string; at: string | undefined };
}

export class TimelineReader {
  private readonly files: string[];
  /** What each unfinished task is doing. */
  private readonly open = new Map<number, Span>();
  private origin: number | undefined;

  /** Spans are given as they end. */
  constructor(
    module: WebAssembly.Module,
    private readonly onSpan: (span: Span) => void,
  ) {
    const [section] = WebAssembly.Module.customSections(module, FILES_SECTION);
    this.files = section ? (JSON.parse(new TextDecoder().decode(section)) as string[]) : [];
  }

  /** `bytes` holds whole events. */
  read(bytes: Uint8Array): void {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    for (let at = 0; at + EVENT_SIZE <= bytes.length; at += EVENT_SIZE) {
      const word = (offset: number) => view.getUint32(at + offset, true);
      this.onEvent(view.getFloat64(at, true), word(8), this.placeOf(word(12)), word(16), word(20));
    }
  }

  /** Ends the spans of tasks that never did, at `seconds` on the monotonic clock. */
  finish(seconds: number): void {
    for (const span of this.open.values()) this.close(span, seconds - (this.origin ?? seconds));
    this.open.clear();
  }

  private onEvent(
    seconds: number,
    task: number,
    place: string | undefined,
    thread: number,
    kind: number,
  ): void {
    const start = seconds - (this.origin ??= seconds);
    const earlier = this.open.get(task);
    const span: Span = { task, createdAt: earlier ? earlier.createdAt : place, thread, start, end: start };
    if (kind === ENDS) this.open.delete(task);
    else if (kind === STARTS) this.open.set(task, span);
    else this.open.set(task, { ...span, wait: { for: AWAITED[kind] ?? "something", at: place } });
    if (earlier) this.close(earlier, start);
  }

  private close(span: Span, end: number): void {
    span.end = Math.max(span.start, end);
    this.onSpan(span);
  }

  private placeOf(site: number): string | undefined {
    return site === 0
      ? undefined
      : `${this.files[site >>> LINE_BITS] ?? "?"}:${site & ((1 << LINE_BITS) - 1)}`;
  }
}
