// Recognizes an iterator of the shape `prologue; loop { …; yield; … }; epilogue`, where the loop is always
// reached, and yields exactly once on each of its iterations. Such iterators can share one loop when zippered.

import { countStmts, hasYield, isYield, jumpsOut } from "../../ir/facts.js";
import type { Block, Counted, Expr, Loop, Stmt } from "../../ir/ir.js";
import { scope } from "../../ir/statements.js";
import { someStmt } from "../../ir/walk.js";

/** A statement, and the code around it. */
interface Surroundings {
  readonly found: Stmt;
  readonly after: Block;
  fill(replacement: Block): Block;
}

export interface Shape {
  /** A plain `loop` here has no end. */
  readonly loop: Counted | Loop;
  readonly value: Expr | undefined;
  /** Whether the user's own code calls something after the yield. */
  readonly actsLate: boolean;
  /** The prologue and epilogue around `loop`. */
  around(loop: Block): Block;
  /** One iteration, with `body` in place of the yield. */
  iteration(body: Block): Block;
}

/** Library code has no sites, and no effects whose order the user could see. */
export const isUserCall = (stmt: Stmt): boolean => stmt.kind === "call" && Boolean(stmt.site);

/** Goes down through scopes to the statement that holds the yield, if no jump can skip it. */
function descend(block: Block): Surroundings | undefined {
  const position = block.findIndex((stmt) => hasYield([stmt]));
  const found = block[position];
  const before = block.slice(0, position);
  const after = block.slice(position + 1);
  if (found === undefined || jumpsOut(before)) return undefined;
  if (found.kind !== "block") return { found, after, fill: (code) => [...before, scope(code), ...after] };
  const inner = descend(found.body);
  if (inner === undefined) return undefined;
  return {
    found: inner.found,
    after: [...inner.after, ...after],
    fill: (code) => [...before, scope(inner.fill(code), found.label), ...after],
  };
}

/** `code` comes from `instantiate`, and is used up by the shape. */
export function shapeOf(code: Block): Shape | undefined {
  const outer = countStmts(code, isYield) === 1 ? descend(code) : undefined;
  if (outer === undefined) return undefined;
  const loop = outer.found;
  if ((loop.kind !== "counted" && loop.kind !== "loop") || jumpsOut(loop.body)) return undefined;
  const inner = descend(loop.body);
  if (inner?.found.kind !== "yield") return undefined;
  const actsLate = someStmt([...inner.after, ...outer.after], isUserCall, (stmt) => stmt.kind !== "defer");
  return { loop, value: inner.found.value, actsLate, around: outer.fill, iteration: inner.fill };
}

/** A loop over rows, each of which is a simple loop. */
export interface Nest {
  readonly rows: Counted;
  readonly row: Shape;
  around(loop: Block): Block;
}

/**
 * Recognizes the library's followers of more than one dimension, by their inner `foreach`. Those that follow the
 * same work have the same numbers of rows and of columns, so their nests can be fused level by level.
 */
export function nestOf(code: Block): Nest | undefined {
  const outer = descend(code);
  const rows = outer?.found;
  if (rows?.kind !== "counted" || jumpsOut(rows.body) || countStmts(code, isYield) !== 1) return undefined;
  const row = shapeOf(rows.body);
  const isFollower = row?.loop.kind === "counted" && row.loop.independent && !row.loop.site;
  return outer && isFollower ? { rows, row, around: outer.fill } : undefined;
}
