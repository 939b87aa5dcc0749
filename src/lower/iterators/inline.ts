// Copies an iterator into its loop, with the loop's body in place of each `yield`.
// Defers are not lowered yet, so a jump out of the body runs the iterator's by the ordinary rule.

import { Cloner, cloneBlock } from "../../ir/clone.js";
import { assignedLocal, freeLocals, hasYield, isYield, sameTask } from "../../ir/facts.js";
import type { Block, Counted, Expr, Func, IteratorCall, Label, Local, Site, Stmt } from "../../ir/ir.js";
import { breakTo, declare, scope } from "../../ir/statements.js";
import { declaredBy, mapBlocks, nth, rewrite, someStmt } from "../../ir/walk.js";

export interface LoopBody {
  readonly index: Local | undefined;
  readonly perTask: Block;
  readonly body: Block;
  readonly independent: boolean;
  readonly site: Site | undefined;
}

/** A fresh copy of the iterator's code, with its arguments bound, that falls off its end where it returned. */
export function instantiate({ iterator, args }: IteratorCall): Block {
  const end: Label = { name: iterator.name };
  const cloner = new Cloner((stmt) => (stmt.kind === "return" ? [breakTo(end)] : undefined));
  const bindings = iterator.params.map((param, index) => declare(cloner.bind(param), nth(args, index)));
  return [scope([...bindings, ...cloner.block(iterator.body)], end)];
}

export const bindIndex = (index: Local | undefined, value: Expr | undefined): Block =>
  index && value ? [declare(index, value)] : [];

export const yieldsInTask = ({ body }: Func): boolean =>
  someStmt(body, (stmt) => stmt.kind === "spawn" && hasYield(stmt.body));

/** Whether the iterator's own part of the loop carries nothing from one iteration to the next. */
export function carriesNothing(loop: Counted): boolean {
  const outer = freeLocals(loop.body);
  return !someStmt(loop.body, (stmt) => {
    const written = assignedLocal(stmt);
    return written !== undefined && outer.has(written);
  });
}

const sameLoop = (stmt: Stmt): boolean => stmt.kind !== "loop" && stmt.kind !== "counted" && sameTask(stmt);

/** Only the loop that uses an iterator can promise that its body's iterations are independent. */
function markLoops(code: Block, { independent, site }: LoopBody): Block {
  return rewrite(code, (stmt) => {
    if (stmt.kind !== "counted" || !hasYield(stmt.body)) return undefined;
    const direct = independent && someStmt(stmt.body, isYield, sameLoop) && carriesNothing(stmt);
    return [{ ...stmt, independent: direct, site: stmt.site ?? site }];
  });
}

/** `code` comes from `instantiate`. */
export function inlineLoop(code: Block, loop: LoopBody): Block {
  const task = (block: Block): Block => {
    const starter = new Cloner();
    const start = someStmt(block, isYield, sameTask) ? starter.block(loop.perTask) : [];
    const taskLocals = loop.perTask
      .flatMap((stmt) => declaredBy(stmt) ?? [])
      .map((name) => [name, starter.expr(name)] as const);
    const walk = (list: Block): Block =>
      list.map((stmt) => {
        if (stmt.kind !== "yield") return mapBlocks(stmt, stmt.kind === "spawn" ? task : walk);
        return scope(cloneBlock([...bindIndex(loop.index, stmt.value), ...loop.body], taskLocals));
      });
    return [...start, ...walk(block)];
  };
  return [scope(task(markLoops(code, loop)))];
}
