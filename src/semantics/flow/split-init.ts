// Finds where a variable without an initializer gets its first value: at the first assignment on each path, or from
// an `out` formal, if nothing uses it before. This reads the syntax, since the variable's type depends on the answer.

import type * as ast from "../../syntax/ast.js";
import { isName, mentionCount, mentions, someWithin } from "../scopes/mentions.js";

/** What a statement list does with the variable first. */
type First = "nothing" | "initializes" | "uses" | "exits";

export class SplitInitSearch {
  readonly points = new Set<ast.Name>();

  constructor(
    private readonly withOutFormals: ReadonlySet<string>,
    private readonly name: string,
    /** Whether a procedure mentions the variable, so that any call may use it. */
    private readonly isCaptured: boolean,
    private readonly returnUses: boolean,
  ) {}

  list(stmts: readonly ast.Stmt[], from = 0): First {
    for (let i = from; i < stmts.length; i++) {
      const stmt = stmts[i] as ast.Stmt;
      const isHidden =
        stmt.kind === "variables" &&
        stmt.variables.some(({ pattern }) => pattern.kind === "name" && pattern.name === this.name);
      const first = isHidden ? "nothing" : this.stmt(stmt);
      if (first !== "nothing" || isHidden) return first;
    }
    return "nothing";
  }

  private stmt(stmt: ast.Stmt): First {
    const { name } = this;
    switch (stmt.kind) {
      case "proc":
      case "aggregate":
      case "module":
        return "nothing";
      case "return":
      case "throw":
        return mentions(stmt, name) || (stmt.kind === "return" && this.returnUses) ? "uses" : "exits";
      case "block":
        return this.list(stmt.body);
      case "local":
      case "sync":
      case "serial":
        return stmt.subject && mentions(stmt.subject, name) ? "uses" : this.list(stmt.body.body);
      case "if":
        return mentions(stmt.condition, name) ? "uses" : this.branches([stmt.then, stmt.else]);
      case "select": {
        const heads = [stmt.subject, ...stmt.whens.flatMap((when) => when.cases)];
        const rest = stmt.whens.some((when) => when.cases.length === 0) ? [] : [undefined];
        return heads.some((each) => mentions(each, name))
          ? "uses"
          : this.branches([...stmt.whens.map((when) => when.body), ...rest]);
      }
      case "try": {
        const first = this.list(stmt.body.body);
        const handlers = stmt.catches.map((clause) =>
          mentions(clause.body, name) ? "uses" : this.list(clause.body.body),
        );
        if (first === "initializes") return handlers.every((each) => each === "exits") ? first : "uses";
        return first === "uses" || handlers.includes("uses") ? "uses" : "nothing";
      }
      default:
        return this.simple(stmt);
    }
  }

  private simple(stmt: ast.Stmt): First {
    const count = mentionCount(stmt, this.name);
    if (count === 0) {
      const mayUse = someWithin(
        stmt,
        ({ kind }) => (kind === "call" && this.isCaptured) || (kind === "return" && this.returnUses),
      );
      return (this.isCaptured || this.returnUses) && mayUse ? "uses" : "nothing";
    }
    if (count > 1) return "uses";
    const point =
      stmt.kind === "assign" && stmt.op === "=" && isName(stmt.target, this.name)
        ? stmt.target
        : this.outActual(stmt);
    if (point?.kind !== "name") return "uses";
    this.points.add(point);
    return "initializes";
  }

  /** Whether the formal really is `out` shows only later. If not, the variable gets its default there. */
  private outActual(stmt: ast.Stmt): ast.Expr | undefined {
    const [only, other] = stmt.kind === "variables" ? stmt.variables : [];
    let call =
      stmt.kind === "expr" ? stmt.expr : stmt.kind === "assign" ? stmt.value : other ? undefined : only?.init;
    if (call?.kind === "tryExpr") call = call.operand;
    if (call?.kind !== "call" || (call.callee.kind !== "name" && call.callee.kind !== "dot"))
      return undefined;
    return this.withOutFormals.has(call.callee.name)
      ? call.actuals.find(({ value }) => isName(value, this.name))?.value
      : undefined;
  }

  private branches(blocks: readonly (ast.Block | undefined)[]): First {
    const firsts = blocks.map((block) => (block ? this.list(block.body) : "nothing"));
    if (firsts.includes("uses")) return "uses";
    if (firsts.includes("initializes")) return firsts.includes("nothing") ? "uses" : "initializes";
    return firsts.includes("nothing") ? "nothing" : "exits";
  }
}
