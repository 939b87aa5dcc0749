// Rebuilds an innermost counted loop. If it has checks that can be made up front, it gets two versions:
//
//   block done {
//     if iterations == 0 break done
//     block checked { loads and checks for all iterations, or break checked; wide loop; plain loop; break done }
//     the original loop, which halts on the right iteration if one must
//   }

import { hasEffect } from "../../core-functions.js";
import { constant, scalarOf } from "../../ir/build.js";
import { cloneBlock } from "../../ir/clone.js";
import { eachMention, jumpsOut, weightOf } from "../../ir/facts.js";
import type { Block, Counted, Expr, Label, Local, Stmt } from "../../ir/ir.js";
import { breakTo, hold, scope, when } from "../../ir/statements.js";
import { eachStmt, mapBlocks, mapExprs, mapOperands, someStmt } from "../../ir/walk.js";
import { binary, choose, convert } from "../algebra.js";
import { integerOf } from "../constants.js";
import type { OptimizeOptions } from "../options.js";
import type { Aliases } from "./aliases.js";
import { Checks } from "./checks.js";
import { Effects, isCheck, isDeadEnd, rewriteLive } from "./effects.js";
import { Hoister } from "./hoist.js";
import type { Pointers } from "./pointers.js";
import { Preheader } from "./preheader.js";
import { promoteStores } from "./promote.js";
import { isAssumption } from "./rare-branches.js";
import { vectorizeRelaxation } from "./relaxation.js";
import { Speculation } from "./speculation.js";
import { Streams } from "./streams.js";
import type { Wide } from "./vectorize.js";
import { vectorize } from "./vectorize.js";

const u64 = (value: number): Expr => constant("u64", value);
const mayLeave = (block: Block): boolean =>
  jumpsOut(block) || someStmt(block, ({ kind }) => kind === "intrinsic");

/** How many copies of a body of this weight are worth their size. */
const copiesFor = (weight: number): number => (weight <= 24 ? 4 : weight <= 64 ? 2 : 1);

/** Drops the outermost declarations that nothing after them mentions. */
function dropUnused(block: Block): Block {
  const used = new Set<Local>();
  const kept = block.toReversed().filter((stmt) => {
    if (stmt.kind === "declare" && !used.has(stmt.local)) return false;
    eachStmt([stmt], (inner) => eachMention(inner, (name) => used.add(name)));
    return true;
  });
  return kept.reverse();
}

export class InnermostLoop {
  private readonly preheader = new Preheader();
  private readonly checked: Label = { name: "checked" };
  private hasRisks = false;
  /** The stores that the first iteration is sure to reach. */
  private readonly certain = new Set<Stmt>();

  constructor(
    private readonly aliases: Aliases,
    private readonly pointers: Pointers,
    private readonly options: OptimizeOptions,
  ) {}

  /**
   * The loop's effects are not opaque. If it has assumptions, `general` gives the body that makes none, and there is no
   * result unless all of them can be tested up front.
   */
  rebuild(original: Counted, general = (): Block => original.body): Stmt | undefined {
    const head: Stmt[] = [];
    const fixed = (name: string, value: Expr): Expr =>
      value.kind === "const" ? value : hold(head, name, value);
    const { start, step, iterations } = original;
    const loop = {
      ...original,
      start: fixed("start", start),
      step: fixed("step", step),
      iterations: fixed("iterations", iterations),
    };
    const done: Label = { name: "done" };
    if (!integerOf(loop.iterations)) head.push(when(binary("eq", loop.iterations, u64(0)), [breakTo(done)]));

    const unchecked = { ...loop, body: this.hoist(loop) };
    if (someStmt(unchecked.body, isAssumption)) return undefined;
    const { body, stores } = promoteStores(
      unchecked.body,
      new Effects(unchecked, this.aliases),
      this.preheader,
      (store) => this.certain.has(store) || this.pointers.canLoad(store.target),
      !mayLeave(unchecked.body) &&
        !someStmt(unchecked.body, (stmt) => stmt.kind === "core" && !hasEffect(stmt.name, "pure")),
    );
    const loops = this.streamed({ ...loop, body });
    const code = dropUnused([...this.preheader.out, ...loops, ...stores]);
    if (!this.hasRisks) return scope([...head, ...code], done);
    return scope(
      [...head, scope([...code, breakTo(done)], this.checked), ...cloneBlock([{ ...loop, body: general() }])],
      done,
    );
  }

