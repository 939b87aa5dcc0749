// Lends workers to runs. Starting one takes far longer than most programs run, so they are kept a while.
//
// Only a few start at a time, and a request takes whichever is free first, new or returned. So a
// thousand short runs at once share a few workers, while runs that never end cannot starve the rest.

import { discard } from "./parcel.js";
import type { Job, Report } from "./protocol.js";

export interface WorkerHandle {
  send(job: Job): void;
  /** Stops it wherever it is, in a loop or asleep. */
  terminate(): void | Promise<unknown>;
}

export interface WorkerEvents {
  onReport(report: Report): void;
  /** It could not start, or died. */
  onFailure(error: unknown): void;
}

/** What the coordinator's platform provides. Neither workers nor timers keep a process alive. */
export interface Platform {
  cores: number;
  /** False where only ending a worker is sure to free the memory of the program that it ran. */
  reusesWorkers: boolean;
  startWorker(events: WorkerEvents): WorkerHandle;
  /** Returns a function that cancels the call. */
  later(milliseconds: number, action: () => void): () => void;
  /** In nanoseconds, and the same on every thread. */
  monotonicTime(): bigint;
}

export interface Borrower {
  onGranted(worker: PooledWorker): void;
  onReport(worker: PooledWorker, report: Report): void;
  onFailure(error: unknown): void;
}

export interface PooledWorker {
  readonly handle: WorkerHandle;
  state: "starting" | "idle" | "lent" | "gone";
  borrower?: Borrower | undefined;
  cancelRetirement?: () => void;
}

const IDLE_MILLISECONDS = 5000;
const FEWEST_KEPT = 8;

export class WorkerPool {
  private readonly idle: PooledWorker[] = [];
  private readonly waiting = new Set<Borrower>();
  private starting = 0;

  constructor(readonly platform: Platform) {}

  /** Whether a job would have to wait for a worker to be started. */
  get isCold(): boolean {
    return this.idle.length + this.starting === 0;
  }

  /** Starts workers ahead of need, until this many are free, or one for each core. */
  warmUp(count = 1): void {
    const wanted = Math.min(count, this.platform.cores);
    for (let free = this.idle.length + this.starting; free < wanted; free++) this.start();
  }

  borrow(borrower: Borrower): void {
    this.waiting.add(borrower);
    this.serve();
  }

  withdraw(borrower: Borrower): void {
    this.waiting.delete(borrower);
  }

  /** Takes back a worker that has finished its job. */
  giveBack(worker: PooledWorker): void {
    if (this.platform.reusesWorkers) this.keep(worker);
    else this.retire(worker);
  }

  private keep(worker: PooledWorker): void {
    worker.state = "idle";
    worker.borrower = undefined;
    worker.cancelRetirement = this.platform.later(IDLE_MILLISECONDS, () => this.retire(worker));
    this.idle.push(worker);
    this.serve();
    if (this.idle.length > Math.max(FEWEST_KEPT, this.platform.cores)) this.retire(worker);
  }

  retire(worker: PooledWorker): void {
    if (worker.state === "idle") this.idle.splice(this.idle.indexOf(worker), 1);
    worker.state = "gone";
    worker.borrower = undefined;
    worker.cancelRetirement?.();
    void worker.handle.terminate();
  }

  /** Lends no more. The caller ends the workers that are still starting. */
  close(): void {
    this.waiting.clear();
    for (const worker of [...this.idle]) this.retire(worker);
  }

  private serve(): void {
    for (const borrower of this.waiting) {
      const worker = this.idle.pop();
      if (!worker) break;
      this.waiting.delete(borrower);
      worker.cancelRetirement?.();
      worker.state = "lent";
      worker.borrower = borrower;
      borrower.onGranted(worker);
    }
    while (this.starting < Math.min(this.waiting.size, this.platform.cores)) this.start();
  }

  private start(): void {
    this.starting++;
    try {
      const worker: PooledWorker = {
        state: "starting",
        handle: this.platform.startWorker({
          onReport: (report) => this.onReport(worker, report),
          onFailure: (error) => this.onFailure(worker, error),
        }),
      };
    } catch (error) {
      this.onFailedStart(error);
    }
  }

  private onReport(worker: PooledWorker, report: Report): void {
    if (worker.state === "starting") {
      this.starting--;
      this.keep(worker);
    } else if (worker.borrower) {
      worker.borrower.onReport(worker, report);
    } else {
      // Sent just before the worker was retired.
      discard(report);
    }
  }

  private onFailure(worker: PooledWorker, error: unknown): void {
    const { state, borrower } = worker;
    if (state === "gone") return;
    this.retire(worker);
    if (state === "starting") this.onFailedStart(error);
    else borrower?.onFailure(error);
    this.serve();
  }

  /** Each failure costs one request, so a lasting cause cannot lead to endless retries. */
  private onFailedStart(error: unknown): void {
    this.starting--;
    const [first] = this.waiting;
    if (!first) return;
    this.waiting.delete(first);
    first.onFailure(error);
  }
}
