// Rewrites a straight-line body to do several iterations at once, one in each lane of a vector.
// What has no vector instruction is worked out for each lane apart, and packed.

import { address, constant, deref, isComparison, isPlace, local, scalarOf } from "../../ir/build.js";
import type { Counted, Expr, Local, Place, Stmt } from "../../ir/ir.js";
import { sizeOf } from "../../ir/layout.js";
import { assign, declare } from "../../ir/statements.js";
import { mapOperands } from "../../ir/walk.js";
import { binary, convert } from "../algebra.js";
import { bitsOf, integerOf } from "../constants.js";
import type { Effects } from "./effects.js";
import {
  VECTOR_SIZE,
  conversionFor,
  extract,
  instructionFor,
  pack,
  resize,
  simd,
  splat,
  unsignedOf,
} from "./lanes.js";
import type { Preheader } from "./preheader.js";
import type { Speculation } from "./speculation.js";
import type { Streams } from "./streams.js";

/** Roughly how many instructions a division or a root is worth. */
const SLOW_OPERATION = 5;

/** An innermost loop, and what is known of it. */
export interface Subject {
  readonly loop: Counted;
  readonly effects: Effects;
  readonly streams: Streams;
  readonly speculation: Speculation;
  readonly preheader: Preheader;
}

export interface Lanes {
  readonly count: number;
  /** The step of the streams that are loaded and stored whole. With -1 the first lane has the latest iteration. */
  readonly direction: number;
  /** Whether a variable or an element that is the same in all lanes may still change from one vector to the next. */
  readonly rereads?: boolean;
}

/** All ones in the lanes, of `size` bytes, where a test holds. */
interface Mask {
  readonly bits: Expr;
  readonly size: number;
}

/** A local of the body. Its forms are declared on demand, but in its own place, since a store may follow. */
interface Definition {
  readonly init: Expr;
  readonly out: Stmt[];
  readonly lanes: Expr[];
  vector?: Expr;
  mask?: Mask;
}

export class Widener {
  /** Scalar instructions spared, less those spent on packing. */
  gain = 0;
  /** The vector that stands for the target of each reduction. */
  readonly partials = new Map<Expr, Local>();
  private readonly definitions = new Map<Expr, Definition>();

  /** The earliest lane is `ahead` iterations after the one that the index and the streams are at. */
  constructor(
    private readonly subject: Subject,
    private readonly lanes: Lanes,
    private readonly ahead: number,
  ) {}

  /** Gives the list that will declare what is needed of the local. */
  define(name: Local, init: Expr): Stmt[] {
    const out: Stmt[] = [];
    this.definitions.set(name, { init, out, lanes: [] });
    return out;
  }

  /** `target` is in a stream that runs in the lanes' direction. */
  store(target: Place, value: Expr): Stmt {
    const whole = this.contiguous(target) as Place;
    const vector = this.vector(value);
    return assign(whole, whole.type === "v128" ? vector : extract(scalarOf(whole.type), vector, 0));
  }

  /** `expr` fits in a lane. */
  vector(expr: Expr): Expr {
    const { effects } = this.subject;
    const { count, rereads } = this.lanes;
    const type = scalarOf(expr.type);
    const partial = this.partials.get(expr);
    if (partial) return partial;
    if (effects.isFixed(expr)) return this.hoist(splat(type, expr));
    const definition = this.definitions.get(expr);
    if (definition) return (definition.vector ??= this.keep(definition, this.vector(definition.init)));
    const direct = this.load(expr) ?? this.operation(expr);
    if (direct) {
      const isSlow = "op" in expr && (expr.op === "div" || expr.op === "sqrt");
      this.gain += (count - 1) * (isSlow ? SLOW_OPERATION : 1);
      return direct;
    }
    // The wide body runs only if none of its stores can reach this place.
    if (isPlace(expr) && effects.hasFixedAddress(expr))
      return rereads ? splat(type, expr) : this.hoist(splat(type, expr));
    this.gain -= count;
    const rest = Array.from({ length: count - 1 }, (_, lane) => this.scalar(expr, lane + 1));
    return pack(type, this.scalar(expr, 0), rest);
  }

  /** A vector that is all ones in the lanes where the test holds, and otherwise zero. */
  wholeMask(test: Expr): Expr | undefined {
    const mask = this.mask(test);
    return mask && this.sized(mask, VECTOR_SIZE / this.lanes.count);
  }

  private readonly hoist = (vector: Expr): Expr => this.subject.preheader.hold("splat", vector);

  private iterationOf(lane: number): number {
    return this.ahead + (this.lanes.direction > 0 ? lane : this.lanes.count - 1 - lane);
  }

  /** The elements of all the lanes, if they lie side by side. */
  private contiguous(expr: Expr): Place | undefined {
    const { streams } = this.subject;
    const first =
      streams.stepOf(expr) === this.lanes.direction ? streams.at(expr, this.iterationOf(0)) : undefined;
    const size = sizeOf(expr.type) * this.lanes.count;
    return first && deref(address(first), size === VECTOR_SIZE ? "v128" : unsignedOf(size));
  }

  private load(expr: Expr): Expr | undefined {
    const whole = this.contiguous(expr);
    return whole && whole.type !== "v128" ? splat(scalarOf(whole.type), whole) : whole;
  }

  private fits({ type }: Expr): boolean {
    return sizeOf(type) * this.lanes.count <= VECTOR_SIZE;
  }

