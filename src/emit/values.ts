// Moves whole values, structs included. Each function appends the statements that it needs to `out`.

import { isPlace } from "../ir/build.js";
import type { Expr, Place, Type } from "../ir/ir.js";
import { sizeOf } from "../ir/layout.js";
import type { Code } from "./binaryen.js";
import type { Context } from "./context.js";
import { at, isFlat, leavesOf } from "./convention.js";
import { addressOf, fieldOf, locate, scalar } from "./expressions.js";
import type { Home } from "./frame.js";
import { constant, load, store } from "./scalars.js";

/** Works out an address once, so that it can be used many times. */
function pin({ frame }: Context, home: Home, out: Code[]): Home {
  if (home.kind === "slots" || home.stable) return home;
  const pointer = frame.slot("i32");
  out.push(frame.set(pointer, home.base()));
  return frame.pointedAt(pointer, home.offset);
}

function read(context: Context, home: Home, type: Type, out: Code[]): Code[] {
  const leaves = leavesOf(type);
  const from = leaves.length > 1 ? pin(context, home, out) : home;
  if (from.kind === "slots") return from.slots.map((slot) => context.frame.get(slot));
  return leaves.map((leaf) => load(context.module, leaf.type, from.base(), from.offset + leaf.offset));
}

/** The scalars of a flat value, to be evaluated after `out`. */
export function flatten(context: Context, value: Expr, out: Code[]): Code[] {
  if (typeof value.type === "string") return [scalar(context, value)];
  if (isPlace(value)) return read(context, locate(context, value), value.type, out);
  if (value.kind === "struct") return value.fields.flatMap((field) => flatten(context, field, out));
  return leavesOf(value.type).map((leaf) => constant(context.module, leaf.type, 0));
}

/** Stores the scalars one by one, so none may read what an earlier one overwrites. */
export function write(context: Context, home: Home, type: Type, scalars: readonly Code[], out: Code[]): void {
  const to = scalars.length > 1 ? pin(context, home, out) : home;
  leavesOf(type).forEach((leaf, position) => {
    const value = at(scalars, position);
    if (to.kind === "slots") out.push(context.frame.set(at(to.slots, position), value));
    else out.push(store(context.module, leaf.type, to.base(), to.offset + leaf.offset, value));
  });
}

/** Fills a home that the value does not read. */
export function initialize(context: Context, home: Home, value: Expr, out: Code[]): void {
  const { module, frame } = context;
  const { type } = value;
  if (isFlat(type)) return write(context, home, type, flatten(context, value, out), out);
  if (value.kind === "struct") {
    const to = pin(context, home, out);
    value.fields.forEach((field, index) =>
      frame.scoped(() => initialize(context, fieldOf(to, value.type, index), field, out)),
    );
  } else if (isPlace(value)) {
    copy(context, home, locate(context, value), type, out);
  } else {
    out.push(
      module.memory.fill(addressOf(context, home), module.i32.const(0), module.i32.const(sizeOf(type))),
    );
  }
}

function copy(context: Context, to: Home, from: Home, type: Type, out: Code[]): void {
  const { module } = context;
  if (isFlat(type)) write(context, to, type, read(context, from, type, out), out);
  else
    out.push(
      module.memory.copy(addressOf(context, to), addressOf(context, from), module.i32.const(sizeOf(type))),
    );
}

/** Reads the value in full before writing the target. */
export function assign(context: Context, target: Place, value: Expr, out: Code[]): void {
  const { frame } = context;
  const { type } = value;
  const home = locate(context, target);
  if (typeof type === "string" || !mayInterfere(context, home, value))
    return initialize(context, home, value, out);
  const staging = isFlat(type) ? frame.slotsFor(type) : frame.reserve(type);
  initialize(context, staging, value, out);
  copy(context, home, staging, type, out);
}

function mayInterfere(context: Context, target: Home, value: Expr): boolean {
  if (!isPlace(value)) return value.kind === "struct";
  // `memory.copy` allows overlap, and two runs of slots of one type are the same or disjoint.
  return isFlat(value.type) && target.kind === "memory" && locate(context, value).kind === "memory";
}
