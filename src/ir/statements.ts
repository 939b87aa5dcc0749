// Constructors for the statements that passes make most.

import { local } from "./build.js";
import type { Block, Expr, Func, Label, Local, Place, Stmt } from "./ir.js";

export const TRAP: Stmt = { kind: "intrinsic", op: "trap", args: [] };

export const declare = (name: Local, init?: Expr): Stmt => ({ kind: "declare", local: name, init });
export const assign = (target: Place, value: Expr): Stmt => ({ kind: "assign", target, value });
export const scope = (body: Block, label?: Label): Stmt => ({ kind: "block", label, body });
export const breakTo = (label: Label): Stmt => ({ kind: "break", label });
export const returns = (value?: Expr): Stmt => ({ kind: "return", value });

export function when(condition: Expr, then: Block, otherwise: Block = []): Stmt {
  return { kind: "if", condition, then, else: otherwise };
}

export function call(callee: Func, args: readonly Expr[], result?: Local): Stmt {
  return { kind: "call", callee, args, result };
}

export function core(name: string, args: readonly Expr[], result?: Local): Stmt {
  return { kind: "core", name, args, result };
}

/** Reads `value` now, into a new local that is declared at the end of `out`. */
export function hold(out: Stmt[], name: string, value: Expr): Local {
  const held = local(name, value.type);
  out.push(declare(held, value));
  return held;
}
