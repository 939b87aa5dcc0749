// Runs each `defer` on every way out of its statement list. Errors are plain jumps by now.
//
// A jump takes a copy of the clean-up while its list's allowance lasts. After that, it notes where it was going
// and joins the clean-up at the end of the list, so the code grows only in proportion to the input:
//
//   var exit = 0; A; block first { B; block second { C; exit = 1; break second; … } D2 } D1; if exit == 1 …
//
// A list with very many defers would nest too deeply that way. It gets one block, and counts the defers passed.

import { binary, constant, local } from "../ir/build.js";
import { functionsOf } from "../ir/calls.js";
import { cloneBlock } from "../ir/clone.js";
import { holds } from "../ir/contents.js";
import { countStmts, fallsThrough } from "../ir/facts.js";
import type { Block, Call, Expr, Label, Local, Program, Stmt } from "../ir/ir.js";
import { assign, breakTo, declare, hold, returns, scope, when } from "../ir/statements.js";
import { append, declaredBy, mapBlocks, someStmt } from "../ir/walk.js";

/** How many statements of clean-up the jumps out of one list may copy in all. */
const COPY_ALLOWANCE = 24;
const MOST_NESTED = 32;

interface Pending {
  readonly cleanUp: Block;
  /** The statements between this defer and the next. */
  readonly guarded: Stmt[];
  /** Set once some jump shares the clean-up. */
  label?: Label;
}

interface List {
  readonly label: Label | undefined;
  readonly pending: Pending[];
  pendingSize: number;
  allowance: number;
  /** Where the sharing jumps go on to; `undefined` stands for the caller. */
  readonly targets: (Label | undefined)[];
  exit?: Local;
  /** For a list with very many defers. */
  readonly flat?: { readonly label: Label; readonly passed: Local };
}

const isDefer = (stmt: Stmt): boolean => stmt.kind === "defer";

function cleanUpNested(pending: readonly Pending[], ends: boolean, out: Stmt[]): void {
  // Only a shared clean-up needs a block of its own, so most lists stay flat.
  const opened = pending.map((entry) => {
    const outer = out;
    if (entry.label) outer.push(scope((out = []), entry.label));
    append(out, entry.guarded);
    return { entry, outer };
  });
  let reached = ends;
  for (const { entry, outer } of opened.reverse()) {
    out = outer;
    if ((reached ||= entry.label !== undefined)) append(out, entry.cleanUp);
  }
}

/** The list's locals are declared outside the block, since the clean-up names them. */
function cleanUpByCount(
  pending: readonly Pending[],
  { label, passed }: NonNullable<List["flat"]>,
  out: Stmt[],
): void {
  out.push(declare(passed, constant("u32", pending.length)));
  const body = pending
    .flatMap(({ guarded }) => guarded)
    .flatMap((stmt): Block => {
      const name = declaredBy(stmt);
      if (name === undefined) return [stmt];
      out.push(declare(name));
      if (stmt.kind === "declare") return stmt.init ? [assign(name, stmt.init)] : [];
      const result = local(name.name, name.type);
      return [{ ...(stmt as Call), result }, assign(name, result)];
    });
  out.push(scope(body, label));
  for (const [position, { cleanUp }] of [...pending.entries()].reverse()) {
    out.push(when(binary("gt", passed, constant("u32", position)), cleanUp));
  }
}

class DeferLowering {
  /** Holds the function's result while shared clean-up runs. */
  result: Local | undefined;
  private readonly lists: List[] = [];

  block(block: Block, label?: Label): Block {
    const isLong = block.length > MOST_NESTED && block.filter(isDefer).length > MOST_NESTED;
    const flat = isLong ? { label: { name: "cleanUp" }, passed: local("passed", "u32") } : undefined;
    const list: List = { label, pending: [], pendingSize: 0, allowance: COPY_ALLOWANCE, targets: [], flat };
    const head: Stmt[] = [];
    let out = head;
    this.lists.push(list);
    for (const stmt of block) {
      if (stmt.kind === "defer") {
        const cleanUp = this.block(stmt.body);
        list.pending.push({ cleanUp, guarded: (out = []) });
        list.pendingSize += countStmts(cleanUp);
      } else if (stmt.kind === "break" || stmt.kind === "return") {
        // This copy stands in for the one at the end of the list.
        if (list.exit === undefined) list.allowance = Infinity;
        if (stmt.kind === "break") this.jump(stmt.label, undefined, out);
        else this.jump(undefined, stmt.value, out);
        break;
      } else if (stmt.kind === "block") out.push(scope(this.block(stmt.body, stmt.label), stmt.label));
      else out.push(mapBlocks(stmt, (inner) => this.block(inner)));
    }
    if (list.pending.length > 0) this.finish(list, head);
    this.lists.pop();
    return head;
  }

  private finish(list: List, out: Stmt[]): void {
    if (list.exit) out.push(declare(list.exit, constant("u32", 0)));
    const pending = list.pending.splice(0);
    const ends = fallsThrough(pending.at(-1)?.guarded ?? []);
    if (list.flat && list.exit) cleanUpByCount(pending, list.flat, out);
    else cleanUpNested(pending, ends, out);
    list.targets.forEach((target, index) => {
      const onward: Stmt[] = [];
      this.jump(target, target ? undefined : this.result, onward);
      if (!list.exit || (!ends && index === list.targets.length - 1)) append(out, onward);
      else out.push(when(binary("eq", list.exit, constant("u32", index + 1)), onward));
    });
  }

  private jump(target: Label | undefined, value: Expr | undefined, out: Stmt[]): void {
    let settled = value === undefined || value === this.result || value.kind === "const";
    for (const list of this.lists.toReversed()) {
      const latest = list.pending.at(-1);
      if (latest && list.pendingSize > list.allowance) {
        if (value && value !== this.result)
          out.push(assign((this.result ??= local("result", value.type)), value));
        if (!list.targets.includes(target)) list.targets.push(target);
        const code = constant("u32", list.targets.indexOf(target) + 1);
        out.push(assign((list.exit ??= local("exit", "u32")), code));
        if (list.flat) out.push(assign(list.flat.passed, constant("u32", list.pending.length)));
        return void out.push(breakTo(list.flat?.label ?? (latest.label ??= { name: "cleanUp" })));
      }
      if (latest && value && !settled) {
        value = hold(out, "result", value);
        settled = true;
      }
      list.allowance -= list.pendingSize;
      for (const { cleanUp } of list.pending.toReversed()) append(out, cloneBlock(cleanUp));
      if (target && list.label === target) break;
    }
    out.push(target ? breakTo(target) : returns(value));
  }
}

export const hasDefer = (block: Block): boolean => someStmt(block, isDefer);

/** `body` is a whole function's. */
export function runDefers(body: Block): Block {
  if (!hasDefer(body)) return body;
  const lowering = new DeferLowering();
  const lowered = lowering.block(body);
  return lowering.result ? [declare(lowering.result), ...lowered] : lowered;
}

export function lowerDefers(program: Program): Program {
  for (const func of functionsOf(program)) if (holds(func, "defer")) func.body = runDefers(func.body);
  return program;
}