  private operation(expr: Expr): Expr | undefined {
    const isTest =
      expr.kind === "binary" ? isComparison(expr.op) : expr.kind === "unary" && expr.op === "not";
    if (isTest) return this.select(expr, constant("bool", 1), constant("bool", 0));
    if (expr.kind === "unary") {
      const instruction = instructionFor(expr.op, expr.type);
      return instruction ? simd(instruction, [this.vector(expr.operand)]) : undefined;
    }
    if (expr.kind === "binary") return this.binary(expr);
    if (expr.kind === "choose") return this.select(expr.condition, expr.then, expr.else);
    if (expr.kind === "bitcast") return this.vector(expr.operand);
    if (expr.kind !== "convert" || expr.type === "bool" || !this.fits(expr.operand)) return undefined;
    const { operand, type } = expr;
    if (operand.type === "bool") return this.select(operand, constant(type, 1), constant(type, 0));
    const conversion = conversionFor(scalarOf(operand.type), type);
    // A scalar load extends its value for nothing.
    if (conversion && sizeOf(type) !== sizeOf(operand.type)) this.gain -= this.lanes.count / 2 + 1;
    return conversion?.(this.vector(operand), this.hoist);
  }

  private binary({ op, left, right }: Expr & { kind: "binary" }): Expr | undefined {
    const type = scalarOf(left.type);
    const instruction = this.fits(left) ? instructionFor(op, type) : undefined;
    if (instruction === undefined) return undefined;
    if (op !== "shl" && op !== "shr") return simd(instruction, [this.vector(left), this.vector(right)]);
    // A vector takes the count modulo the lane's width, where a narrow scalar takes it modulo 32.
    const count = integerOf(right) ?? -1n;
    const agrees =
      sizeOf(type) >= 4 ? this.subject.effects.isFixed(right) : count >= 0n && count < bitsOf(type);
    return agrees ? simd(instruction, [this.vector(left), convert(right, "u32")]) : undefined;
  }

  /** Every lane evaluates both sides. */
  private select(condition: Expr, then: Expr, otherwise: Expr): Expr | undefined {
    const { speculation } = this.subject;
    const mask = speculation.allows(then) && speculation.allows(otherwise) ? this.mask(condition) : undefined;
    if (mask === undefined) return undefined;
    const bits = this.sized(mask, sizeOf(then.type));
    if (integerOf(otherwise) === 0n) return simd("v128.and", [this.vector(then), bits]);
    return simd("v128.bitselect", [this.vector(then), this.vector(otherwise), bits]);
  }

  private sized({ bits, size }: Mask, wanted: number): Expr {
    return resize(bits, size, wanted, true, this.hoist);
  }

  private mask(test: Expr): Mask | undefined {
    const definition = this.definitions.get(test);
    if (definition) {
      const mask = definition.mask ? undefined : this.mask(definition.init);
      if (mask) definition.mask = { ...mask, bits: this.keep(definition, mask.bits) };
      return definition.mask;
    }
    if (this.subject.effects.isFixed(test)) {
      const size = VECTOR_SIZE / this.lanes.count;
      const type = unsignedOf(size);
      return { bits: this.hoist(splat(type, binary("sub", constant(type, 0), convert(test, type)))), size };
    }
    if (isPlace(test)) return { bits: simd("i8x16.neg", [this.vector(test)]), size: 1 };
    if (test.kind === "unary") {
      const mask = this.mask(test.operand);
      return mask && { ...mask, bits: simd("v128.not", [mask.bits]) };
    }
    if (test.kind === "binary") {
      if (!isComparison(test.op)) return this.joined(`v128.${test.op}`, [test.left, test.right]);
      const bits = this.binary(test);
      if (bits) this.gain += this.lanes.count - 1;
      return bits && { bits, size: sizeOf(test.left.type) };
    }
    if (test.kind !== "choose") return undefined;
    const { condition, then, else: otherwise } = test;
    if (![then, otherwise].every((arm) => this.subject.speculation.allows(arm))) return undefined;
    if (integerOf(then) === 1n) return this.joined("v128.or", [condition, otherwise]);
    if (integerOf(otherwise) === 0n) return this.joined("v128.and", [condition, then]);
    return this.joined("v128.bitselect", [then, otherwise, condition]);
  }

  private joined(instruction: string, tests: readonly Expr[]): Mask | undefined {
    const masks = tests.flatMap((test) => this.mask(test) ?? []);
    if (masks.length < tests.length) return undefined;
    const size = Math.max(...masks.map((mask) => mask.size));
    return {
      bits: simd(
        instruction,
        masks.map((mask) => this.sized(mask, size)),
      ),
      size,
    };
  }

  private keep({ out }: Definition, value: Expr): Expr {
    const kept = local("part", value.type);
    out.push(declare(kept, value));
    return kept;
  }

  private scalar(expr: Expr, lane: number): Expr {
    const { loop, streams } = this.subject;
    const { index, step } = loop;
    const iterations = this.iterationOf(lane);
    const partial = this.partials.get(expr);
    if (partial) return extract(scalarOf(expr.type), partial, lane);
    if (expr === index)
      return binary(
        "add",
        index,
        binary("mul", step, convert(constant("u32", iterations), scalarOf(index.type))),
      );
    const definition = this.definitions.get(expr);
    if (definition)
      return (definition.lanes[lane] ??= this.keep(definition, this.scalar(definition.init, lane)));
    return streams.at(expr, iterations) ?? mapOperands(expr, (operand) => this.scalar(operand, lane));
  }
}
