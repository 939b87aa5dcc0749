// Cleans up after the forward walk. Going backward, it drops what nothing reads and jumps that lead nowhere
// else, and marks each local whose initial value can move to its only reader. A last walk moves them.

import { hasEffect } from "../../core-functions.js";
import { mentions } from "../../ir/facts.js";
import type { Block, Declare, Expr, If, Label, Stmt } from "../../ir/ir.js";
import { assign, declare, scope, when } from "../../ir/statements.js";
import { eachExpr, eachOperand, mapBlocks, mapExprs, mapOperands, rootOf } from "../../ir/walk.js";
import { choose, unary } from "../algebra.js";
import type { Position, Tracked } from "./tracked.js";
import { tracked } from "./tracked.js";

/** These keep the trees shallow enough for recursive walks. */
const DEEPEST_FUSED = 12;
const MOST_NESTED_ELSES = 8;

const NOWHERE: readonly Label[] = [];

class Sweep {
  private at: Position = { epoch: 0, repeats: 0, nesting: 0 };
  private loops = 0;
  private spawns = 0;
  private readonly targets = new Set<Label>();

  private readonly read = (expr: Expr): void => {
    if (expr.kind !== "local") return eachOperand(expr, this.read);
    const local = tracked(expr);
    local.reads++;
    if (local.spawns < this.spawns) local.spawns = this.spawns;
    if (local.oldestEpoch > this.at.epoch) local.oldestEpoch = this.at.epoch;
    local.readAt = this.at;
  };

  private pass(repeats = 0): void {
    this.at = { epoch: this.at.epoch + 1, repeats: this.at.repeats + repeats, nesting: 0 };
  }

  private keep(stmt: Stmt, out: Stmt[]): void {
    this.pass();
    eachExpr(stmt, this.read);
    out.push(stmt);
  }

  /** Falling off the end of `block` is the same as breaking to one of `ends`. */
  block(block: Block, ends: readonly Label[]): Stmt[] {
    const out: Stmt[] = [];
    let elses = 0;
    for (let position = block.length - 1; position >= 0; position--) {
      const stmt = block[position] as Stmt;
      const last = stmt.kind === "if" && stmt.else.length === 0 ? stmt.then.at(-1) : undefined;
      if (
        stmt.kind === "if" &&
        last?.kind === "break" &&
        ends.includes(last.label) &&
        elses++ < MOST_NESTED_ELSES
      ) {
        this.branch(stmt, this.block(stmt.then, ends), out.splice(0).reverse(), out);
      } else {
        this.stmt(stmt, out.length === 0 ? ends : NOWHERE, out);
      }
    }
    return out.reverse();
  }

  /** `out` is in reverse. */
  private stmt(stmt: Stmt, ends: readonly Label[], out: Stmt[]): void {
    switch (stmt.kind) {
      case "declare":
        return this.declare(stmt, out);
      case "assign": {
        const root = rootOf(stmt.target);
        if (root.kind !== "local") break;
        const local = tracked(root);
        const readEarlier = local.isRead && local.loops < this.loops;
        if (local.role === "variable" && local.reads === 0 && !readEarlier) return;
        local.writes++;
        this.pass();
        this.read(stmt.value);
        return void out.push(stmt);
      }
      case "core":
        if (hasEffect(stmt.name, "pure") && stmt.result && isUnused(stmt.result)) return;
        break;
      case "break":
        if (ends.includes(stmt.label)) return;
        this.targets.add(stmt.label);
        break;
      case "block": {
        const { label } = stmt;
        const body = this.block(stmt.body, label ? [...ends, label] : ends);
        if (label && this.targets.has(label)) out.push(scope(body, label));
        else for (const inner of body.reverse()) out.push(inner);
        return;
      }
      case "if": {
        const otherwise = this.block(stmt.else, ends);
        return this.branch(stmt, this.block(stmt.then, ends), otherwise, out);
      }
      case "switch":
        return this.keep(
          mapBlocks(stmt, (arm) => this.block(arm, ends)),
          out,
        );
      case "loop":
      case "counted":
      case "spawn": {
        const counter = stmt.kind === "spawn" ? "spawns" : "loops";
        this[counter]++;
        this.pass(1);
        const body = this.block(stmt.body, NOWHERE);
        this.pass(-1);
        this[counter]--;
        if (stmt.kind !== "counted" || body.length > 0) this.keep({ ...stmt, body }, out);
        return;
      }
    }
    this.keep(stmt, out);
  }

