// Atomic operations: Wasm's own where there are threads, and plain accesses where there is only one.

import { isSigned } from "../ir/build.js";
import type { ScalarType } from "../ir/ir.js";
import { sizeOf } from "../ir/layout.js";
import { typeId, wasmTypeOf } from "./binaryen.js";
import type { Code } from "./binaryen.js";
import type { Context } from "./context.js";
import { load, normalize, store } from "./scalars.js";

export type Update = "add" | "sub" | "and" | "or" | "xor" | "xchg";

/** All but `store` give the earlier value, normalized. */
export interface Atomics {
  load(address: Code): Code;
  store(address: Code, value: Code): Code;
  update(op: Update, address: Code, operand: Code): Code;
  compareExchange(address: Code, expected: Code, desired: Code): Code;
}

function sharedAtomics({ module }: Context, type: ScalarType): Atomics {
  const { atomic } = module.i32;
  const size = sizeOf(type);
  const ops =
    size === 1
      ? { load: atomic.load8_u, store: atomic.store8, rmw: atomic.rmw8_u }
      : size === 2
        ? { load: atomic.load16_u, store: atomic.store16, rmw: atomic.rmw16_u }
        : module[size === 4 ? "i32" : "i64"].atomic;
  const extend = (bits: Code): Code => (isSigned(type) ? normalize(module, type, bits) : bits);
  return {
    load: (address) => extend(ops.load(0, address)),
    store: (address, value) => ops.store(0, address, value),
    update: (op, address, operand) => extend(ops.rmw[op](0, address, operand)),
    compareExchange: (address, expected, desired) => extend(ops.rmw.cmpxchg(0, address, expected, desired)),
  };
}

function plainAtomics({ module, frame }: Context, type: ScalarType): Atomics {
  const wasmType = wasmTypeOf(type);
  const int = module[wasmType === "i64" ? "i64" : "i32"];

  function replace(address: Code, next: (earlier: () => Code) => Code): Code {
    const [pointer, earlier] = [frame.slot("i32"), frame.slot(wasmType)];
    const read = (): Code => frame.get(earlier);
    const steps = [
      frame.set(earlier, load(module, type, frame.tee(pointer, address), 0)),
      store(module, type, frame.get(pointer), 0, next(read)),
      read(),
    ];
    return module.block(null, steps, typeId(wasmType));
  }

  return {
    load: (address) => load(module, type, address, 0),
    store: (address, value) => store(module, type, address, 0, value),
    update: (op, address, operand) =>
      replace(address, (earlier) => (op === "xchg" ? operand : int[op](earlier(), operand))),
    compareExchange: (address, expected, desired) =>
      replace(address, (earlier) => module.select(int.eq(earlier(), expected), desired, earlier())),
  };
}

export function atomicsOf(context: Context, type: ScalarType): Atomics {
  return context.unit.core.hasThreads ? sharedAtomics(context, type) : plainAtomics(context, type);
}
