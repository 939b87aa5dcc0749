// Shares the cases among child processes, so that one that hangs or crashes costs only its own verdict.

import { fork } from "node:child_process";
import { once } from "node:events";

/** A fresh process now and then keeps one case's leftovers from slowing the rest. */
const CASES_PER_PROCESS = 200;

/** `isLost` if the process can take no further case. */
async function verdictOf(child, testCase, settings) {
  const answered = new AbortController();
  const { signal } = answered;
  let reason;
  const timer = setTimeout(() => {
    reason = `took over ${settings.timeout} s`;
    child.kill("SIGKILL");
  }, settings.timeout * 1000);
  // If the message cannot be sent, the process has ended, and that is the verdict.
  child.send({ testCase, settings }, () => {});
  const verdict = await Promise.race([
    once(child, "message", { signal }).then(([reply]) => ({ ...reply, isLost: child.killed })),
    once(child, "exit", { signal }).then(([status, cause]) => ({
      failure: reason ?? `crashed (${cause ?? status})`,
      isLost: true,
    })),
  ]);
  clearTimeout(timer);
  answered.abort();
  return verdict;
}

/** Calls `onVerdict(testCase, failure)` as each case ends. A case that passes has no `failure`. */
export async function runCases(cases, settings, onVerdict) {
  const waiting = cases.toReversed();
  async function serve() {
    while (waiting.length > 0) {
      const child = fork(new URL("worker.js", import.meta.url));
      for (let left = CASES_PER_PROCESS; left > 0 && waiting.length > 0; left--) {
        const testCase = waiting.pop();
        const { failure, isLost } = await verdictOf(child, testCase, settings);
        onVerdict(testCase, failure);
        if (isLost) break;
      }
      child.kill("SIGKILL");
    }
  }
  await Promise.all(Array.from({ length: Math.min(settings.jobs, cases.length) }, serve));
}
