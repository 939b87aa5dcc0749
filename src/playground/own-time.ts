// A join runs its own children inside itself, so on one thread spans nest. A picture must not show both
// as running: this cuts each span around those inside it, and counts the gaps as waits.

import type { Span } from "../../wasm-runtime/host/timeline.js";

const HELPING = { for: "tasks that it runs on its own thread", at: undefined };

/** The result is in order of start. */
export function withOwnTime(spans: readonly Span[]): Span[] {
  const result = spans.filter(({ wait }) => wait);
  const runs = spans.filter(({ wait }) => !wait).map((span) => ({ ...span }));
  /** By thread: the spans that are open, outermost first, each starting where it was last cut. */
  const stacks = new Map<number, Span[]>();

  for (const run of runs.sort((a, b) => a.start - b.start || b.end - a.end)) {
    const stack = stacks.get(run.thread) ?? [];
    stacks.set(run.thread, stack);
    while ((stack.at(-1)?.end ?? Infinity) <= run.start) result.push(...stack.splice(-1));
    const outer = stack.at(-1);
    if (outer) {
      const resumes = Math.min(run.end, outer.end);
      result.push({ ...outer, end: run.start }, { ...outer, start: run.start, end: resumes, wait: HELPING });
      outer.start = resumes;
    }
    stack.push(run);
  }
  return result.concat(...stacks.values()).sort((a, b) => a.start - b.start);
}
