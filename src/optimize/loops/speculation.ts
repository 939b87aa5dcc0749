// What a loop may evaluate on every iteration, although the program asks for it only on some.

import type { Block, Expr } from "../../ir/ir.js";
import { eachExpr, eachOperand, someOperand } from "../../ir/walk.js";
import { mayTrap } from "./effects.js";
import type { Stream, Streams } from "./streams.js";

export class Speculation {
  /** The offsets between which each stream is used on every iteration. */
  private readonly spans = new Map<Stream, { low: number; high: number }>();

  /** Each iteration runs all the outermost statements of `body`. */
  constructor(
    body: Block,
    private readonly streams: Streams,
  ) {
    const visit = (expr: Expr): void => {
      if (expr.kind === "choose") return visit(expr.condition);
      if (expr.kind === "address") return;
      const access = streams.accessOf(expr);
      if (access === undefined) return eachOperand(expr, visit);
      const { stream, offset } = access;
      const { low = offset, high = offset } = this.spans.get(stream) ?? {};
      this.spans.set(stream, { low: Math.min(low, offset), high: Math.max(high, offset) });
    };
    for (const stmt of body) eachExpr(stmt, visit);
  }

  /** Whether it cannot trap. An element between two that the iteration uses anyway is surely in memory. */
  allows(expr: Expr): boolean {
    const access = this.streams.accessOf(expr);
    const span = access && this.spans.get(access.stream);
    if (access && span) return span.low <= access.offset && access.offset <= span.high;
    if (expr.kind === "deref" || expr.kind === "element" || mayTrap(expr)) return false;
    return !someOperand(expr, (operand) => !this.allows(operand));
  }
}
