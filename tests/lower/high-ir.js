// Shorthand for building high IR by hand, and for running it through the passes, the emitter and the host.

import * as assert from "uvu/assert";
import { emitWasm } from "../../dist/src/emit/index.js";
import { func } from "../../dist/src/ir/build.js";
import { functionsOf } from "../../dist/src/ir/calls.js";
import { countStmts } from "../../dist/src/ir/facts.js";
import { mapBlocks } from "../../dist/src/ir/walk.js";
import { runPasses } from "../../dist/src/passes.js";
import { address, call, constant, convert, counted, execute, int, join, proc } from "../support/low-ir.js";
import * as low from "../support/low-ir.js";
import { validateWasm } from "../support/validate.js";

export * from "../support/low-ir.js";

const flat = (statements) => [statements].flat(Infinity);

export const traits = (target, added) => Object.assign(target, added);

/** `body` gets the formals and then the iterator itself. */
export const iter = (types, body, result = "i64") =>
  traits(proc(types, result, body, "iter"), { iterator: true });
export const throwing = (target) => traits(target, { throws: true });
export const inline = (target) => traits(target, { inline: true });

export const yields = (value) => ({ kind: "yield", value: int(value) });
export const defer = (...body) => ({ kind: "defer", body: flat(body) });
export const raise = (code) => ({ kind: "throw", error: constant("ptr", code) });
export const CALLER_SITE = { kind: "callerSite", type: "u32" };

export function attempt(body, handler) {
  const error = low.variable("ptr");
  return { kind: "try", body: flat(body), error, handler: flat(handler(error)) };
}

/** `body` gets the statement that leaves the block. */
export function labelled(body) {
  const label = { name: "out" };
  return { kind: "block", label, body: flat(body({ kind: "break", label })) };
}

/** `body` gets a new local that starts as `init`. */
export function withVariable(init, body) {
  const name = low.variable(int(init).type);
  return [low.declare(name, init), body(name)];
}

/** `body` gets what the call returns. */
export function withResult(callee, args, body) {
  const result = low.variable(callee.result);
  return [call(callee, args, result), body(result)];
}

/** Each source is an iterator followed by its arguments. `body` gets the indices. */
export function zip(sources, body, { perTask, onUnequal, ...more } = {}) {
  const calls = sources.map(([iterator, ...args]) => ({
    iterator,
    args: args.map(int),
    index: low.variable(iterator.result),
  }));
  return {
    kind: "forEach",
    sources: calls,
    independent: false,
    body: flat(body(...calls.map(({ index }) => index))),
    perTask: perTask && flat(perTask),
    onUnequal: onUnequal && flat(onUnequal),
    ...more,
  };
}
export const each = (source, body, more) => zip([source], body, more);

export const task = (group, body, moved = []) => ({
  kind: "spawn",
  group: group && address(group),
  moved,
  body: flat(body),
});
export const tasks = (count, body) => join((group) => low.repeat(count, (i) => task(group, body(i))));

/** Yields `count` numbers from `start` on. */
export const span = () =>
  iter(["i64", "i64"], (start, count) => counted({ start, iterations: convert(count, "u64") }, yields));

/** Passes rewrite functions in place, and some of the shorthand's are shared between tests. */
function copyOf(main) {
  const copies = new Map(functionsOf({ main, tasks: [] }).map((each) => [each, func(each.name, each)]));
  const relink = (block) =>
    block.map((stmt) => {
      if (stmt.kind === "call") return { ...stmt, callee: copies.get(stmt.callee) };
      if (stmt.kind !== "forEach") return mapBlocks(stmt, relink);
      const sources = stmt.sources.map((source) => ({ ...source, iterator: copies.get(source.iterator) }));
      return mapBlocks({ ...stmt, sources }, relink);
    });
  for (const copy of copies.values()) copy.body = relink(copy.body);
  return copies.get(main);
}

export const programOf = (body) => ({
  main: copyOf(func("main", { body: flat(body) })),
  tasks: [],
  files: ["test.chpl"],
});

export const PLAIN = { fast: false, optimize: false };
export const DEFAULT = { fast: false };
export const FAST = { fast: true };

export const lower = (body, mode = PLAIN) => runPasses(programOf(body), { ...mode, verify: true });

/** How many statements of the lowered program pass the test. */
export const countIn = (program, test) =>
  functionsOf(program).reduce((sum, each) => sum + countStmts(each.body, test), 0);

export async function outcomeOf(body, mode, threads = 1) {
  const wasm = await emitWasm(lower(body, mode));
  validateWasm(wasm);
  const { exitCode, stdout, stderr } = await execute(wasm, threads);
  return { exitCode, stdout, stderr };
}

/** Checks the printed numbers, both optimized and not. */
export async function expectPrinted(body, numbers, { threads = 1, modes = [PLAIN, FAST] } = {}) {
  const expected = { exitCode: 0, stdout: numbers.map((number) => `${number}\n`).join(""), stderr: "" };
  const outcomes = await Promise.all(modes.map((mode) => outcomeOf(body, mode, threads)));
  outcomes.forEach((outcome, i) => assert.equal(outcome, expected, JSON.stringify(modes[i])));
}
