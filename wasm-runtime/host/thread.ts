// Runs one thread of a program inside a worker, until it returns, exits or traps.
// It leaves nothing behind, so the worker can then run a thread of another program.

import { describeFault } from "./faults.js";
import { InputReader } from "./input-buffer.js";
import { OutputWriter } from "./output-ring.js";
import { Control, THREAD_LIMIT } from "./protocol.js";
import type { Ending, Job, Program, Report, Spawn } from "./protocol.js";
import { type Caller, wasiImports } from "./wasi.js";

/** What a worker's platform provides. */
export interface WorkerSide {
  report(report: Report): void;
  /** In nanoseconds, and the same on every thread. */
  monotonicTime(): bigint;
}

const MOST_PAGES = 65536;
const FEWEST_PAGES = 256;

/** Thrown through the program's frames to leave them. */
class Unwind extends Error {}

/** Does the job and reports that it is finished. */
export async function runJob(job: Job, side: WorkerSide): Promise<void> {
  const ending = job.kind === "main" ? runMain(job.program, side) : runSpawned(await receive(job.port), side);
  side.report({ kind: "finished", ending });
}

function runMain(program: Program, side: WorkerSide): Ending | undefined {
  const thread = new Thread(program, side);
  return thread.run(() => {
    const importsMemory = WebAssembly.Module.imports(program.module).some(({ kind }) => kind === "memory");
    thread.enter(importsMemory ? reserveMemory() : undefined, "_start");
    thread.exit(0);
  });
}

function runSpawned({ program, memory, id, argument }: Spawn, side: WorkerSide): Ending | undefined {
  const thread = new Thread(program, side);
  const ending = thread.run(() => thread.enter(memory, "wasi_thread_start", id, argument));
  Atomics.sub(new Int32Array(program.control), Control.spawnedThreads, 1);
  return ending;
}

function receive(port: MessagePort): Promise<Spawn> {
  return new Promise((resolve) => {
    port.onmessage = (event: MessageEvent<Spawn>) => {
      port.close();
      resolve(event.data);
    };
  });
}

/** All of it at once: growing shared memory leaves other threads with stale views. */
function reserveMemory(): WebAssembly.Memory {
  for (let pages = MOST_PAGES; pages >= FEWEST_PAGES; pages /= 2) {
    try {
      return new WebAssembly.Memory({ initial: pages, maximum: pages, shared: true });
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
    }
  }
  throw new Error("out of memory: the system refused to reserve memory for the program");
}

function viewsOf(buffer: ArrayBufferLike): { bytes: Uint8Array; view: DataView } {
  return { bytes: new Uint8Array(buffer), view: new DataView(buffer) };
}

class Thread implements Caller {
  readonly output: OutputWriter;
  readonly input: InputReader;
  private readonly control: Int32Array;
  private wasmMemory: WebAssembly.Memory | undefined;
  private views = viewsOf(new ArrayBuffer(0));
  private ending: Ending | undefined;

  constructor(
    readonly program: Program,
    private readonly side: WorkerSide,
  ) {
    this.output = new OutputWriter(program.output, () => side.report({ kind: "output" }));
    this.input = new InputReader(program.input, () => side.report({ kind: "input" }));
    this.control = new Int32Array(program.control);
  }

  /** Returns how the program ended, if this thread was the first to end it. */
  run(body: () => void): Ending | undefined {
    try {
      this.stopIfEnded();
      body();
    } catch (error) {
      if (!(error instanceof Unwind)) this.end({ kind: "fault", message: describeFault(error) });
    }
    return this.ending;
  }

  /** Without `memory`, the module must export its own, as a one-thread WASI command does. */
  enter(memory: WebAssembly.Memory | undefined, entry: string, ...operands: number[]): void {
    const { module } = this.program;
    this.wasmMemory = memory;
    const { exports } = new WebAssembly.Instance(module, {
      env: memory ? { memory } : {},
      wasi: { "thread-spawn": (argument: number) => (memory ? this.spawn(memory, argument) : -1) },
      wasi_snapshot_preview1: wasiImports(module, this),
    });
    if (exports.memory instanceof WebAssembly.Memory) this.wasmMemory = exports.memory;
    const start = exports[entry];
    if (typeof start !== "function") throw new Error(`the module does not export '${entry}'`);
    start(...operands);
  }

  memory(): { bytes: Uint8Array; view: DataView } {
    // Views are empty at first, and again after an unshared memory has grown.
    if (this.views.bytes.length === 0 && this.wasmMemory) this.views = viewsOf(this.wasmMemory.buffer);
    return this.views;
  }

  monotonicTime(): bigint {
    return this.side.monotonicTime();
  }

  stopIfEnded(): void {
    if (Atomics.load(this.control, Control.hasEnded)) throw new Unwind();
  }

  exit(status: number): never {
    this.end({ kind: "exit", status });
    throw new Unwind();
  }

  private end(ending: Ending): void {
    if (Atomics.exchange(this.control, Control.hasEnded, 1) === 0) this.ending = ending;
  }

  private spawn(memory: WebAssembly.Memory, argument: number): number {
    this.stopIfEnded();
    if (Atomics.add(this.control, Control.spawnedThreads, 1) + 1 >= THREAD_LIMIT) {
      Atomics.sub(this.control, Control.spawnedThreads, 1);
      return -1;
    }
    const id = Atomics.add(this.control, Control.lastThreadId, 1) + 1;
    const { port1, port2 } = new MessageChannel();
    port1.postMessage({ program: this.program, memory, id, argument } satisfies Spawn);
    port1.close();
    this.side.report({ kind: "spawn", port: port2 });
    return id;
  }
}
