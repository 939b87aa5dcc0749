// How one function uses each of its locals. Every local must have a single declaration.

import type { Block, Expr, Local, Place, Routine } from "./ir.js";
import { eachBlock, eachDeclared, eachExpr, eachOperand, rootOf } from "./walk.js";

export interface Use {
  /** Mentions, other than as the target of an assignment. */
  reads: number;
  /** Assignments to all or part of it. */
  writes: number;
  /** It can change out of sight: its address is taken, or it may be written while another task can see it. */
  exposed: boolean;
  /** A spawn met so far names it. */
  captured: boolean;
  /** How many spawns, and how many loops, surround its declaration. */
  readonly spawns: number;
  readonly loops: number;
  writtenInLoop: boolean;
}

export class Usage {
  private readonly uses = new Map<Local, Use>();
  private spawns = 0;
  private loops = 0;

  constructor({ params, body }: Routine) {
    params.forEach(this.of);
    this.block(body);
  }

  /** A local made since the count starts as unused. */
  readonly of = (local: Local): Use => {
    let use = this.uses.get(local);
    if (use === undefined) {
      const { spawns, loops } = this;
      use = { reads: 0, writes: 0, exposed: false, captured: false, spawns, loops, writtenInLoop: false };
      this.uses.set(local, use);
    }
    return use;
  };

  has(local: Local): boolean {
    return this.uses.has(local);
  }

  isConstant(local: Local): boolean {
    const { writes, exposed } = this.of(local);
    return writes === 0 && !exposed;
  }

  private readonly read = (expr: Expr): void => {
    if (expr.kind === "local") {
      const use = this.of(expr);
      use.reads++;
      if (use.spawns < this.spawns) use.captured = true;
      if (use.captured && use.writtenInLoop) use.exposed = true;
      return;
    }
    const root = expr.kind === "address" ? rootOf(expr.of) : undefined;
    if (root?.kind === "local") this.of(root).exposed = true;
    eachOperand(expr, this.read);
  };

  private write(target: Place): void {
    const root = rootOf(target);
    if (root.kind !== "local") return this.read(root);
    const use = this.of(root);
    use.writes++;
    if (use.captured || use.spawns < this.spawns) use.exposed = true;
    if (use.loops < this.loops) use.writtenInLoop = true;
  }

  private readonly block = (block: Block): void => {
    for (const stmt of block) {
      if (stmt.kind === "assign") {
        this.read(stmt.value);
        this.write(stmt.target);
        continue;
      }
      eachExpr(stmt, this.read);
      const { spawns, loops } = this;
      if (stmt.kind === "spawn") this.spawns++;
      if (stmt.kind === "loop" || stmt.kind === "counted") this.loops++;
      eachDeclared(stmt, this.of);
      eachBlock(stmt, this.block);
      this.spawns = spawns;
      this.loops = loops;
    }
  };
}
