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
import { isCheck } from "../loops/effects.js";
import type { OptimizeOptions } from "../options.js";
import type { Policy } from "./forward.js";
import { Forward } from "./forward.js";
import { sweep } from "./sweep.js";

const MOST_ROUNDS = 5;
const MOST_UNROLLED_ITERATIONS = 8n;
/** A callee that lies deeper is simplified later and not inlined, which spares the engine's stack. */
const DEEPEST_CALL = 100;

/** The greatest weights: of a callee to inline, by where it is called, and of an unrolled loop. */
const LIMITS = {
  default: { anywhere: 12, inLoop: 60, declared: 2000, unrolled: 120 },
  fast: { anywhere: 40, inLoop: 500, declared: 2000, unrolled: 400 },
};

const isLoop = ({ kind }: Stmt): boolean => kind === "loop" || kind === "counted" || kind === "spawn";
const callsOut = (stmt: Stmt): boolean =>
  stmt.kind === "call" || stmt.kind === "spawn" || (stmt.kind === "core" && !hasEffect(stmt.name, "pure"));
const mayReturn = (body: Block): boolean =>
  fallsThrough(body) || someStmt(body, ({ kind }) => kind === "return");

const prebuiltUsages = new WeakMap<Routine, Usage>();

class Simplifier {
  private readonly limits;
  private readonly summaries = new Map<Func, Simplified>();
  private readonly usages = new Map<Func, Usage>();
  private readonly open = new Set<Func>();
  private readonly recursive = new Set<Func>();
  private readonly postponed: Func[] = [];

  constructor(private readonly options: OptimizeOptions) {
    this.limits = options.fast ? LIMITS.fast : LIMITS.default;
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
    this.usages.set(func, this.simplify(func));
    this.open.delete(func);
    const { body } = func;
    const summary = {
      weight: weightOf(body),
      returns: mayReturn(body),
      recursive: this.recursive.has(func),
      isLeaf: !someStmt(body, callsOut, (stmt) => !isCheck(stmt)),
    };
    this.summaries.set(func, summary);
    this.options.onSimplified?.(func, summary, !!this.inlines(func, true));
    return summary;
  }

  private readonly inlines: Policy["inlines"] = (callee, inLoop) => {
    const summary = this.summaryOf(callee);
    if (summary === undefined || summary.recursive || !summary.returns) return undefined;
    const { declared, anywhere } = this.limits;
    const limit = callee.inline ? declared : inLoop && summary.isLeaf ? this.limits.inLoop : anywhere;
    if (summary.weight > limit + callee.params.length) return undefined;
    const routine = callee.prebuilt ? callee.prebuilt.inlinable?.() : callee;
    if (!routine) return undefined;
    let usage = this.usages.get(callee) ?? prebuiltUsages.get(routine);
    if (!usage) prebuiltUsages.set(routine, (usage = new Usage(routine)));
    return { routine, usage };
  };

  /** Only the first round inlines, since what an inlined body calls was judged already. */
  private simplify(func: Func): Usage {
    let usage = new Usage(func);
    for (let round = 1; ; round++) {
      let unrollsLater = false;
      const forward = new Forward(usage, {
        inlines: round === 1 ? this.inlines : () => undefined,
        neverReturns: (callee) => (callee.prebuilt ?? this.summaries.get(callee))?.returns === false,
        // A body's true weight shows only once its calls are inlined.
        unrolls: (loop, iterations) => {
          if (iterations > MOST_UNROLLED_ITERATIONS) return false;
          unrollsLater ||= round === 1;
          return round > 1 && this.isShort(loop, Number(iterations));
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

  private isShort({ body }: Counted, iterations: number): boolean {
    return !someStmt(body, isLoop) && weightOf(body) * iterations <= this.limits.unrolled;
  }
}

export function simplifyProgram(program: Program, options: OptimizeOptions): Program {
  new Simplifier(options).run(rootsOf(program));
  return program;
}
