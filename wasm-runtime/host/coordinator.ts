// Runs one program from a thread that never waits on it: finds workers for its threads, moves its
// input and output, and stops every thread when one of them ends the program.

import { InvalidOptionError, messageOf } from "./errors.js";
import { InputWriter, createInputBuffer } from "./input-buffer.js";
import { OutputReader, type Stream, createOutputRing } from "./output-ring.js";
import { CONTROL_SIZE, Control, THREAD_LIMIT, portsOf } from "./protocol.js";
import type { Ending, Job, Program, Report } from "./protocol.js";
import type { Borrower, PooledWorker, WorkerPool } from "./worker-pool.js";

export const THREADS_VARIABLE = "CHPL_RT_NUM_THREADS_PER_LOCALE";

/** How long output may gather while the program keeps writing. */
const OUTPUT_MILLISECONDS = 2;

/** After a normal end, threads that leave by themselves in this time keep their workers alive. */
const GRACE_MILLISECONDS = 20;

export interface Streams {
  /** The bytes are valid only during the call. If it throws, the run fails with that error. */
  write(stream: Stream, bytes: Uint8Array): void;
  /** The next bytes of stdin; none at its end. */
  read(): Promise<Uint8Array>;
}

export interface Launch {
  module: WebAssembly.Module;
  /** The program's name comes first. */
  args: string[];
  threads: number;
  streams: Streams;
  signal?: AbortSignal | undefined;
}

/** Resolves to the exit status once all output is delivered. An abort rejects with the signal's reason. */
export function coordinate(pool: WorkerPool, launch: Launch): Promise<number> {
  return new Promise((resolve, reject) => {
    checkLaunch(launch);
    launch.signal?.throwIfAborted();
    new Run(pool, launch, resolve, reject).start();
  });
}

function checkLaunch({ threads, args }: Launch): void {
  if (!Number.isInteger(threads) || threads < 1 || threads > THREAD_LIMIT) {
    throw new InvalidOptionError(
      `the number of threads must be a whole number from 1 to ${THREAD_LIMIT}, not ${threads}`,
    );
  }
  if (args.some((arg) => typeof arg !== "string" || arg.includes("\0"))) {
    throw new InvalidOptionError("a program's arguments must be strings with no zero byte");
  }
}

class Run {
  private readonly program: Program;
  private readonly output: OutputReader;
  private readonly input: InputWriter;
  private readonly requests = new Map<Borrower, Job>();
  private readonly workers = new Set<PooledWorker>();
  private cancelOutputTimer: (() => void) | undefined;
  private hasEnded = false;

  constructor(
    private readonly pool: WorkerPool,
    private readonly launch: Launch,
    private readonly resolve: (status: number) => void,
    private readonly reject: (error: unknown) => void,
  ) {
    this.program = {
      module: launch.module,
      args: launch.args,
      environment: [`${THREADS_VARIABLE}=${launch.threads}`],
      control: new SharedArrayBuffer(CONTROL_SIZE),
      output: createOutputRing(),
      input: createInputBuffer(),
      clockOffset: BigInt(Date.now()) * 1_000_000n - pool.platform.monotonicTime(),
    };
    this.output = new OutputReader(this.program.output);
    this.input = new InputWriter(this.program.input, () => launch.streams.read());
  }

  start(): void {
    this.launch.signal?.addEventListener("abort", this.onAbort);
    this.startThread({ kind: "main", program: this.program });
  }

  private startThread(job: Job): void {
    const borrower: Borrower = {
      onGranted: (worker) => {
        this.requests.delete(borrower);
        this.workers.add(worker);
        worker.handle.send(job);
      },
      onReport: (worker, report) => this.guarded(() => this.onReport(worker, report)),
      onFailure: (error) => {
        const message = `cannot run a thread: ${messageOf(error)}`;
        this.guarded(() => this.finish({ kind: "fault", message }));
      },
    };
    this.requests.set(borrower, job);
    this.pool.borrow(borrower);
  }

  private onReport(worker: PooledWorker, report: Report): void {
    if (report.kind === "finished") {
      this.workers.delete(worker);
      // A stack overflow leaves the worker's whole stack resident.
      if (report.ending?.kind === "fault") this.pool.retire(worker);
      else this.pool.giveBack(worker);
      if (report.ending) this.finish(report.ending);
    } else if (report.kind === "spawn") {
      if (this.hasEnded) report.port.close();
      else this.startThread({ kind: "spawned", port: report.port });
    } else if (!this.hasEnded) {
      // Also before reading, so that a prompt is seen first.
      this.watchOutput();
      if (report.kind === "input") void this.input.supply();
    }
  }

  private watchOutput(): void {
    this.cancelOutputTimer?.();
    const isQuiet = !this.drainOutput() && this.output.stopWatching();
    if (isQuiet || this.hasEnded) return;
    this.cancelOutputTimer = this.pool.platform.later(OUTPUT_MILLISECONDS, () =>
      this.guarded(() => this.watchOutput()),
    );
  }

  private drainOutput(): boolean {
    return this.output.drain((stream, bytes) => this.launch.streams.write(stream, bytes));
  }

  private finish(ending: Ending): void {
    if (this.hasEnded) return;
    this.stopThreads(ending.kind === "exit" && ending.status === 0);
    this.drainOutput();
    if (ending.kind === "fault") {
      this.launch.streams.write("stderr", new TextEncoder().encode(`error: ${ending.message}\n`));
    }
    this.resolve(ending.kind === "exit" ? ending.status : 1);
  }

  private readonly onAbort = (): void => {
    this.stopThreads(false);
    // Later, since the abort may come from a callback in the middle of a drain.
    queueMicrotask(() => {
      this.guarded(() => this.drainOutput());
      this.reject(this.launch.signal?.reason);
    });
  };

  /** For all that calls the streams, which are the caller's code. */
  private guarded(action: () => void): void {
    try {
      action();
    } catch (error) {
      this.stopThreads(false);
      this.reject(error);
    }
  }

  private stopThreads(withGrace: boolean): void {
    if (this.hasEnded) return;
    this.hasEnded = true;
    Atomics.store(new Int32Array(this.program.control), Control.hasEnded, 1);
    this.launch.signal?.removeEventListener("abort", this.onAbort);
    this.cancelOutputTimer?.();
    for (const [borrower, job] of this.requests) {
      this.pool.withdraw(borrower);
      for (const port of portsOf(job)) port.close();
    }
    const retireAll = (): void => this.workers.forEach((worker) => this.pool.retire(worker));
    if (withGrace && this.workers.size > 0) this.pool.platform.later(GRACE_MILLISECONDS, retireAll);
    else retireAll();
  }
}
