// Scalar expressions, and where places are.

import { isReal, scalarOf, structOf } from "../ir/build.js";
import type { Expr, Place, StructType } from "../ir/ir.js";
import { layoutOf, sizeOf } from "../ir/layout.js";
import type { Code } from "./binaryen.js";
import type { Context } from "./context.js";
import { at, leavesOf } from "./convention.js";
import type { Home } from "./frame.js";
import { binary, simd, unary } from "./operators.js";
import { bitcast, constant, convert, load } from "./scalars.js";
import { notLowered } from "./survey.js";

export function locate(context: Context, place: Place): Home {
  const { frame, unit } = context;
  switch (place.kind) {
    case "local":
      return frame.homeOf(place);
    case "global":
      return { kind: "memory", base: () => unit.addressOf(place), offset: 0, stable: true };
    case "field":
      return fieldOf(locate(context, place.of), structOf(place.of.type), place.index);
    case "deref":
      if (place.pointer.kind === "address") return locate(context, place.pointer.of);
      return { kind: "memory", base: () => scalar(context, place.pointer), offset: 0, stable: false };
    case "element":
      // The index is never folded into the offset: only the sum wraps, and the pointer may be shifted.
      return { kind: "memory", base: () => elementAddress(context, place), offset: 0, stable: false };
  }
}

export function fieldOf(home: Home, struct: StructType, index: number): Home {
  if (home.kind === "memory") return { ...home, offset: home.offset + at(layoutOf(struct).offsets, index) };
  let first = 0;
  for (let i = 0; i < index; i++) first += leavesOf(at(struct.fields, i).type).length;
  const count = leavesOf(at(struct.fields, index).type).length;
  return { kind: "slots", slots: home.slots.slice(first, first + count) };
}

function elementAddress(context: Context, { pointer, index, type }: Place & { kind: "element" }): Code {
  const { module } = context;
  const { i32 } = module;
  const size = sizeOf(type);
  const base = scalar(context, pointer);
  if (index.kind === "const") {
    return i32.add(base, i32.const(Number(BigInt.asIntN(32, BigInt(index.value) * BigInt(size)))));
  }
  const position = convert(module, scalarOf(index.type), "u32", scalar(context, index));
  return i32.add(base, size === 1 ? position : i32.mul(position, i32.const(size)));
}

export function addressOf({ module }: Context, home: Home): Code {
  if (home.kind !== "memory") throw new Error("a value in Wasm locals has no address");
  return home.offset === 0 ? home.base() : module.i32.add(home.base(), module.i32.const(home.offset));
}

const QUICK_OPERATORS: ReadonlySet<string> = new Set(["add", "sub", "mul", "and", "or", "xor", "shl", "shr"]);
const DEEPEST_CHEAP = 2;

/** Whether evaluating it needlessly costs only a few instructions, and cannot trap. */
function isCheap(expr: Expr, depth = DEEPEST_CHEAP): boolean {
  if (expr.kind === "local" || expr.kind === "const") return true;
  if (depth === 0) return false;
  if (expr.kind === "unary") return expr.op === "neg" && isCheap(expr.operand, depth - 1);
  if (expr.kind !== "binary") return false;
  const { op, left, right } = expr;
  const halves = op === "div" && right.kind === "const" && right.value === 2n;
  return (QUICK_OPERATORS.has(op) || halves) && isCheap(left, depth - 1) && isCheap(right, depth - 1);
}

export function scalar(context: Context, expr: Expr): Code {
  const { module, frame } = context;
  switch (expr.kind) {
    case "local":
    case "global":
    case "field":
    case "deref":
    case "element": {
      const type = scalarOf(expr.type);
      const home = locate(context, expr);
      return home.kind === "slots"
        ? frame.get(at(home.slots, 0))
        : load(module, type, home.base(), home.offset);
    }
    case "const":
      return constant(module, expr.type, expr.value);
    case "data":
      return context.unit.addressOf(expr.bytes);
    case "address":
      return addressOf(context, locate(context, expr.of));
    case "unary":
      return unary(context, expr.op, expr.type, scalar(context, expr.operand));
    case "binary": {
      const { op, left, right } = expr;
      const rightValue = right.kind === "const" ? right.value : undefined;
      return binary(
        context,
        op,
        scalarOf(left.type),
        scalar(context, left),
        scalar(context, right),
        rightValue,
      );
    }
    case "convert":
      return convert(module, scalarOf(expr.operand.type), expr.type, scalar(context, expr.operand));
    case "bitcast":
      return bitcast(module, scalarOf(expr.operand.type), expr.type, scalar(context, expr.operand));
    case "choose": {
      const condition = scalar(context, expr.condition);
      const [then, otherwise] = [scalar(context, expr.then), scalar(context, expr.else)];
      // A conditional move cannot be mispredicted.
      const isMove = !isReal(expr.type) && isCheap(expr.then) && isCheap(expr.else);
      return isMove ? module.select(condition, then, otherwise) : module.if(condition, then, otherwise);
    }
    case "simd":
      return simd(
        module,
        expr.instruction,
        expr.operands.map((operand) => scalar(context, operand)),
        expr.lane,
      );
    case "zero":
    case "struct":
      throw new Error(`expected a scalar, found the struct ${expr.type.name}`);
    case "callerSite":
      return notLowered(expr.kind);
  }
}
