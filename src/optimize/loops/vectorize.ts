// Decides whether a loop can run on 128-bit vectors, and builds the body that does.
//
// The body must be straight-line: constants, stores to neighbouring elements, and reductions into outer locals.
// Arrays that overlap closely are found at run time, and then the plain loop does all the iterations.

import { FALSE, address, constant, convert, isPlace, isReal, local, scalarOf } from "../../ir/build.js";
import { freeLocals } from "../../ir/facts.js";
import type { Assign, Block, Counted, Expr, Local, Place, Stmt } from "../../ir/ir.js";
import { sizeOf } from "../../ir/layout.js";
import { assign, declare } from "../../ir/statements.js";
import { asPlace, eachExpr, eachOperand, rootOf } from "../../ir/walk.js";
import { binary } from "../algebra.js";
import { integerOf, wrapped } from "../constants.js";
import type { Effects } from "./effects.js";
import { VECTOR_SIZE, extract, splat } from "./lanes.js";
import type { Preheader } from "./preheader.js";
import type { Reduction } from "./reductions.js";
import { reductionOf } from "./reductions.js";
import type { Streams, StreamAccess } from "./streams.js";
import { placeOf } from "./streams.js";
import { Widener } from "./widen.js";

/** A body that does `width` iterations of a loop. */
export interface Wide {
  readonly width: number;
  /** If it holds before the loop, the body may not be used. */
  readonly hazard: Expr;
  readonly before: Block;
  readonly body: Block;
  readonly after: Block;
}

/** The loop cannot be vectorized. The message says why, in words for the user. */
class Refusal extends Error {}

class Vectorizer {
  private readonly reductions = new Map<Stmt, Reduction>();
  private readonly stores = new Map<Stmt, StreamAccess>();
  private laneSize = 0;

  constructor(
    private readonly loop: Counted,
    private readonly effects: Effects,
    private readonly streams: Streams,
    private readonly preheader: Preheader,
  ) {}

  run(copies: number): Wide {
    for (const stmt of this.loop.body) this.admit(stmt);
    if (this.laneSize === 0) throw new Refusal("it stores nothing");
    const lanes = VECTOR_SIZE / this.laneSize;
    const wide = { before: [] as Stmt[], body: [] as Stmt[], after: [] as Stmt[] };
    const hazard = this.hazard(lanes);
    for (let copy = 0; copy < copies; copy++) {
      const widener = new Widener(this.loop, this.effects, this.streams, this.preheader, lanes, copy * lanes);
      const parts = this.loop.body.map((stmt) => this.widen(stmt, widener, wide));
      if (widener.gain <= 0) throw new Refusal("too few of its operations have a vector form");
      wide.body.push(...parts.flat());
    }
    return { ...wide, width: lanes * copies, hazard };
  }

  private admit(stmt: Stmt): void {
    if (stmt.kind === "declare" && stmt.init && typeof stmt.local.type === "string") {
      if (this.effects.isConstant(stmt.local)) return;
    }
    if (stmt.kind === "core") throw new Refusal("it calls a procedure");
    if (stmt.kind !== "assign") throw new Refusal("its body branches");
    const { target } = stmt;
    const access = this.streams.accessOf(target);
    if (typeof target.type !== "string") throw new Refusal("it stores records or tuples");
    if (target.kind === "local" && this.effects.aliases.isPrivate(target))
      this.reductions.set(stmt, this.reduction(stmt, target));
    else if (access && integerOf(access.stream.step) === 1n) this.stores.set(stmt, access);
    else throw new Refusal("what it stores does not lie side by side");
    if (sizeOf(target.type) !== (this.laneSize ||= sizeOf(target.type)))
      throw new Refusal("it mixes values of different widths");
  }

