// How values are used. This infers the `ref` intent of formals, and chooses among return-intent overloads.

import type * as tree from "../tree/tree.js";
import { eachStmt } from "../tree/walk.js";

export function noteUses(code: tree.Block): void {
  eachStmt(code, (stmt) => {
    if (stmt.kind === "use") for (const usage of stmt.of) usage[stmt.fact] = true;
  });
}
