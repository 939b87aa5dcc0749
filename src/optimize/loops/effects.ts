// What one loop's body can change. Branches that halt are left out, since the loop does not go on after them.

import { hasEffect } from "../../core-functions.js";
import { isPlace, isReal } from "../../ir/build.js";
import { assignedLocal, halts, jumpsOut } from "../../ir/facts.js";
import type { Assign, Block, Counted, Expr, If, Local, Loop, Place, Stmt } from "../../ir/ir.js";
import { eachBlock, eachDeclared, mapBlocks, rootOf, someOperand } from "../../ir/walk.js";
import { integerOf } from "../constants.js";
import type { Access, Aliases } from "./aliases.js";
import { accessesOf } from "./aliases.js";

export const isLoop = (stmt: Stmt): stmt is Loop | Counted => stmt.kind === "loop" || stmt.kind === "counted";

/** A test that halts the program when it holds. */
export const isCheck = (stmt: Stmt): stmt is If =>
  stmt.kind === "if" && stmt.else.length === 0 && isDeadEnd(stmt.then);
export const isDeadEnd = (block: Block): boolean => halts(block) && !jumpsOut(block);

/** Replaces statements at any depth, but for those in branches that halt. */
export function rewriteLive(block: Block, replace: (stmt: Stmt) => Block): Block {
  return block.flatMap((stmt) =>
    replace(mapBlocks(stmt, (inner) => (isDeadEnd(inner) ? inner : rewriteLive(inner, replace)))),
  );
}

export function mayTrap(expr: Expr): boolean {
  const divides = expr.kind === "binary" && (expr.op === "div" || expr.op === "rem") && !isReal(expr.type);
  return divides && (integerOf(expr.right) ?? 0n) === 0n;
}

export class Effects {
  /** It may change any memory, or see another task's changes. */
  isOpaque = false;
  hasLoop = false;
  readonly declared = new Set<Local>();
  readonly assigned = new Set<Local>();
  /** The assignments to memory. */
  readonly stores: { readonly stmt: Assign; readonly accesses: readonly Access[] }[] = [];

  constructor(
    loop: Loop | Counted,
    readonly aliases: Aliases,
  ) {
    if (loop.kind === "counted") this.declared.add(loop.index);
    this.block(loop.body);
  }

  private block(block: Block): void {
    for (const stmt of block) {
      eachDeclared(stmt, (local) => this.declared.add(local));
      if (stmt.kind === "assign") {
        const local = assignedLocal(stmt);
        if (local) this.assigned.add(local);
        if (!this.aliases.isPrivate(stmt.target))
          this.stores.push({ stmt, accesses: accessesOf(stmt.target) });
      } else if (stmt.kind === "core") this.isOpaque ||= !hasEffect(stmt.name, "harmless");
      else if (stmt.kind === "call" || stmt.kind === "intrinsic") this.isOpaque = true;
      else if (isLoop(stmt)) this.hasLoop = true;
      eachBlock(stmt, (inner) => isDeadEnd(inner) || this.block(inner));
    }
  }

  /** The stores that may change the place. */
  storesTo(place: Place): Assign[] {
    const loads = accessesOf(place);
    const overlaps = (store: Access): boolean => loads.some((load) => this.aliases.mayOverlap(store, load));
    return this.stores.filter(({ accesses }) => accesses.some(overlaps)).map(({ stmt }) => stmt);
  }

  /** Whether a local keeps the value that it is declared with. */
  isConstant(local: Local): boolean {
    return !this.assigned.has(local) && this.aliases.isPrivate(local);
  }

  /** Whether it is the same on every iteration, reads no memory and cannot trap, so that it can go before the loop. */
  isFixed(expr: Expr): boolean {
    return !this.varies(expr);
  }

  hasFixedAddress(place: Place): boolean {
    const root = rootOf(place);
    return root.kind === "local" ? !this.declared.has(root) : !someOperand(root, this.varies);
  }

  private readonly varies = (expr: Expr): boolean => {
    if (expr.kind === "address") return !this.hasFixedAddress(expr.of);
    if (!isPlace(expr)) return mayTrap(expr) || someOperand(expr, this.varies);
    const root = rootOf(expr);
    return root.kind !== "local" || this.declared.has(root) || !this.isConstant(root);
  };
}
