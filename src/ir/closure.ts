// Cuts a block loose from its function, so that it can become the body of another.

import { address, deref, field, local } from "./build.js";
import { Cloner } from "./clone.js";
import { freeLocals } from "./facts.js";
import type { Block, Expr, Local, StructType } from "./ir.js";
import { declare } from "./statements.js";

export interface Closure {
  /** Stand for the outer locals in `body`. */
  readonly params: readonly Local[];
  /** What to give for `params`, where the block was. */
  readonly args: readonly Expr[];
  readonly body: Block;
}

/** Outer locals for which `shared` holds go by address, and the rest by value. */
export function closeOver(block: Block, shared: (outer: Local) => boolean): Closure {
  const cloner = new Cloner();
  const params: Local[] = [];
  const args: Expr[] = [];
  for (const outer of freeLocals(block)) {
    const byAddress = shared(outer);
    const param = local(outer.name, byAddress ? "ptr" : outer.type);
    cloner.locals.set(outer, byAddress ? deref(param, outer.type) : param);
    params.push(param);
    args.push(byAddress ? address(outer) : outer);
  }
  return { params, args, body: cloner.block(block) };
}

/** The closure's arguments as one struct, and a body that reads them from that struct at `pointer`. */
export function pack({ params, args, body }: Closure, pointer: Local): { value: Expr; body: Block } {
  const type: StructType = { name: "payload", fields: params.map(({ name, type }) => ({ name, type })) };
  const unpack = params.map((param, index) => declare(param, field(deref(pointer, type), index)));
  return { value: { kind: "struct", type, fields: args }, body: [...unpack, ...body] };
}
