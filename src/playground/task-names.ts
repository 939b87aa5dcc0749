// Names tasks as the program's reader knows them: "line 5 #3" is the third task that the statement at
// line 5 started, and "line 7 #3.2" is the second that line 7 started inside that one.

import type { Span } from "../../wasm-runtime/host/timeline.js";
import { shortPlace } from "./wording.js";

/** Tasks have the same object if they differ only in the time that their statement ran, as in a loop. */
export interface TaskName {
  label: string;
  /** The positions of the task and its nearest ancestors, outermost first. */
  path: string[];
  children: Map<string, TaskName>;
}

const LONGEST_PATH = 3;

function childOf(parent: TaskName, { task, createdAt, position = task }: Span): TaskName {
  const place = createdAt === undefined ? "library" : shortPlace(createdAt);
  const key = `${place} ${position}`;
  const whole = [...parent.path, String(position)];
  const path = whole.slice(-LONGEST_PATH);
  const label = `${place} #${whole.length > path.length ? "…" : ""}${path.join(".")}`;
  const name = parent.children.get(key) ?? { label, path, children: new Map() };
  parent.children.set(key, name);
  return name;
}

export function nameTasks(spans: readonly Span[]): (span: Span) => TaskName {
  const main: TaskName = { label: "main task", path: [], children: new Map() };
  const names = new Map([[1, main]]);
  // Tasks are numbered as they are made, so a parent comes before its children.
  for (const span of spans.toSorted((a, b) => a.task - b.task)) {
    if (names.has(span.task)) continue;
    // A recording that was cut short may lack the parent.
    const { parent = 1 } = span;
    if (!names.has(parent)) names.set(parent, { label: "", path: ["?"], children: new Map() });
    names.set(span.task, childOf(names.get(parent) ?? main, span));
  }
  return ({ task }) => names.get(task) ?? main;
}
