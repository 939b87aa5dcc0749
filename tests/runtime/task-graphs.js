// Random task programs whose outcome does not depend on the schedule, and a model that gives that outcome.
//
// Each sync variable has one writer and one reader, an atomic is awaited only at its final value, and a
// barrier has fixed members. So the tasks form a Kahn network: every order ends in the same state.

import fc from "fast-check";
import * as ir from "../support/low-ir.js";

const { address, atomicAdd, global, op, print, variable } = ir;
const CHANNELS = 2;
const COUNTERS = 3;

/** A list of events, each of which adds steps to some tasks, and a few swaps that may cause a deadlock. */
export const taskGraphs = fc.record({
  parents: fc.array(fc.record({ parent: fc.nat(), joined: fc.boolean() }), { minLength: 1, maxLength: 9 }),
  events: fc.array(
    fc.record({
      kind: fc.constantFrom("send", "send", "send", "count", "await", "meet", "yield", "sleep"),
      from: fc.nat(),
      to: fc.nat(),
      value: fc.nat(99),
    }),
    { maxLength: 60, size: "max" },
  ),
  swaps: fc.array(fc.record({ task: fc.nat(), at: fc.nat() }), { maxLength: 3 }),
});

/** Gives each task its steps. A task first starts its children, and last joins those that are `joined`. */
function tasksOf({ parents, events, swaps }) {
  const tasks = [{}, ...parents].map(({ joined }, id) => ({ id, joined, steps: [], children: [] }));
  parents.forEach(({ parent }, i) => tasks[parent % (i + 1)].children.push(tasks[i + 1]));
  const totals = Array(COUNTERS).fill(0);
  const awaited = new Set();
  for (const { kind, from, to, value } of events) {
    const [a, b] = [tasks[from % tasks.length], tasks[to % tasks.length]];
    const counter = value % COUNTERS;
    if (kind === "send") {
      const key = `${a.id}>${b.id}.${value % CHANNELS}`;
      a.steps.push({ kind: "write", key, value });
      b.steps.push({ kind: "read", key });
    } else if (kind === "count" && !awaited.has(counter)) {
      totals[counter]++;
      a.steps.push({ kind, key: `counter${counter}` });
    } else if (kind === "await") {
      awaited.add(counter);
      a.steps.push({ kind, key: `counter${counter}`, value: totals[counter] });
    } else if (kind === "meet") {
      const members = tasks.filter(({ id }) => id % 2 === value % 2);
      for (const { steps } of members)
        steps.push({ kind, key: `barrier${value % 2}`, value: members.length });
    } else if (kind !== "count") {
      a.steps.push({ kind });
    }
  }
  for (const { task, at } of swaps) {
    const { steps } = tasks[task % tasks.length];
    if (steps.length > 1) steps.splice(at % steps.length, 0, steps.pop());
  }
  return tasks;
}

const mix = (hash, value) => (hash * 31 + value) % 1_000_003;

/** The lines that the program prints, sorted, and how many tasks never end. */
export function modelOf(graph) {
  const state = new Map();
  const lines = [];
  const ended = new Set();
  const countAt = (key) => state.get(key) ?? 0;

  function* until(condition) {
    while (!condition()) yield false;
    yield true;
  }
  function* play(task) {
    let hash = task.id;
    for (const { kind, key, value } of task.steps) {
      if (kind === "write") {
        yield* until(() => !state.has(key));
        state.set(key, mix(hash, value));
      } else if (kind === "read") {
        yield* until(() => state.has(key));
        hash = mix(hash, state.get(key));
        state.delete(key);
      } else if (kind === "await") {
        yield* until(() => countAt(key) === value);
      } else if (kind === "count" || kind === "meet") {
        const earlier = countAt(key);
        state.set(key, earlier + 1);
        if (kind === "meet") yield* until(() => countAt(key) >= earlier - (earlier % value) + value);
      }
      yield true;
    }
    yield* until(() => task.children.every((child) => !child.joined || ended.has(child)));
    lines.push(`${hash * 10 + task.id}`);
    ended.add(task);
    yield true;
  }

  const players = tasksOf(graph).map(play);
  while (players.map((player) => player.next().value).some(Boolean));
  return { lines: lines.sort(), stuck: players.length - ended.size };
}

export function programOf(graph) {
  const places = new Map();
  const place = (key, type) => places.get(key) ?? places.set(key, global(type)).get(key);
  const mixed = (hash, value) => op(op(op(hash, "mul", 31), "add", value), "rem", 1_000_003);

  function codeOf({ kind, key, value }, hash) {
    const got = variable();
    if (kind === "write") return ir.writeEF(place(key, ir.SYNC), mixed(hash, value));
    if (kind === "read") return [ir.readFE(place(key, ir.SYNC), got), ir.assign(hash, mixed(hash, got))];
    if (kind === "count") return atomicAdd(place(key, "i64"));
    if (kind === "await") return ir.waitFor(place(key, "i64"), value);
    if (kind === "meet") return ir.barrier(address(place(key, ir.BARRIER)), value);
    return kind === "sleep" ? ir.sleep(1e-4) : ir.core("yield");
  }
  function bodyOf({ id, steps, children }) {
    const hash = variable();
    const start = (group) =>
      children.map((child) => ir.spawn(child.joined && group, [], () => bodyOf(child)));
    return [
      ir.declare(hash, id),
      ir.join((group) => [start(group), steps.map((step) => codeOf(step, hash))]),
      print(op(op(hash, "mul", 10), "add", id)),
    ];
  }
  return () => bodyOf(tasksOf(graph)[0]);
}

/** A run's result in the model's terms. */
export function outcomeOf({ exitCode, stdout, stderr }) {
  const groups = [...stderr.matchAll(/^ {2}(?:(\d+) tasks?|the main task) wait/gm)];
  const stuck = groups.reduce((sum, [, count]) => sum + Number(count ?? 1), 0);
  const isOrderly = stuck ? exitCode === 1 && stderr.includes("deadlock") : exitCode === 0 && stderr === "";
  if (!isOrderly) throw new Error(`status ${exitCode}: ${stderr}`);
  return { lines: stdout.split("\n").slice(0, -1).sort(), stuck };
}
