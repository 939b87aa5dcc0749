// Simplifies every function that stays reachable, callees first, and decides what to inline and unroll.
//
// A round is a forward walk and a sweep. Inlining a call that took a local's address often leaves the local
// private, so rounds repeat for as long as they free some local from memory.

import { hasEffect } from "../../core-functions.js";
import { rootsOf } from "../../ir/calls.js";
import { fallsThrough, weightOf } from "../../ir/facts.js";
import type { Block, Counted, Func, Program, Routine, Simplified, Stmt } from "../../ir/ir.js";
import { Usage } from "../../ir/usage.js";
import { someStmt } from "../../ir/walk.js";
import { CallProfile, HOTTEST } from "../call-profile.js";
import { integerOf } from "../constants.js";
import { isCheck } from "../loops/effects.js";
import type { OptimizeOptions } from "../options.js";
import type { Policy } from "./forward.js";
import { Forward } from "./forward.js";
import { Inlining } from "./inlining.js";
import { addSideExits } from "./side-exits.js";
import { sweep } from "./sweep.js";

const MOST_ROUNDS = 5;
const MOST_UNROLLED_ITERATIONS = 9n;
/** A callee that lies deeper is simplified later and not inlined, which spares the engine's stack. */
const DEEPEST_CALL = 100;

/** The greatest weight of an unrolled loop. A hot one is the user's, and lies in other loops. */
const HEAVIEST_UNROLLED = { default: 120, fast: 400, hot: 1000 };

const isLoop = ({ kind }: Stmt): boolean => kind === "loop" || kind === "counted" || kind === "spawn";
const isFewTimes = (stmt: Stmt): boolean =>
  stmt.kind === "counted" && (integerOf(stmt.iterations) ?? Infinity) <= MOST_UNROLLED_ITERATIONS;
const isShortNest = (body: Block): boolean =>
  someStmt(body, isLoop) &&
  !someStmt(body, (stmt) => isLoop(stmt) && !isFewTimes(stmt)) &&
  weightOf(body) <= HEAVIEST_UNROLLED.hot / 2;
const callsOut = (stmt: Stmt): boolean =>
  stmt.kind === "call" || stmt.kind === "spawn" || (stmt.kind === "core" && !hasEffect(stmt.name, "pure"));
const mayReturn = (body: Block): boolean =>
  fallsThrough(body) || someStmt(body, ({ kind }) => kind === "return");

const prebuiltUsages = new WeakMap<Routine, Usage>();

class Simplifier {
  private readonly profile: CallProfile;
  private readonly inlining: Inlining;
  private readonly summaries = new Map<Func, Simplified>();
  private readonly usages = new Map<Func, Usage>();
  private readonly open = new Set<Func>();
  private readonly recursive = new Set<Func>();
  private readonly postponed: Func[] = [];

  constructor(
    program: Program,
    private readonly options: OptimizeOptions,
  ) {
    this.profile = new CallProfile(program);
    this.inlining = new Inlining(this.profile, options.fast);
  }

  run(roots: readonly Func[]): void {
    for (const root of roots) this.summaryOf(root);
    for (const func of this.postponed) this.summaryOf(func);
  }

  /** Absent while the function is being simplified. */
  private summaryOf(func: Func): Simplified | undefined {
    const known = func.prebuilt ?? this.summaries.get(func);
    if (known) return known;
    if (this.open.has(func)) return void this.recursive.add(func);
    if (this.open.size >= DEEPEST_CALL) return void this.postponed.push(func);
    this.open.add(func);
    this.usages.set(func, this.simplify(func, 1));
    const split = addSideExits(func.body, this.profile.depthOf(func));
    if (split !== func.body) {
      func.body = split;
      this.usages.set(func, this.simplify(func, 2));
    }
    this.open.delete(func);
    const { body } = func;
    const summary = {
      weight: weightOf(body),
      returns: mayReturn(body),
      recursive: this.recursive.has(func),
      isLeaf: !someStmt(body, callsOut, (stmt) => !isCheck(stmt)),
    };
    this.summaries.set(func, summary);
    this.options.onSimplified?.(func, summary, !!this.inlined(func, 1));
    return summary;
  }

  private inlined(callee: Func, depth: number): ReturnType<Policy["inlines"]> {
    const summary = this.summaryOf(callee);
    if (summary === undefined || !this.inlining.isWorthwhile(callee, summary, depth)) return undefined;
    const routine = callee.prebuilt ? callee.prebuilt.inlinable?.() : callee;
    if (!routine) return undefined;
    let usage = this.usages.get(callee) ?? prebuiltUsages.get(routine);
    if (!usage) prebuiltUsages.set(routine, (usage = new Usage(routine)));
    return { routine, usage };
  }

  /** Only the first round inlines, since what an inlined body calls was judged already. */
  private simplify(func: Func, firstRound: number): Usage {
    let usage = new Usage(func);
    const depth = this.profile.depthOf(func);
    const inlines: Policy["inlines"] = (callee, loops) =>
      this.inlined(callee, loops === "cold" ? 0 : depth + loops);
    for (let round = firstRound; ; round++) {
      let unrollsLater = false;
      const forward = new Forward(usage, {
        inlines: round === 1 ? inlines : () => undefined,
        neverReturns: (callee) => (callee.prebuilt ?? this.summaries.get(callee))?.returns === false,
        // A body's true weight shows only once its calls are inlined.
        unrolls: (loop, iterations, loops) => {
          if (iterations > MOST_UNROLLED_ITERATIONS) return false;
          // An inner loop is unrolled a round before the one around it.
          unrollsLater ||= round === 1 || isShortNest(loop.body);
          return round > 1 && this.isShort(loop, Number(iterations), depth + loops);
        },
      });
      const { params, body } = forward.run(func);
      func.params = params;
      func.body = sweep(body);
      const next = (usage = new Usage(func));
      const freed = forward.exposed.some((local) => next.has(local) && !next.of(local).exposed);
      if (round === MOST_ROUNDS || !(freed || unrollsLater)) return usage;
    }
  }

  private isShort({ body, site }: Counted, iterations: number, depth: number): boolean {
    const isHot = Boolean(site) && depth >= (this.options.fast ? 1 : HOTTEST);
    const limit = HEAVIEST_UNROLLED[isHot ? "hot" : this.options.fast ? "fast" : "default"];
    return !someStmt(body, isLoop) && weightOf(body) * iterations <= limit;
  }
}

export function simplifyProgram(program: Program, options: OptimizeOptions): Program {
  new Simplifier(program, options).run(rootsOf(program));
  return program;
}
