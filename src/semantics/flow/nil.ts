// Finds `!` applied to a local that is nil on every path.

import { problem } from "../errors/problems.js";
import type * as tree from "../tree/tree.js";
import { blocksOf, eachExpr, eachStmt, exprsOf } from "../tree/walk.js";
import type { Report } from "./findings.js";
import type { Outline } from "./outline.js";

type Nils = Set<tree.Local>;

class NilCheck {
  /** The locals that a lasting reference or another routine could change. */
  private readonly escaped = new Set<tree.Local>();

  constructor(private readonly report: Report) {}

  run(block: tree.Block, nils: Nils): void {
    for (const stmt of block) this.step(stmt, nils);
  }

  private isNil(expr: tree.Expr, nils: Nils): boolean {
    if (expr.kind === "moved") return this.isNil(expr.operand, nils);
    return expr.kind === "local" ? nils.has(expr) : expr.kind === "literal" && expr.value === 0n;
  }

  private set(local: tree.Local, value: tree.Expr | undefined, nils: Nils): void {
    const isFollowed = local.type.kind === "class" || local.type.kind === "pointer";
    if (
      isFollowed &&
      value &&
      this.isNil(value, nils) &&
      !this.escaped.has(local) &&
      !local.symbol?.isCaptured
    )
      nils.add(local);
    else nils.delete(local);
  }

  /** A local that is passed on or tested may be changed, or may decide whether the rest runs. */
  private forget(stmt: tree.Stmt, nils: Nils): void {
    const keepsValue = stmt.kind === "declare" || stmt.kind === "assign";
    for (const each of exprsOf(stmt))
      eachExpr(each, (expr) => {
        if (expr.kind === "address" && expr.of.kind === "local") {
          nils.delete(expr.of);
          if (keepsValue) this.escaped.add(expr.of);
        } else if (expr.kind === "local" && !(keepsValue && (expr === each || each.kind === "moved")))
          nils.delete(expr);
      });
  }

  private step(stmt: tree.Stmt, nils: Nils): void {
    if (stmt.kind === "nilCheck") {
      if (this.isNil(stmt.object, nils))
        this.report({
          error: problem(stmt.at, { kind: "alwaysNil" }),
          refused: "unchecked",
        });
      return;
    }
    this.forget(stmt, nils);
    if (stmt.kind === "declare") return this.set(stmt.local, stmt.init, nils);
    if (stmt.kind === "assign" && stmt.target.kind === "local")
      return this.set(stmt.target, stmt.value, nils);
    const blocks = blocksOf(stmt);
    if (stmt.kind === "if") {
      const [then, otherwise] = [new Set(nils), new Set(nils)];
      this.run(stmt.then, then);
      this.run(stmt.else, otherwise);
      nils.clear();
      for (const local of then) if (otherwise.has(local)) nils.add(local);
    } else if ((stmt.kind === "block" && !stmt.label) || stmt.kind === "sequence" || stmt.kind === "copy") {
      this.run(stmt.body, nils);
    } else if (blocks.length > 0) {
      // The code may repeat, run later, or be left halfway.
      for (const block of blocks) eachStmt(block, (inner) => this.forgetChanges(inner, nils, stmt));
      for (const block of blocks)
        this.run(block, stmt.kind === "defer" || stmt.kind === "spawn" ? new Set() : new Set(nils));
    }
  }

  private forgetChanges(stmt: tree.Stmt, nils: Nils, within: tree.Stmt): void {
    this.forget(stmt, nils);
    if (stmt.kind !== "assign" || stmt.target.kind !== "local") return;
    nils.delete(stmt.target);
    if (within.kind === "spawn") this.escaped.add(stmt.target);
  }
}

export function checkNil({ body }: tree.Routine, outline: Outline, report: Report): void {
  if (outline.points.some(({ stmt }) => stmt.kind === "nilCheck")) new NilCheck(report).run(body, new Set());
}
