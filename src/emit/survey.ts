// One walk over a low program, which finds what must be known before any code is written.

import type { Block, Expr, Func, Global, Local, Place, Program, Stmt } from "../ir/ir.js";
import { PARKING_EXPORTS } from "./core.js";

export interface Survey {
  /** Every reachable function, with its locals whose address is taken. */
  readonly functions: ReadonlyMap<Func, ReadonlySet<Local>>;
  /** The functions that can park their task, directly or through a callee. */
  readonly parking: ReadonlySet<Func>;
  readonly globals: ReadonlySet<Global>;
  readonly data: ReadonlySet<string>;
}

export function notLowered(kind: string): never {
  throw new Error(`a '${kind}' node reached the emitter without being lowered`);
}

function blocksOf(stmt: Stmt): readonly Block[] {
  switch (stmt.kind) {
    case "block":
    case "loop":
    case "counted":
      return [stmt.body];
    case "if":
      return [stmt.then, stmt.else];
    case "switch":
      return [...stmt.cases.map((arm) => arm.body), stmt.default];
    default:
      return [];
  }
}

function operandsOf(stmt: Stmt): readonly Expr[] {
  switch (stmt.kind) {
    case "declare":
      return stmt.init ? [stmt.init] : [];
    case "assign":
      return [stmt.target, stmt.value];
    case "call":
    case "core":
    case "intrinsic":
      return stmt.args;
    case "if":
      return [stmt.condition];
    case "switch":
      return [stmt.subject];
    case "counted":
      return [stmt.start, stmt.step, stmt.trips];
    case "return":
      return stmt.value ? [stmt.value] : [];
    default:
      return [];
  }
}

export function canPark(block: Block, parking: ReadonlySet<Func>): boolean {
  return block.some((stmt) => {
    if (stmt.kind === "call") return parking.has(stmt.callee);
    if (stmt.kind === "core") return PARKING_EXPORTS.has(stmt.name);
    return blocksOf(stmt).some((inner) => canPark(inner, parking));
  });
}

export function survey(program: Program): Survey {
  const functions = new Map([program.main, ...program.tasks].map((root) => [root, new Set<Local>()]));
  const callers = new Map<Func, Set<Func>>();
  const parking = new Set<Func>();
  const globals = new Set<Global>();
  const data = new Set<string>();

  function visitExpr(expr: Expr, addressed: Set<Local>): void {
    switch (expr.kind) {
      case "global":
        globals.add(expr);
        return;
      case "data":
        data.add(expr.bytes);
        return;
      case "address": {
        let root: Place = expr.of;
        while (root.kind === "field") root = root.of;
        if (root.kind === "local") addressed.add(root);
        return visitExpr(root, addressed);
      }
      case "field":
        return visitExpr(expr.of, addressed);
      case "deref":
        return visitExpr(expr.pointer, addressed);
      case "element":
        visitExpr(expr.pointer, addressed);
        return visitExpr(expr.index, addressed);
      case "struct":
        return expr.fields.forEach((field) => visitExpr(field, addressed));
      case "unary":
      case "convert":
      case "bitcast":
        return visitExpr(expr.operand, addressed);
      case "binary":
        visitExpr(expr.left, addressed);
        return visitExpr(expr.right, addressed);
      case "choose":
        visitExpr(expr.condition, addressed);
        visitExpr(expr.then, addressed);
        return visitExpr(expr.else, addressed);
    }
  }

  function visitBlock(block: Block, func: Func, addressed: Set<Local>): void {
    for (const stmt of block) {
      if (stmt.kind === "core" && PARKING_EXPORTS.has(stmt.name)) parking.add(func);
      if (stmt.kind === "call") {
        if (!functions.has(stmt.callee)) functions.set(stmt.callee, new Set());
        callers.set(stmt.callee, (callers.get(stmt.callee) ?? new Set<Func>()).add(func));
      }
      for (const operand of operandsOf(stmt)) visitExpr(operand, addressed);
      for (const inner of blocksOf(stmt)) visitBlock(inner, func, addressed);
    }
  }

  // Both loops also visit what they add.
  for (const [func, addressed] of functions) visitBlock(func.body, func, addressed);
  for (const func of parking) callers.get(func)?.forEach((caller) => parking.add(caller));
  return { functions, parking, globals, data };
}