  private branch({ condition }: If, then: Block, otherwise: Block, out: Stmt[]): void {
    if (then.length > 0) this.keep(when(condition, then, otherwise), out);
    else if (otherwise.length > 0) this.keep(when(unary("not", condition), otherwise), out);
  }

  /** Whether the copy is needless, since the variable is not assigned while it is in use. */
  private canStandFor(variable: Tracked, copy: Tracked): boolean {
    const isFinal = variable.writes === 0 && variable.loops === this.loops;
    if (variable.role !== "variable" || !(isFinal || copy.oldestEpoch === this.at.epoch)) return false;
    return copy.role !== "memory" && copy.writes === 0 && copy.spawns <= this.spawns;
  }

  private declare(stmt: Declare, out: Stmt[]): void {
    const local = tracked(stmt.local);
    const { init } = stmt;
    if (isUnused(local)) return;
    if (init === undefined) return void out.push(stmt);
    if (init.kind === "local" && this.canStandFor(tracked(init), local)) {
      local.fused = init;
      local.definition = undefined;
      // Two reads keep the variable itself from moving.
      tracked(init).reads += local.reads;
      tracked(init).oldestEpoch = Math.min(tracked(init).oldestEpoch, local.oldestEpoch);
      this.read(init);
      return;
    }
    const { at } = this;
    const { readAt, reads, writes, role, definition } = local;
    // It may name locals that are about to go.
    local.definition = undefined;
    const single =
      readAt && reads === 1 && writes === 0 && role !== "memory" && readAt.nesting < DEEPEST_FUSED;
    if (single && (readAt.epoch === at.epoch || (definition && readAt.repeats === at.repeats))) {
      local.fused = init;
      this.at = { epoch: readAt.epoch, repeats: readAt.repeats, nesting: readAt.nesting + 1 };
    } else {
      out.push(stmt);
    }
    this.read(init);
    this.at = at;
  }
}

function isUnused(local: Declare["local"]): boolean {
  const { reads, writes } = tracked(local);
  return reads === 0 && writes === 0;
}

function fuse(expr: Expr): Expr {
  if (expr.kind !== "local") return mapOperands(expr, fuse);
  const { fused } = tracked(expr);
  return fused ? fuse(fused) : expr;
}

/** `if c { x = a } else { x = b }` as one assignment, after which `x` often proves to be constant. */
function asChoice(stmt: Stmt): Stmt {
  if (stmt.kind !== "if" || stmt.then.length !== 1 || stmt.else.length > 1) return stmt;
  const {
    condition,
    then: [a],
    else: [b],
  } = stmt;
  if (a?.kind !== "assign" || typeof a.target.type !== "string") return stmt;
  if (b?.kind === "assign" && a.target === b.target)
    return assign(a.target, choose(condition, a.value, b.value));
  // `if y > x { x = y }` too, in the form that a reduction has.
  const isExtreme =
    a.target.kind === "local" && tracked(a.target).role === "variable" && mentions(condition, a.target);
  return b === undefined && isExtreme && a.value.kind === "local"
    ? assign(a.target, choose(condition, a.value, a.target))
    : stmt;
}

function finish(block: Block): Block {
  const out: Stmt[] = [];
  for (const original of block) {
    const stmt = asChoice(mapBlocks(mapExprs(original, fuse), finish));
    const last = out.at(-1);
    const joins =
      stmt.kind === "assign" && last?.kind === "declare" && !last.init && stmt.target === last.local;
    if (joins && tracked(last.local).role === "variable" && !mentions(stmt.value, last.local)) {
      out[out.length - 1] = declare(last.local, stmt.value);
    } else {
      out.push(stmt);
    }
  }
  return out;
}

/** `body` is a whole function's, straight from the forward walk. */
export const sweep = (body: Block): Block => finish(new Sweep().block(body, NOWHERE));
