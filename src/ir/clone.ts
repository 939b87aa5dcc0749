// Copies blocks. Each local and label that a copy declares is new, since passes tell them apart by identity.

import { local } from "./build.js";
import type { Block, Expr, Label, Local, Stmt } from "./ir.js";
import { append, mapBlocks, mapExprs, mapOperands, withArgs } from "./walk.js";

export class Cloner {
  /** What each local becomes. One that is absent stays as it is. */
  readonly locals = new Map<Local, Expr>();
  private readonly labels = new Map<Label, Label>();

  /** `intercept` sees each original statement first, and may give a finished replacement. */
  constructor(private readonly intercept?: (stmt: Stmt) => Block | undefined) {}

  bind(original: Local): Local {
    const fresh = local(original.name, original.type);
    this.locals.set(original, fresh);
    return fresh;
  }

  readonly expr = (expr: Expr): Expr =>
    expr.kind === "local" ? (this.locals.get(expr) ?? expr) : mapOperands(expr, this.expr);

  readonly block = (block: Block): Block => {
    const out: Stmt[] = [];
    for (const stmt of block) {
      const replacement = this.intercept?.(stmt);
      if (replacement) append(out, replacement);
      else out.push(this.stmt(stmt));
    }
    return out;
  };

  stmt(stmt: Stmt): Stmt {
    switch (stmt.kind) {
      case "declare": {
        const init = stmt.init && this.expr(stmt.init);
        return { kind: "declare", local: this.bind(stmt.local), init };
      }
      case "call":
      case "core":
      case "intrinsic":
        return withArgs(stmt, stmt.args.map(this.expr), stmt.result && this.bind(stmt.result));
      case "break":
        return { kind: "break", label: this.labels.get(stmt.label) ?? stmt.label };
      default:
        return mapBlocks(mapExprs(this.rebind(stmt), this.expr), this.block);
    }
  }

  private rebind(stmt: Stmt): Stmt {
    switch (stmt.kind) {
      case "block": {
        if (stmt.label === undefined) return stmt;
        const label = { name: stmt.label.name };
        this.labels.set(stmt.label, label);
        return { kind: "block", label, body: stmt.body };
      }
      case "counted":
        return { ...stmt, index: this.bind(stmt.index) };
      case "try":
        return { ...stmt, error: this.bind(stmt.error) };
      case "forEach":
        return {
          ...stmt,
          sources: stmt.sources.map((s) => ({ ...s, index: s.index && this.bind(s.index) })),
        };
      default:
        return stmt;
    }
  }
}

export function cloneBlock(block: Block, locals: Iterable<readonly [Local, Expr]> = []): Block {
  const cloner = new Cloner();
  for (const [original, replacement] of locals) cloner.locals.set(original, replacement);
  return cloner.block(block);
}
