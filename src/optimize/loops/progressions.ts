// Recognizes the integers that grow by the same amount on each iteration of a counted loop.

import { constant, isReal, scalarOf } from "../../ir/build.js";
import type { Counted, Expr, Local } from "../../ir/ir.js";
import { binary, convert } from "../algebra.js";
import { bitsOf, integerOf, wrapped } from "../constants.js";
import type { Effects } from "./effects.js";
import type { Preheader } from "./preheader.js";

/** `base + offset + iteration * step`, wrapping. The constant is kept apart so that neighbours share their `base`. */
export interface Progression {
  readonly base: Expr;
  readonly offset: bigint;
  readonly step: Expr;
}

export const isSteady = ({ step }: Progression): boolean => integerOf(step) === 0n;

export class Progressions {
  private readonly definitions = new Map<Local, Expr>();
  private readonly found = new Map<Local, Progression | undefined>();
  private readonly zero: Expr;

  /** Only as many low bits count as `type` has. The loop's start and step are fixed. */
  constructor(
    private readonly type: "u32" | "u64",
    private readonly loop: Counted,
    private readonly effects: Effects,
    private readonly preheader: Preheader,
  ) {
    this.zero = constant(type, 0);
  }

  /** Tells of a local of the loop's body, before it is asked about. */
  define(local: Local, init: Expr): void {
    this.definitions.set(local, init);
  }

  /** The value on the first iteration. */
  first({ base, offset }: Progression): Expr {
    return binary("add", base, wrapped(this.type, offset));
  }

  of(expr: Expr): Progression | undefined {
    const { type, zero } = this;
    const source = scalarOf(expr.type);
    if (isReal(source)) return undefined;
    const offset = integerOf(expr);
    if (offset !== undefined) return { base: zero, offset, step: zero };
    const found = bitsOf(source) >= bitsOf(type) ? this.structured(expr) : undefined;
    return (
      found ??
      (this.effects.isFixed(expr) ? { base: convert(expr, type), offset: 0n, step: zero } : undefined)
    );
  }

  private structured(expr: Expr): Progression | undefined {
    if (expr.kind === "local") return this.ofLocal(expr);
    if (expr.kind === "convert") return this.of(expr.operand);
    if (expr.kind !== "binary" || (expr.op !== "add" && expr.op !== "sub" && expr.op !== "mul"))
      return undefined;
    const { op } = expr;
    const a = this.of(expr.left);
    const b = a && this.of(expr.right);
    if (a === undefined || b === undefined) return undefined;
    if (op === "mul") return isSteady(b) ? this.scaled(a, b) : isSteady(a) ? this.scaled(b, a) : undefined;
    const offset = op === "add" ? a.offset + b.offset : a.offset - b.offset;
    return { base: binary(op, a.base, b.base), offset, step: binary(op, a.step, b.step) };
  }

  private scaled(value: Progression, by: Progression): Progression {
    const factor = this.preheader.atom("factor", this.first(by));
    const known = integerOf(factor);
    const base = binary("mul", known === undefined ? this.first(value) : value.base, factor);
    return { base, offset: value.offset * (known ?? 0n), step: binary("mul", value.step, factor) };
  }

  private ofLocal(local: Local): Progression | undefined {
    if (this.found.has(local)) return this.found.get(local);
    const { loop, preheader } = this;
    const definition = local === loop.index ? loop.start : this.definitions.get(local);
    let found = definition && this.effects.isConstant(local) ? this.of(definition) : undefined;
    if (found) {
      const step = local === loop.index ? convert(loop.step, this.type) : found.step;
      found = {
        base: preheader.atom("base", found.base),
        offset: found.offset,
        step: preheader.atom("step", step),
      };
    }
    this.found.set(local, found);
    return found;
  }
}
