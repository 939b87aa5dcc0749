// Gives a seeded schedule the chance to switch tasks wherever one task could affect another.

import { hasEffect } from "../core-functions.js";
import { functionsOf } from "../ir/calls.js";
import type { Program, Stmt } from "../ir/ir.js";
import { core } from "../ir/statements.js";
import { rewrite } from "../ir/walk.js";

function touchesSharedState(stmt: Stmt): boolean {
  if (stmt.kind === "core") return hasEffect(stmt.name, "shared");
  return stmt.kind === "intrinsic" && stmt.op.startsWith("atomic");
}

/** Rewrites the program's functions in place. */
export function addSwitchPoints(program: Program): void {
  for (const func of functionsOf(program)) {
    func.body = rewrite(func.body, (stmt) =>
      touchesSharedState(stmt) ? [core("chpl_interleave", []), stmt] : undefined,
    );
  }
}
