// Runs a library whose memory the caller's thread shares. That thread has an instance of the module too, with
// which it allocates and posts messages, and never waits.

import { coordinate } from "../coordinator.js";
import type { FileSystem } from "../files/file-system.js";
import type { Launch } from "../launch.js";
import { reserveMemory } from "../thread.js";
import { type Platform, type WorkerHandle, WorkerPool } from "../worker-pool.js";
import { type CoreExports, Exchange } from "./exchange.js";
import type { Connection, Listener } from "./library.js";

/** Its workers serve no other library, so that closing it ends them all and lets go of its memory. */
function privatePool(platform: Platform): { pool: WorkerPool; close(): Promise<unknown> } {
  const workers: WorkerHandle[] = [];
  const pool = new WorkerPool({
    ...platform,
    reusesWorkers: false,
    startWorker: (events) => workers[workers.push(platform.startWorker(events)) - 1] as WorkerHandle,
  });
  return { pool, close: () => (pool.close(), Promise.all(workers.map((worker) => worker.terminate()))) };
}

export function connectShared(
  platform: Platform,
  launch: Launch,
  files: FileSystem,
  { signatures, onEvent, onEnd }: Listener,
): Connection {
  const { module, memoryPages } = launch.program;
  // Made here, where an engine that is short of address space can collect the memories of closed libraries.
  const memory = reserveMemory(memoryPages);
  const { pool, close } = privatePool(platform);
  let exchange: Exchange | undefined;
  let hasEnded = (): boolean => false;

  /** The instance calls the host only while it waits for a lock, whose holder may have been stopped. */
  function checkAlive(): number {
    if (hasEnded()) throw new Error("the library has halted");
    return 0;
  }

  async function run(): Promise<number> {
    pool.warmUp(launch.settings.threads);
    const calls = new Proxy({}, { get: () => checkAlive });
    const { exports } = await WebAssembly.instantiate(module, {
      env: { memory },
      wasi: calls,
      wasi_snapshot_preview1: calls,
    });
    const core = exports as unknown as CoreExports & { chpl_hostJoin(): void };
    function free(block: number): void {
      try {
        core.free(block);
      } catch (error) {
        // The halt is reported in its own words, and nothing needs freeing after it.
        if (!hasEnded()) throw error;
      }
    }
    function onMail(address: number): void {
      // The heap is ready by the time of the first message.
      if (!exchange) core.chpl_hostJoin();
      exchange ??= new Exchange(memory, { ...core, free }, signatures);
      onEvent(exchange.receive(address));
    }
    return coordinate(pool, launch, files, { memory, onMail, onStart: (test) => (hasEnded = test) });
  }

  return {
    get exchange() {
      return exchange;
    },
    send: (command) => exchange?.send(command),
    ended: run().finally(close).finally(onEnd),
  };
}