  /** Goes through the first iteration in order, since a load may be safe only because a check before it has passed. */
  private hoist(loop: Counted): Block {
    const { preheader } = this;
    const effects = new Effects(loop, this.aliases);
    const hoister = new Hoister(effects, this.pointers, preheader);
    const body: Stmt[] = [];
    const checks = new Checks(loop, effects, preheader);
    const tested = new Set<string>();
    const isRuledOut = (risk: Expr): boolean => integerOf(risk) === 0n || tested.has(preheader.keyOf(risk));
    const testUpFront = (risks: readonly Expr[]): void => {
      for (const risk of risks) {
        if (isRuledOut(risk)) continue;
        tested.add(preheader.keyOf(risk));
        preheader.out.push(when(risk, [breakTo(this.checked)]));
        this.hasRisks = true;
      }
    };
    // A branch on the index may exclude just what a check guards against, and then the test up front would always
    // fail. So after such a branch, a check goes only if it repeats another.
    let isGuarded = false;
    const withoutChecks = (block: Block): Block =>
      isDeadEnd(block)
        ? block
        : block.flatMap((stmt) => {
            if (stmt.kind === "declare" && stmt.init) checks.progressions.define(stmt.local, stmt.init);
            if (!isCheck(stmt)) return [descend(stmt)];
            const risks = checks.risks(stmt.condition);
            if (!risks || (isGuarded && !isAssumption(stmt) && !risks.every(isRuledOut))) return [stmt];
            testUpFront(risks);
            return [];
          });
    const descend = (stmt: Stmt): Stmt => {
      isGuarded ||= stmt.kind === "switch" || (stmt.kind === "if" && checks.isPositional(stmt.condition));
      return mapBlocks(stmt, withoutChecks);
    };
    hoister.isCertain = true;
    for (const original of loop.body) {
      const moved = hoister.stmt(original);
      if (moved === undefined) continue;
      const risks = isCheck(moved) ? checks.risks(moved.condition) : undefined;
      if (risks) {
        testUpFront(risks);
        continue;
      }
      isGuarded = false;
      const stmt = descend(moved);
      body.push(stmt);
      if (stmt.kind === "declare" && stmt.init) checks.progressions.define(stmt.local, stmt.init);
      if (hoister.isCertain) this.certain.add(stmt);
      if (mayLeave([stmt])) hoister.isCertain = false;
    }
    return body;
  }

  private streamed(loop: Counted): Block {
    const { preheader, options } = this;
    const effects = new Effects(loop, this.aliases);
    const streams = new Streams(loop, effects, preheader);
    const iteration = (ahead: number): Block => {
      const replace = (expr: Expr): Expr => streams.at(expr, ahead) ?? mapOperands(expr, replace);
      return dropUnused(rewriteLive(loop.body, (stmt) => [mapExprs(stmt, replace)]));
    };
    const first = iteration(0);
    const plain = { ...loop, body: [...first, ...streams.advance(1)] };
    const copies = Math.min(copiesFor(weightOf(first)), options.fast ? 4 : 2);
    const subject = { loop, effects, streams, preheader, speculation: new Speculation(loop.body, streams) };
    let wide = vectorize(subject, copies);
    if (typeof wide === "string") wide = vectorizeRelaxation(subject) ?? wide;
    if (loop.site) options.onLoop?.(loop.site, typeof wide === "string" ? wide : undefined);
    return typeof wide === "string" ? [plain] : this.blocked(plain, wide, streams);
  }

  /** Runs as many iterations as it can with the wide body, and the rest with the plain one. */
  private blocked(
    plain: Counted,
    { width, hazard, before, body, after, retry }: Wide,
    streams: Streams,
  ): Block {
    const { index, start, step, iterations } = plain;
    const type = scalarOf(index.type);
    const out: Stmt[] = [];
    const blocks = hold(
      out,
      "blocks",
      choose(hazard, u64(0), binary("shr", iterations, u64(Math.log2(width)))),
    );
    const covered = binary("mul", blocks, u64(width));
    const stride = binary("mul", step, convert(u64(width), type));
    const rest = binary("add", start, binary("mul", step, convert(covered, type)));
    let onward: Block = streams.advance(width);
    if (retry) {
      const again: Stmt[] = [];
      const first = hold(again, "first", index);
      onward = [
        when(retry, [...again, ...cloneBlock([{ ...plain, start: first, iterations: u64(width) }])], onward),
      ];
    }
    const wide = cloneBlock([{ ...plain, step: stride, iterations: blocks, body: [...body, ...onward] }]);
    return [
      ...out,
      when(binary("ne", blocks, u64(0)), [...before, ...wide, ...after]),
      { ...plain, start: rest, iterations: binary("sub", iterations, covered) },
    ];
  }
}