  private reduction(stmt: Assign, target: Local): Reduction {
    const isShared = freeLocals(this.loop.body.filter((other) => other !== stmt)).has(target);
    const reduction = isShared ? undefined : reductionOf(target, stmt.value);
    if (reduction === undefined) throw new Refusal("each iteration needs a value from the one before");
    if (isReal(target.type) && !this.loop.independent)
      throw new Refusal("reordering its reals would change their rounding");
    return reduction;
  }

  /** Gives the statement's vector form, which a later statement may still add to. */
  private widen(stmt: Stmt, widener: Widener, { before, after }: Record<"before" | "after", Stmt[]>): Stmt[] {
    if (stmt.kind === "declare" && stmt.init) return widener.define(stmt.local, stmt.init);
    const reduction = this.reductions.get(stmt);
    widener.gain += VECTOR_SIZE / this.laneSize - 1;
    const { target, value } = stmt as Assign;
    if (reduction === undefined)
      return [assign(asPlace(widener.contiguous(target) ?? target), widener.vector(value))];
    const type = scalarOf(target.type);
    const partial = local("partial", "v128");
    before.push(declare(partial, splat(type, reduction.start)));
    for (let lane = 0; lane < VECTOR_SIZE / this.laneSize; lane++) {
      after.push(assign(target, reduction.merge(extract(type, partial, lane))));
    }
    widener.partials.set(target, partial);
    return [assign(partial, widener.vector(value))];
  }

  /** Whether some store comes too close to something else that the loop loads or stores. */
  private hazard(lanes: number): Expr {
    const tests = new Map<string, Expr>();
    const visit = (expr: Expr): void => {
      if (isPlace(expr) && !this.effects.aliases.isPrivate(expr)) {
        for (const store of this.effects.storesTo(expr)) {
          const access = this.stores.get(store);
          const test = access && store.target !== expr ? this.conflict(access, expr, lanes) : FALSE;
          tests.set(this.preheader.keyOf(test), test);
        }
      }
      eachOperand(expr.kind === "address" ? rootOf(expr.of) : isPlace(expr) ? rootOf(expr) : expr, visit);
    };
    for (const stmt of this.loop.body) eachExpr(stmt, visit);
    const hazard = [...tests.values()].reduce((any, test) => binary("or", any, test), FALSE);
    if (hazard.kind === "const" && hazard.value)
      throw new Refusal("each iteration needs an element from one shortly before");
    return hazard;
  }

  private conflict(store: StreamAccess, other: Place, lanes: number): Expr {
    const u32 = (value: number): Expr => wrapped("u32", BigInt(value));
    const distanceTo = (place: Place): Expr =>
      binary(
        "sub",
        convert(address(place), "u32"),
        convert(address(placeOf(store.stream, store.offset)), "u32"),
      );
    const access = this.streams.accessOf(other);
    if (access?.stream === store.stream) {
      const apart = Math.abs(access.offset - store.offset);
      return constant("bool", Number(apart > 0 && apart < lanes));
    }
    if (access && integerOf(access.stream.step) === 1n) {
      const distance = this.preheader.hold("distance", distanceTo(placeOf(access.stream, access.offset)));
      const isNear = binary("lt", binary("add", distance, u32(VECTOR_SIZE - 1)), u32(2 * VECTOR_SIZE - 1));
      return binary("and", isNear, binary("ne", distance, u32(0)));
    }
    if (this.effects.hasFixedAddress(other)) {
      const stored = binary("mul", this.loop.iterations, constant("u64", this.laneSize));
      return binary("lt", convert(distanceTo(other), "u64"), stored);
    }
    if (this.loop.independent) return FALSE;
    throw new Refusal("it may load an element that an earlier iteration stores");
  }
}

/** `copies` vectors are done on each iteration of the result. Gives the reason if the loop cannot be vectorized. */
export function vectorize(
  loop: Counted,
  effects: Effects,
  streams: Streams,
  preheader: Preheader,
  copies: number,
): Wide | string {
  try {
    return new Vectorizer(loop, effects, streams, preheader).run(copies);
  } catch (error) {
    if (error instanceof Refusal) return error.message;
    throw error;
  }
}
