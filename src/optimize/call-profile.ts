// A static guess at how often each function runs, so that code grows only where that can pay.

import { contentsOf } from "../ir/contents.js";
import { halts, isAnyLoop } from "../ir/facts.js";
import type { Block, Func, Program, Stmt } from "../ir/ir.js";
import { eachBlock, eachCallee } from "../ir/walk.js";

/** Loop depths are not told apart beyond this one. A procedure that calls itself has it. */
export const HOTTEST = 2;

/** The library's loops are left out, but for a `forall`, whose body is often the user's expression. */
export const addsDepth = (stmt: Stmt): boolean =>
  isAnyLoop(stmt) && (Boolean(stmt.site) || (stmt.kind === "forEach" && stmt.perTask !== undefined));

export class CallProfile {
  private readonly depths = new Map<Func, number>();
  private readonly siteCounts = new Map<Func, number>();
  /** For each caller, the greatest loop depth of its calls to each callee. Calls that lead to a halt have none. */
  private readonly edges = new Map<Func, Map<Func, number>>();

  constructor({ main }: Program) {
    this.depths.set(main, 0);
    const pending = [main];
    for (const caller of pending) {
      const own = this.depthOf(caller);
      for (const [callee, within] of this.edges.get(caller) ?? this.survey(caller)) {
        const depth = callee === caller ? HOTTEST : Math.max(0, Math.min(HOTTEST, own + within));
        if (depth <= (this.depths.get(callee) ?? -1)) continue;
        this.depths.set(callee, depth);
        pending.push(callee);
      }
    }
  }

  /** The most loops around any chain of calls to the function. */
  depthOf(func: Func): number {
    return this.depths.get(func) ?? 0;
  }

  /** Whether the program has just one call of it, counting those in `inline` procedures as many. */
  hasOneCall(func: Func): boolean {
    return this.siteCounts.get(func) === 1;
  }

  private survey(caller: Func): Map<Func, number> {
    const edges = new Map<Func, number>();
    this.edges.set(caller, edges);
    if (contentsOf(caller).callees.length === 0) return edges;
    let depth = 0;
    const note = (callee: Func): void => {
      edges.set(callee, Math.max(depth, edges.get(callee) ?? -Infinity));
      this.siteCounts.set(callee, (this.siteCounts.get(callee) ?? 0) + (caller.inline ? 2 : 1));
    };
    const walk = (block: Block): void => {
      const outer = depth;
      const inner = block !== caller.body && halts(block) ? -Infinity : outer;
      for (const stmt of block) {
        depth = inner;
        eachCallee(stmt, note);
        if (addsDepth(stmt)) depth++;
        eachBlock(stmt, walk);
      }
      depth = outer;
    };
    walk(caller.body);
    return edges;
  }
}
