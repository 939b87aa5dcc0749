// How big and how deep a source file may be. The limits keep the parser's memory, and the stack of
// every later stage, bounded. docs/syntax.md states them.

import { CompileError, type Diagnostic, type Location } from "../diagnostics/diagnostic.js";
import type { Expr, Stmt } from "./ast.js";
import { failure } from "./failure.js";
import { forEachChild } from "./walk.js";

export const limits = {
  characters: 10_000_000,
  tokens: 1_000_000,
  digits: 10_000,
  /** Open `(`, `[` and `{` together. */
  brackets: 1_000,
  /** Levels of the syntax tree. An operator of a chain adds one, and an `else if` two. */
  depth: 25_000,
};

const wording: Record<keyof typeof limits, string> = {
  characters: "the file has more than # characters: split it into modules",
  tokens: "the file has more than # tokens: split it into modules, or read big tables from a file",
  digits: "this number has more than # digits",
  brackets: "brackets are nested more than # deep: move the inner parts into variables or procedures",
  depth: "this code is nested more than # deep: split it into several statements",
};

export function pastLimit(at: Location, limit: keyof typeof limits): Diagnostic {
  return failure(at, wording[limit].replace("#", limits[limit].toLocaleString("en-US")), "limit");
}

/** Goes level by level, since this is what makes recursion safe for everything after it. */
export function checkDepth(roots: readonly (Expr | Stmt)[]): void {
  let level = roots;
  for (let depth = 1; level[0]; depth++) {
    if (depth > limits.depth) throw new CompileError(pastLimit(level[0].at, "depth"));
    const below: (Expr | Stmt)[] = [];
    for (const node of level) forEachChild(node, (child) => below.push(child));
    level = below;
  }
}
