// Run by the build: takes each function of the library as far as it can go without the rest of a program.
//
//   an iterator                                 until its own loops are expanded
//   a procedure                                 through `simplify`
//   one that is never inlined                   to Wasm

import { emitAhead } from "../emit/ahead.js";
import { survey } from "../emit/survey.js";
import * as build from "../ir/build.js";
import { calleesOf, functionsOf } from "../ir/calls.js";
import type { Block, Compiled, Expr, Func, Global, Program, Simplified } from "../ir/ir.js";
import { assign, core, returns, TRAP } from "../ir/statements.js";
import { eachStmt, eachSubexpr, rewrite } from "../ir/walk.js";
import { observersAmong } from "../lower/polls.js";
import { Estimator } from "../optimize/trip-costs.js";
import { type PassOptions, passesBetween, runPasses } from "../passes.js";
import { type Resolution, resolveWholeLibrary } from "../resolve/prebuilt/whole-library.js";
import { sure } from "../resolve/problems.js";
import type { Entry, Index, PrebuiltTexts, Stub } from "./library.js";
import { Numbering, Packer } from "./packing.js";
import type { Need } from "./prebuilt.js";
import { isEmittable, unfitAmong } from "./selection.js";

const programOf = (exports: Iterable<Func>): Program => ({
  main: build.func("main"),
  tasks: [],
  files: [""],
  exports: [...exports],
});

const reachedBy = (exports: Iterable<Func>): Func[] => functionsOf(programOf(exports)).slice(1);

/** Each class's id becomes a global, which the program sets. Gives what each global stands for. */
function detachClassIds(functions: readonly Func[], needs: ReadonlyMap<Expr, Need>): Map<Global, Need> {
  const globals = new Map<Expr, Global>();
  for (const expr of needs.keys())
    globals.set(expr, expr.kind === "global" ? expr : { kind: "global", name: "id", type: expr.type });
  for (const func of functions) {
    func.body = rewrite(func.body, (stmt) => {
      const id = stmt.kind === "assign" && globals.get(stmt.value);
      return id ? [assign(stmt.target, id)] : undefined;
    });
  }
  return new Map([...needs].map(([expr, need]) => [sure(globals.get(expr)), need]));
}

/** Gives the globals that a function or its callees name. */
function globalFinder(functions: readonly Func[]): (root: Func) => Set<Global> {
  const named = new Map<Func, { globals: Set<Global>; callees: Set<Func> }>();
  for (const func of functions) {
    const globals = new Set<Global>();
    eachStmt(func.body, (stmt) => eachSubexpr(stmt, (expr) => expr.kind === "global" && globals.add(expr)));
    named.set(func, { globals, callees: calleesOf(func.body) });
  }
  return (root) => {
    const reached = new Set([root]);
    for (const func of reached) sure(named.get(func)).callees.forEach((callee) => reached.add(callee));
    return new Set([...reached].flatMap((func) => [...sure(named.get(func)).globals]));
  };
}

/** Runs the passes before `link`, and notes what they would learn from each export. */
function lower(exports: readonly Func[], options: PassOptions, packer: Packer): Map<Func, Stub> {
  // The passes may drop the last mention of a config, which the program must still accept.
  const globalsOf = globalFinder(reachedBy(exports));
  const program = runPasses(programOf(exports), options, passesBetween(undefined, "unreachable"));
  const estimator = new Estimator();
  const before = exports.map((func) => ({
    func,
    head: packer.pack({ params: func.params, result: func.result }),
    params: func.params.length,
    tripCost: estimator.costOfCall(func),
  }));
  runPasses(program, options, passesBetween("unreachable", "callerSites"));
  const stubs = before.map(({ func, head, params, tripCost }): [Func, Stub] => [
    func,
    {
      part: packer.parts.of(func),
      head,
      readsSite: func.params.length > params || undefined,
      tripCost: tripCost < Infinity ? tripCost : undefined,
      needs: [...globalsOf(func)].map((global) => packer.globals.of(global)),
    },
  ]);
  runPasses(program, options, passesBetween("callerSites", "iterators"));
  return new Map(stubs);
}

