// Wraps each run of statements that has locals of its own in a scope. The emitter shares Wasm locals between
// disjoint scopes, and an engine's compile time grows with their number.

import { functionsOf } from "../ir/calls.js";
import { countStmts } from "../ir/facts.js";
import type { Block, Expr, Local, Program, Stmt } from "../ir/ir.js";
import { scope } from "../ir/statements.js";
import { declaredBy, eachExpr, eachOperand, mapBlocks, rootOf } from "../ir/walk.js";

/** A function with fewer locals than this is left as it is. */
const FEW_LOCALS = 24;
const DEEPEST_NESTING = 3;

/** A statement, and how long what it declares must last. Times count statements in the order of the text. */
interface Entry {
  stmt: Stmt;
  readonly time: number;
  needed: number;
}

/** Cuts the entries wherever nothing earlier is needed any more. The first of a group stays for all of it. */
function group(entries: readonly Entry[], depth: number): Stmt[] {
  const out: Stmt[] = [];
  const end = entries.at(-1)?.time ?? 0;
  let run: Entry[] = [];
  let needed = 0;
  const close = (): void => {
    const declares = run.some(({ stmt }) => declaredBy(stmt));
    const body =
      depth < DEEPEST_NESTING && run.length > 4 ? group(run, depth + 1) : run.map(({ stmt }) => stmt);
    if (declares) out.push(scope(body));
    else for (const stmt of body) out.push(stmt);
    run = [];
  };
  for (const entry of entries) {
    if (run.length > 0 && entry.time > needed) close();
    run.push(entry);
    needed = Math.max(needed, entry.needed);
    if (needed >= end) {
      for (const { stmt } of run.splice(0)) out.push(stmt);
      needed = 0;
    }
  }
  close();
  return out;
}

function narrow(body: Block): Block {
  const declarations = new Map<Local, Entry>();
  let time = 0;
  const mention = (expr: Expr): void => {
    const place = expr.kind === "address" ? rootOf(expr.of) : expr;
    if (place.kind !== "local") return eachOperand(place, mention);
    const entry = declarations.get(place);
    // There is no telling how long an address is kept.
    if (entry) entry.needed = Math.max(entry.needed, expr.kind === "address" ? Infinity : time);
  };
  const walk = (block: Block): Block => {
    const entries = block.map((stmt) => {
      const entry: Entry = { stmt, time: ++time, needed: 0 };
      eachExpr(stmt, mention);
      entry.stmt = mapBlocks(stmt, walk);
      const local = declaredBy(stmt);
      if (local) declarations.set(local, entry);
      return entry;
    });
    return entries.length > 4 ? group(entries, 0) : entries.map(({ stmt }) => stmt);
  };
  return walk(body);
}

export function narrowScopes(program: Program): Program {
  for (const func of functionsOf(program)) {
    if (countStmts(func.body, (stmt) => declaredBy(stmt) !== undefined) >= FEW_LOCALS)
      func.body = narrow(func.body);
  }
  return program;
}
