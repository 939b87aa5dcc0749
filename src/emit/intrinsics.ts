// Atomics, bulk memory and traps.

import { isSigned, scalarOf } from "../ir/build.js";
import type { Intrinsic, ScalarType } from "../ir/ir.js";
import { sizeOf } from "../ir/layout.js";
import type { Code, Module } from "./binaryen.js";
import type { Context } from "./context.js";
import { at } from "./convention.js";
import { scalar } from "./expressions.js";
import { normalize } from "./scalars.js";
import { notLowered } from "./survey.js";
import { write } from "./values.js";

const UPDATES = {
  atomicAdd: "add",
  atomicSub: "sub",
  atomicAnd: "and",
  atomicOr: "or",
  atomicXor: "xor",
  atomicExchange: "xchg",
} as const;

function atomicsOf(module: Module, type: ScalarType) {
  const { atomic } = module.i32;
  const size = sizeOf(type);
  if (size === 1) return { load: atomic.load8_u, store: atomic.store8, rmw: atomic.rmw8_u };
  if (size === 2) return { load: atomic.load16_u, store: atomic.store16, rmw: atomic.rmw16_u };
  return size === 4 ? atomic : module.i64.atomic;
}

export function emitIntrinsic(context: Context, { op, args, result }: Intrinsic, out: Code[]): void {
  const { module, frame } = context;
  const operands = frame.scoped(() => args.map((arg) => scalar(context, arg)));
  const operand = (position: number): Code => at(operands, position);
  // Only a load whose result is unused has nothing to give its width, and then any width will do.
  const type = scalarOf(args[1]?.type ?? result?.type ?? "u8");
  const atomics = atomicsOf(module, type);

  function give(earlier: Code): void {
    if (result === undefined) out.push(module.drop(earlier));
    else
      write(
        context,
        frame.declare(result),
        type,
        [isSigned(type) ? normalize(module, type, earlier) : earlier],
        out,
      );
  }

  switch (op) {
    case "observe":
      return notLowered(op);
    case "trap":
      out.push(module.unreachable());
      return;
    case "fence":
      out.push(module.atomic.fence());
      return;
    case "copy":
    case "fill":
      out.push(module.memory[op](operand(0), operand(1), operand(2)));
      return;
    case "atomicStore":
      out.push(atomics.store(0, operand(0), operand(1)));
      return;
    case "atomicLoad":
      return give(atomics.load(0, operand(0)));
    case "atomicCompareExchange":
      return give(atomics.rmw.cmpxchg(0, operand(0), operand(1), operand(2)));
    default:
      return give(atomics.rmw[UPDATES[op]](0, operand(0), operand(1)));
  }
}
