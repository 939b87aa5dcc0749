// The page's side of a run without cross-origin isolation.

import type { Event } from "../calls/exchange.js";
import type { Signatures } from "../calls/signatures.js";
import { messageOf } from "../errors.js";
import type { FileSystem } from "../files/file-system.js";
import { FileTable } from "../files/table.js";
import type { Launch } from "../launch.js";
import type { Ending } from "../protocol.js";
import type { Streams } from "../settings.js";
import type { LoneJob, LoneReport } from "./lone-protocol.js";
import { startWorker } from "./platform.js";

const STRETCH_MILLISECONDS = 30;
const PAUSE_MILLISECONDS = 10;

async function readAll(streams: Streams): Promise<Uint8Array[]> {
  const chunks = [];
  for (let chunk; (chunk = await streams.read()).length > 0;) chunks.push(chunk);
  return chunks;
}

/**
 * Hands items on in order, with a pause after each stretch of work. The worker cannot be told to wait, and a
 * slow page that took its reports as they came would never get to a click on Stop.
 */
function withPauses<T>(take: (item: T) => void): (item: T) => void {
  let waiting: T[] = [];
  let work = 0;
  function takeSome(): void {
    let taken = 0;
    for (const item of waiting) {
      if (work >= STRETCH_MILLISECONDS) break;
      const start = performance.now();
      take(item);
      work += performance.now() - start;
      taken++;
    }
    waiting = waiting.slice(taken);
    if (waiting.length > 0) setTimeout(resume, PAUSE_MILLISECONDS);
  }
  function resume(): void {
    work = 0;
    takeSome();
  }
  return (item) => {
    if (waiting.push(item) === 1) takeSome();
  };
}

/** What a library's caller adds to a run. */
export interface LoneCaller {
  signatures: Signatures;
  onStart(worker: Worker): void;
  onEvent(event: Event): void;
}

/** Resolves to the exit status once all output is delivered. An abort rejects with the signal's reason. */
export async function runAlone(launch: Launch, system: FileSystem, caller?: LoneCaller): Promise<number> {
  const { program, streams } = launch;
  const { signal, interrupt, files } = launch.settings;
  signal?.throwIfAborted();
  if (interrupt?.aborted) return launch.conclude({ kind: "interrupted" });
  const done = new AbortController();
  const table = new FileTable(system);
  let worker: Worker | undefined;

  return new Promise<number>((resolve, reject) => {
    function guarded(action: () => void): void {
      try {
        if (!done.signal.aborted) action();
      } catch (error) {
        done.abort();
        reject(error);
      }
    }

    function finish(ending: Ending): void {
      done.abort();
      resolve(launch.conclude(ending));
    }

    function onReport(report: LoneReport): void {
      if (report.kind === "written") {
        let at = 0;
        for (const { channel, size } of report.pieces)
          launch.deliver(channel, report.bytes.subarray(at, (at += size)));
      } else if (report.kind === "file") {
        table.answer(report.request, report.bytes);
      } else if (report.kind === "event") {
        caller?.onEvent(report.event);
      } else if (report.kind === "ended") {
        finish(report.ending);
      }
    }

    function onFailure(error: unknown): void {
      guarded(() => finish({ kind: "fault", message: `cannot run a thread: ${messageOf(error)}` }));
    }

    function start(stdin: Uint8Array[]): void {
      worker = startWorker(
        withPauses((report: LoneReport) => guarded(() => onReport(report))),
        onFailure,
      );
      worker.postMessage({
        kind: "lone",
        program,
        stdin,
        files,
        signatures: caller?.signatures,
      } satisfies LoneJob);
      caller?.onStart(worker);
    }

    const whileRunning = { signal: done.signal };
    signal?.addEventListener("abort", () => reject(signal.reason), whileRunning);
    interrupt?.addEventListener("abort", () => guarded(() => finish({ kind: "interrupted" })), whileRunning);
    readAll(streams).then((stdin) => guarded(() => start(stdin)), reject);
  }).finally(() => {
    done.abort();
    worker?.terminate();
  });
}