/** Simplifies the procedures, those that the iterators call too. Gives the ones that can be emitted. */
function simplify(exports: readonly Func[], options: PassOptions): Func[] {
  const procs = new Set(exports.flatMap((func) => (func.iterator ? [...calleesOf(func.body)] : func)));
  const observers = observersAmong(reachedBy(procs));
  const summaries = new Map<Func, Simplified>();
  const inlinable = new Set<Func>();
  const onSimplified = (func: Func, summary: Simplified, isInlinable: boolean): void => {
    summaries.set(func, { ...summary, observes: observers.has(func) });
    if (isInlinable) inlinable.add(func);
  };
  runPasses(programOf(procs), { ...options, onSimplified }, passesBetween("iterators", "simplify"));
  summaries.forEach((summary, func) => (func.simplified = summary));
  return reachedBy(procs).filter((func) => isEmittable(func, inlinable));
}

/** All that the passes and the emitter need to see of a compiled function. */
function bodyFor({ simplified, result }: Func, parks: boolean): Block {
  const end = simplified?.returns === false ? TRAP : returns(result && build.zero(result));
  return [core("prebuilt", []), ...(parks ? [core("chpl_yield", [])] : []), end];
}

async function emit(exports: readonly Func[], options: PassOptions): Promise<void> {
  const bodies = new Map(reachedBy(exports).map((func) => [func, func.body]));
  const program = runPasses(programOf(exports), options, passesBetween("simplify"));
  const { parking } = survey(program);
  const emitted = await emitAhead(program, options.fast);
  bodies.forEach((body, func) => (func.body = body));
  // A callee that programs may inline keeps its IR, so Wasm code calls a twin.
  const twins = new Map([...emitted.keys()].map((func) => [func, { ...func }]));
  for (const func of exports) twins.set(func, func);
  const callingTwins = ({ code, holes, withoutThreads }: Compiled): Compiled => ({
    code,
    holes: holes.map(({ offset, target }) => ({
      offset,
      target: "callee" in target ? { ...target, callee: sure(twins.get(target.callee)) } : target,
    })),
    withoutThreads: withoutThreads && callingTwins(withoutThreads),
  });
  for (const [func, compiled] of emitted)
    Object.assign(sure(twins.get(func)), { body: bodyFor(func, parking.has(func)), compiled: callingTwins(compiled) });
}

const needsCode = ({ summary, func }: Resolution): boolean => !summary?.constant || !!func.result;

export async function prebuild(
  standardModules: readonly string[],
  sample: string,
  fast: boolean,
): Promise<PrebuiltTexts> {
  const types = new Numbering<string>();
  const table = { numberOf: (description: string) => types.of(description), at: () => "" };
  const library = resolveWholeLibrary(standardModules, sample, fast, table);
  const candidates = library.resolutions.filter(needsCode).map(({ func }) => func);
  const unfit = unfitAmong(reachedBy(candidates), library);
  const exports = candidates.filter((func) => !unfit.has(func));
  const needs = detachClassIds(reachedBy(exports), library.needs);

  const packer = new Packer();
  const options = { fast, verify: true };
  const stubs = lower(exports, options, packer);
  await emit(simplify(exports, options), options);

  const entries = new Map<string, Record<string, Entry>>();
  for (const resolution of library.resolutions) {
    const { place, signature, summary, func } = resolution;
    const stub = stubs.get(func);
    if (stub || !needsCode(resolution))
      entries.set(place, { ...entries.get(place), [signature]: { summary, stub } });
  }
  const structs = [...library.structs].map(([type, struct]) => [type, packer.parts.of(struct)]);
  const parts = packer.finish();
  const index: Index = {
    shapes: packer.shapes.items.map((keys) => keys.split(" ")),
    types: types.items,
    structs: Object.fromEntries(structs),
    needs: packer.globals.items.map((global) => sure(needs.get(global))),
    places: Object.fromEntries([...entries.keys()].map((place, i) => [place, parts.length + i])),
    unfound: [...library.unfound],
    configs: library.configs,
  };
  return [index, ...parts, ...entries.values()].map((part) => JSON.stringify(part));
}
