// Settles the fate of each owned value. One that surely moves on before anything can go wrong needs no clean-up,
// and one that moves only on some paths needs a flag.

import { sure } from "../../sure.js";
import type * as tree from "../tree/tree.js";
import { blocksOf, eachExpr, exprsOf, isTransparent } from "../tree/walk.js";

class Fates {
  /** How many ways out of a statement list have been passed. */
  private exits = 0;
  /** Stands for a stretch of code that runs as a whole or not at all. */
  private stretch = {};
  private readonly born = new Map<tree.Own, { exits: number; stretch: object }>();

  run(block: tree.Block): void {
    for (const stmt of block) this.step(stmt);
  }

  private readonly noteMove = (expr: tree.Expr): void => {
    if (expr.kind === "moved") this.release(expr.from);
  };

  private release(own: tree.Own): void {
    const birth = this.born.get(own);
    if (own.fate === "moved") return;
    const isSure = own.fate === "kept" && birth?.exits === this.exits && birth.stretch === this.stretch;
    own.fate = isSure ? "moved" : "either";
  }

  private step(stmt: tree.Stmt): void {
    if (stmt.kind === "own") {
      stmt.fate = stmt.isLate ? "either" : "kept";
      this.born.set(stmt, { exits: this.exits, stretch: this.stretch });
      return this.apart([stmt.cleanup]);
    }
    if (stmt.kind === "release") return this.release(stmt.of);
    if (stmt.kind === "given") return this.run(stmt.usage[stmt.fact] ? stmt.then : stmt.else);
    if (this.born.size > 0) for (const expr of exprsOf(stmt)) eachExpr(expr, this.noteMove);
    if (isExit(stmt)) this.exits++;
    if (isTransparent(stmt) || (stmt.kind === "block" && !stmt.label)) this.run(sure(blocksOf(stmt)[0]));
    else this.apart(blocksOf(stmt));
  }

  private apart(blocks: readonly tree.Block[]): void {
    const { stretch } = this;
    for (const block of blocks) {
      this.stretch = {};
      this.run(block);
    }
    this.stretch = stretch;
  }
}

function isExit(stmt: tree.Stmt): boolean {
  switch (stmt.kind) {
    case "call":
      return stmt.callee.throws;
    case "forEach":
      return stmt.sources.some(({ iterator }) => iterator.throws);
    case "break":
    case "return":
    case "throw":
    case "yield":
      return true;
    default:
      return false;
  }
}

export function settleCleanups({ body }: tree.Routine): void {
  new Fates().run(body);
}
