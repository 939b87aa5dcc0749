// The statements that run once before a loop. An expression that is held twice is worked out once.

import type { Expr, Local, Stmt } from "../../ir/ir.js";
import { hold } from "../../ir/statements.js";
import { eachOperand } from "../../ir/walk.js";

export class Preheader {
  readonly out: Stmt[] = [];
  private readonly held = new Map<string, Local>();
  private readonly numbers = new Map<unknown, number>();

  private numberOf(thing: unknown): number {
    let number = this.numbers.get(thing);
    if (number === undefined) this.numbers.set(thing, (number = this.numbers.size));
    return number;
  }

  /** The same for expressions that are built alike. */
  keyOf(expr: Expr): string {
    if (expr.kind === "local" || expr.kind === "global") return `#${this.numberOf(expr)}`;
    if (expr.kind === "const") return `${expr.type} ${Object.is(expr.value, -0) ? "-0" : expr.value}`;
    if (expr.kind === "data") return `#${this.numberOf(expr.bytes)}`;
    let key = `${"op" in expr ? expr.op : expr.kind} ${expr.kind === "field" ? expr.index : this.numberOf(expr.type)}(`;
    if (expr.kind === "simd") key += `${expr.instruction} ${expr.lane}`;
    eachOperand(expr, (operand) => (key += `${this.keyOf(operand)},`));
    return `${key})`;
  }

  /** Nothing that `expr` reads may change in the preheader. */
  hold(name: string, expr: Expr): Local {
    const key = this.keyOf(expr);
    let held = this.held.get(key);
    if (held === undefined) this.held.set(key, (held = hold(this.out, name, expr)));
    return held;
  }

  /** Like `hold`, for an expression that the loop does not change, which may be simple enough as it is. */
  atom(name: string, fixed: Expr): Expr {
    return fixed.kind === "const" || fixed.kind === "local" ? fixed : this.hold(name, fixed);
  }
}
