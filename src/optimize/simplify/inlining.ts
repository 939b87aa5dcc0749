// Which calls are worth inlining. The deeper in loops a call lies, the larger its callee may be.

import { halts, weightOf } from "../../ir/facts.js";
import type { Block, Func, Simplified, Stmt } from "../../ir/ir.js";
import { mapBlocks, someStmt } from "../../ir/walk.js";
import type { CallProfile } from "../call-profile.js";
import { HOTTEST, addsDepth } from "../call-profile.js";
import { marksRarePath } from "./side-exits.js";

/** The greatest weights of a callee. */
interface Limits {
  /** One that only computes. */
  readonly leaf: number;
  readonly other: number;
  /** One that is called nowhere else, so that the program does not grow. Only its usual paths count. */
  readonly calledOnce: number;
}

/** By the loop depth of the call. */
const LIMITS: Record<"default" | "fast", readonly [Limits, Limits, Limits]> = {
  default: [
    { leaf: 12, other: 12, calledOnce: 0 },
    { leaf: 60, other: 12, calledOnce: 0 },
    { leaf: 250, other: 60, calledOnce: 600 },
  ],
  fast: [
    { leaf: 40, other: 40, calledOnce: 0 },
    { leaf: 500, other: 40, calledOnce: 0 },
    { leaf: 500, other: 150, calledOnce: 600 },
  ],
};
const HEAVIEST_DECLARED_INLINE = 2000;

/** Without what leads to a halt or runs in another task. */
const usualPaths = (block: Block): Block =>
  halts(block) ? [] : block.flatMap((stmt) => (stmt.kind === "spawn" ? [] : mapBlocks(stmt, usualPaths)));

/** A call costs nothing beside such a nest, which is better off with the registers to itself. */
const isNest = (stmt: Stmt): boolean => addsDepth(stmt) && "body" in stmt && someStmt(stmt.body, addsDepth);

export class Inlining {
  private readonly limits;

  constructor(
    private readonly profile: CallProfile,
    fast: boolean,
  ) {
    this.limits = fast ? LIMITS.fast : LIMITS.default;
  }

  isWorthwhile(callee: Func, { weight, isLeaf, recursive, returns }: Simplified, depth: number): boolean {
    if (recursive || !returns || marksRarePath(callee)) return false;
    const { leaf, other, calledOnce } = this.limits[Math.min(depth, HOTTEST) as 0 | 1 | 2];
    const limit = callee.inline ? HEAVIEST_DECLARED_INLINE : isLeaf ? leaf : other;
    if (weight <= limit + callee.params.length) return true;
    if (weight > 4 * calledOnce || callee.prebuilt || !this.profile.hasOneCall(callee)) return false;
    const usual = usualPaths(callee.body);
    return weightOf(usual) <= calledOnce && !someStmt(usual, isNest);
  }
}
