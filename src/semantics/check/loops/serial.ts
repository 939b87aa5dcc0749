// The loop that all serial iteration comes down to.

import type { Location } from "../../../diagnostics/diagnostic.js";
import { sure } from "../../../sure.js";
import * as build from "../../tree/build.js";
import type * as tree from "../../tree/tree.js";
import type { IteratorType } from "../../types/types.js";
import { callLibrary } from "../calls/calls.js";
import type { Context } from "../context.js";
import { mayThrow } from "../statements/errors.js";
import { type Operand, rvalue } from "../values/operand.js";
import { type Body, lazyOf } from "./lazy.js";
import { isUnbounded, type Plan, planOf, serialSource, type Source } from "./plan.js";

export function serialLoop(
  cx: Context,
  iterable: Operand,
  at: Location,
  body: Body,
  independent = false,
): void {
  runSerially(cx, planOf(cx, iterable, at), at, body, independent);
}

export function runSerially(cx: Context, plan: Plan, at: Location, body: Body, independent: boolean): void {
  if (plan.clauses.length === 0) return runIterations(cx, plan, at, body, independent);
  const task = cx.branch();
  const clauses = plan.clauses.map((enter) => enter(cx, task));
  runIterations(task, plan, at, body, independent);
  cx.enclose(task);
  for (const intents of clauses) intents.finish();
}

function runIterations(cx: Context, plan: Plan, at: Location, body: Body, independent: boolean): void {
  const first = sure(plan.leaves[0]);
  const counted = lazyOf(first);
  if (counted?.kind !== "counted") {
    const sources = plan.leaves.map((leaf) => serialSource(cx, leaf, at));
    // An unbounded range conforms to the others, so it never sets the loop's length while another can.
    const lead = Math.max(
      0,
      plan.leaves.findIndex((leaf) => !isUnbounded(leaf)),
    );
    const order = [lead, ...plan.leaves.keys()].filter((position, i) => i === 0 || position !== lead);
    const unbounded = order.flatMap((position, i) =>
      i > 0 && isUnbounded(sure(plan.leaves[position])) ? [i] : [],
    );
    return emitLoop(
      cx,
      order.map((position) => sure(sources[position])),
      { independent, unbounded },
      at,
      (inner, values) =>
        plan.run(
          inner,
          sources.map((_, position) => sure(values[order.indexOf(position)])),
          body,
        ),
    );
  }
  const { start, step, count } = counted;
  const index = build.local("index", start.type);
  const inner = cx.branch();
  plan.run(inner, [rvalue((first.type as IteratorType).element, index)], body);
  cx.emit({
    kind: "counted",
    index,
    start,
    step,
    count,
    independent,
    body: inner.out,
    at,
  });
}

export type LoopTraits = Pick<tree.ForEach, "independent" | "unbounded" | "perTask" | "anyTaskWillDo">;

export function emitLoop(
  cx: Context,
  sources: readonly Source[],
  traits: LoopTraits,
  at: Location,
  body: (cx: Context, values: Operand[]) => void,
): void {
  const inner = cx.branch();
  body(
    inner,
    sources.map((source) => source.value(inner)),
  );
  let onUnequal: tree.Block | undefined;
  if (sources.length > 1 && cx.compilation.checks) {
    const failure = cx.branch();
    callLibrary(failure, "chpl_unequalZip", [], at);
    onUnequal = failure.out;
  }
  const calls = sources.map((source) => source.call);
  const loop: tree.ForEach = {
    kind: "forEach",
    sources: calls,
    ...traits,
    onUnequal,
    body: inner.out,
    at,
  };
  cx.frame.routine.mayWait ||= calls.some(({ iterator }) => iterator.mayWait);
  const thrower = calls.find(({ iterator }) => iterator.throws);
  if (thrower) mayThrow(cx, thrower.iterator.name, at, (outer) => outer.emit(loop));
  else cx.emit(loop);
}
