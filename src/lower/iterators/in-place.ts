// Gives a data-parallel loop a second copy of its task's body, which runs in place when there is only one task:
//
//   if tasks == 1 { body } else { defer join; counted tasks { spawn { body } } }
//
// A short loop then needs no payload, join or lock, and is optimized together with the code around it.

import { binary, constant, func } from "../../ir/build.js";
import { Cloner, cloneBlock } from "../../ir/clone.js";
import { countStmts } from "../../ir/facts.js";
import type { Block, Func, Stmt } from "../../ir/ir.js";
import { declare, scope, when } from "../../ir/statements.js";
import { rewrite, someStmt } from "../../ir/walk.js";
import { sharesOutWork } from "../spawns.js";

const callsCore = (stmt: Stmt, ...names: string[]): boolean =>
  stmt.kind === "core" && names.includes(stmt.name);
const isLocking = (stmt: Stmt): boolean => callsCore(stmt, "chpl_spinLock", "chpl_spinUnlock");
const isJoin = (stmt: Stmt): boolean =>
  stmt.kind === "defer" && someStmt(stmt.body, (inner) => callsCore(inner, "chpl_groupJoin"));

/** A copy of an `inline` procedure, and of those that it calls, that takes no spin lock. */
function withoutLocks(callee: Func): Func {
  const routine = callee.prebuilt ? callee.prebuilt.inlinable?.() : callee;
  if (!routine || !callee.inline) return callee;
  const body = rewrite(routine.body, (stmt) => {
    if (isLocking(stmt)) return [];
    return stmt.kind === "call" && stmt.callee.name === "combine"
      ? [{ ...stmt, callee: withoutLocks(stmt.callee) }]
      : undefined;
  });
  const cloner = new Cloner();
  const params = routine.params.map((param) => cloner.bind(param));
  return func(callee.name, { params, result: callee.result, body: cloner.block(body), inline: true });
}

/** Only the tasks of one loop take the lock of its reduction, so a lone task needs none. */
function asLoneTask(stmt: Stmt): Block | undefined {
  if (stmt.kind === "spawn") return [scope(stmt.body)];
  if (stmt.kind !== "call" || stmt.callee.name !== "chpl_reduceCombine") return undefined;
  return [{ ...stmt, callee: withoutLocks(stmt.callee) }];
}

/** `code` is an inlined `forall`. It stays as it is unless all its tasks come from one `coforall` of the library. */
export function withInPlaceCopy(code: Block): Block {
  if (countStmts(code, ({ kind }) => kind === "spawn") !== 1 || !someStmt(code, sharesOutWork)) return code;
  const joins: Stmt[] = [];
  const unjoined = rewrite(code, (stmt) => (isJoin(stmt) && joins.push(stmt) ? [] : undefined));
  if (joins.length !== 1) return code;
  return rewrite(unjoined, (stmt) => {
    if (!sharesOutWork(stmt)) return undefined;
    const alone = cloneBlock([declare(stmt.index, stmt.start), ...rewrite(stmt.body, asLoneTask)]);
    return [when(binary("eq", stmt.iterations, constant("u64", 1)), alone, [...joins, stmt])];
  });
}
