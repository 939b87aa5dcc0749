// A browser's workers and timers, in the shape that the shared host code asks for.

import type { Report } from "../protocol.js";
import type { Platform } from "../worker-pool.js";
import { monotonicTime } from "./clock.js";
import { workerText } from "./worker-text.js";

/** The script travels inside the host, so it needs no help from a bundler and works from another origin. */
let scriptUrl: string | undefined;

export function startWorker<T>(onReport: (report: T) => void, onFailure: (error: unknown) => void): Worker {
  scriptUrl ??= URL.createObjectURL(new Blob([workerText], { type: "text/javascript" }));
  const worker = new Worker(scriptUrl, { name: "Chapel thread" });
  worker.onmessage = (event: MessageEvent<T>) => onReport(event.data);
  worker.onerror = (event) => {
    event.preventDefault();
    onFailure(
      event.message || "its worker did not start; a Content-Security-Policy must allow 'worker-src blob:'",
    );
  };
  return worker;
}

export const browserPlatform = (): Platform => ({
  cores: navigator.hardwareConcurrency || 1,
  reusesWorkers: false,

  startWorker({ onReport, onFailure }) {
    const worker = startWorker<Report>(onReport, onFailure);
    return { send: (job) => worker.postMessage(job), terminate: () => worker.terminate() };
  },

  later(milliseconds, action) {
    const timer = setTimeout(action, milliseconds);
    return () => clearTimeout(timer);
  },

  monotonicTime,
});
