// A join runs its own children inside itself, so on one thread spans nest. A picture must not show both
// as running: this cuts each span around those inside it, and counts the gaps as waits.

import type { Join, Span } from "../../wasm-runtime/host/timeline.js";
import { byStart, groupBy } from "./spans.js";

/** A task also runs a child with no join: when it is serial, or when very many tasks are ready. */
const RUNNING_A_CHILD = "tasks that it runs on its own thread";

/** By task: a span for each join, from its start until its last child or its wait off the thread is over. */
function waitsAtJoins(spans: readonly Span[]): Map<number, Span[]> {
  const anySpanOf = new Map(spans.map((span) => [span.task, span]));
  const waits = new Map<Join, Span>();
  for (const { join, end } of spans) {
    const joiner = join && anySpanOf.get(join.task);
    if (!join || !joiner) continue;
    const wait = waits.get(join) ?? {
      ...joiner,
      start: join.start,
      end,
      wait: { for: join.for, at: join.at },
    };
    wait.end = Math.max(wait.end, end);
    waits.set(join, wait);
  }
  return groupBy([...waits.values()].sort(byStart), ({ task }) => task);
}

/** One task's `runs` without the times of its `waits`. Both are in order. */
function without(runs: readonly Span[], waits: readonly Span[]): Span[] {
  const pieces: Span[] = [];
  let next = 0;
  for (const run of runs) {
    let { start } = run;
    for (let wait; (wait = waits[next]) && wait.start < run.end; next++) {
      if (wait.start > start) pieces.push({ ...run, start, end: wait.start });
      start = Math.max(start, wait.end);
    }
    if (start <= run.end) pieces.push({ ...run, start });
  }
  return pieces;
}

/** The result is in order of start. */
export function withOwnTime(spans: readonly Span[]): Span[] {
  const joins = waitsAtJoins(spans);
  const result = spans.filter(({ wait, join }) => wait && !join).concat([...joins.values()].flat());
  const runsByTask = groupBy(spans.filter(({ wait }) => !wait).sort(byStart), ({ task }) => task);
  const runs = [...runsByTask].flatMap(([task, ofTask]) => without(ofTask, joins.get(task) ?? []));
  /** By thread: the spans that are open, outermost first, each starting where it was last cut. */
  const stacks = new Map<number, Span[]>();

  for (const run of runs.sort((a, b) => a.start - b.start || b.end - a.end)) {
    const stack = stacks.get(run.thread) ?? [];
    stacks.set(run.thread, stack);
    while ((stack.at(-1)?.end ?? Infinity) <= run.start) result.push(...stack.splice(-1));
    const outer = stack.at(-1);
    // On a coarse clock, a very short run can seem to lie inside the one that follows it.
    if (outer && !run.join && run.end > run.start) {
      const resumes = Math.min(run.end, outer.end);
      const wait = { for: RUNNING_A_CHILD, at: run.createdAt };
      result.push({ ...outer, end: run.start }, { ...outer, start: run.start, end: resumes, wait });
      outer.start = resumes;
    }
    stack.push(run);
  }
  return result.concat(...stacks.values()).sort(byStart);
}
