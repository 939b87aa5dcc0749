// Rewrites a straight-line body to do several iterations at once, one in each lane of a vector.
// What has no vector instruction is worked out for each lane apart, and packed.

import { address, constant, deref, isComparison, isPlace, local, scalarOf } from "../../ir/build.js";
import type { Counted, Expr, Local, Stmt } from "../../ir/ir.js";
import { sizeOf } from "../../ir/layout.js";
import { declare } from "../../ir/statements.js";
import { mapOperands, someOperand } from "../../ir/walk.js";
import { binary, convert } from "../algebra.js";
import { integerOf } from "../constants.js";
import type { Effects } from "./effects.js";
import { mayTrap } from "./effects.js";
import { VECTOR_SIZE, extract, instructionFor, pack, simd, splat } from "./lanes.js";
import type { Preheader } from "./preheader.js";
import type { Streams } from "./streams.js";

/** Roughly how many instructions a division or a root is worth. */
const SLOW_OPERATION = 5;

/** A local of the body. Its forms are declared on demand, but in its own place, since a store may follow. */
interface Definition {
  readonly init: Expr;
  readonly out: Stmt[];
  readonly lanes: Expr[];
  vector?: Expr;
}

export class Widener {
  /** Scalar instructions spared, less those spent on packing. */
  gain = 0;
  /** The vector that stands for the target of each reduction. */
  readonly partials = new Map<Expr, Local>();
  private readonly definitions = new Map<Local, Definition>();

  /** The first lane is `ahead` iterations after the one that the index and the streams are at. */
  constructor(
    private readonly loop: Counted,
    private readonly effects: Effects,
    private readonly streams: Streams,
    private readonly preheader: Preheader,
    private readonly lanes: number,
    private readonly ahead: number,
  ) {}

  /** Gives the list that will declare what is needed of the local. */
  define(name: Local, init: Expr): Stmt[] {
    const out: Stmt[] = [];
    this.definitions.set(name, { init, out, lanes: [] });
    return out;
  }

  /** The elements of all the lanes, if they lie side by side. */
  contiguous(expr: Expr): Expr | undefined {
    const access = this.streams.accessOf(expr);
    const first =
      access && integerOf(access.stream.step) === 1n ? this.streams.at(expr, this.ahead) : undefined;
    return first && deref(address(first), "v128");
  }

  /** `expr` is as wide as a lane. */
  vector(expr: Expr): Expr {
    const type = scalarOf(expr.type);
    const partial = this.partials.get(expr);
    if (partial) return partial;
    if (this.effects.isFixed(expr)) return this.preheader.hold("splat", splat(type, expr));
    const definition = expr.kind === "local" ? this.definitions.get(expr) : undefined;
    if (definition) return (definition.vector ??= this.keep(definition, this.vector(definition.init)));
    const direct = this.contiguous(expr) ?? this.operation(expr);
    if (direct) {
      const isSlow = "op" in expr && (expr.op === "div" || expr.op === "sqrt");
      this.gain += (this.lanes - 1) * (isSlow ? SLOW_OPERATION : 1);
      return direct;
    }
    // The wide body runs only if none of its stores can reach this place.
    if (isPlace(expr) && this.effects.hasFixedAddress(expr))
      return this.preheader.hold("splat", splat(type, expr));
    this.gain -= this.lanes;
    const rest = Array.from({ length: this.lanes - 1 }, (_, lane) => this.scalar(expr, lane + 1));
    return pack(type, this.scalar(expr, 0), rest);
  }

  private fits({ type }: Expr): boolean {
    return sizeOf(type) * this.lanes === VECTOR_SIZE;
  }

  private operation(expr: Expr): Expr | undefined {
    if (expr.kind === "unary") {
      const instruction = instructionFor(expr.op, expr.type);
      return instruction ? simd(instruction, [this.vector(expr.operand)]) : undefined;
    }
    if (expr.kind === "binary") return isComparison(expr.op) ? undefined : this.binary(expr);
    if (expr.kind === "choose") return this.select(expr.condition, expr.then, expr.else);
    if (expr.kind !== "convert" && expr.kind !== "bitcast") return undefined;
    if (expr.operand.type === "bool")
      return this.select(expr.operand, constant(expr.type, 1), constant(expr.type, 0));
    const keepsBits =
      expr.kind === "bitcast" || [expr, expr.operand].every(({ type }) => /^[iu]/.test(scalarOf(type)));
    return keepsBits && this.fits(expr.operand) ? this.vector(expr.operand) : undefined;
  }

  private binary({ op, left, right }: Expr & { kind: "binary" }): Expr | undefined {
    const instruction = this.fits(left) ? instructionFor(op, scalarOf(left.type)) : undefined;
    if (instruction === undefined) return undefined;
    if (op !== "shl" && op !== "shr") return simd(instruction, [this.vector(left), this.vector(right)]);
    return this.effects.isFixed(right)
      ? simd(instruction, [this.vector(left), convert(right, "u32")])
      : undefined;
  }

  /** Every lane evaluates both sides, so they may not load or trap. */
  private select(condition: Expr, then: Expr, otherwise: Expr): Expr | undefined {
    const mask = isHarmless(then) && isHarmless(otherwise) ? this.mask(condition) : undefined;
    return mask && simd("v128.bitselect", [this.vector(then), this.vector(otherwise), mask]);
  }

  /** All ones in the lanes where the test holds. */
  private mask(test: Expr): Expr | undefined {
    if (test.kind === "binary") return isComparison(test.op) ? this.binary(test) : undefined;
    if (test.kind !== "choose") return undefined;
    const isOr = integerOf(test.then) === 1n;
    const rest = isOr ? test.else : integerOf(test.else) === 0n ? test.then : undefined;
    const [first, second] = rest && isHarmless(rest) ? [this.mask(test.condition), this.mask(rest)] : [];
    return first && second && simd(isOr ? "v128.or" : "v128.and", [first, second]);
  }

  private keep({ out }: Definition, value: Expr): Expr {
    const kept = local("part", value.type);
    out.push(declare(kept, value));
    return kept;
  }

  private scalar(expr: Expr, lane: number): Expr {
    const { index, step } = this.loop;
    const iterations = this.ahead + lane;
    const partial = this.partials.get(expr);
    if (partial) return extract(scalarOf(expr.type), partial, lane);
    if (expr === index)
      return binary(
        "add",
        index,
        binary("mul", step, convert(constant("u32", iterations), scalarOf(index.type))),
      );
    const definition = expr.kind === "local" ? this.definitions.get(expr) : undefined;
    if (definition)
      return (definition.lanes[lane] ??= this.keep(definition, this.scalar(definition.init, lane)));
    return this.streams.at(expr, iterations) ?? mapOperands(expr, (operand) => this.scalar(operand, lane));
  }
}

function isHarmless(expr: Expr): boolean {
  if (expr.kind === "deref" || expr.kind === "element" || mayTrap(expr)) return false;
  return !someOperand(expr, (operand) => !isHarmless(operand));
}
