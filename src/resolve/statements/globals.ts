// Module-level variables. A procedure may need one's type before its module is reached, so each
// declaration is resolved on first need, and its code waits for its turn.

import * as build from "../../ir/build.js";
import type * as ir from "../../ir/ir.js";
import type * as ast from "../../syntax/ast.js";
import { Context } from "../context.js";
import type { Scope } from "../scopes/scope.js";
import type { VariableSymbol } from "../scopes/symbols.js";
import { deinit } from "../values/deinit.js";
import type { Value } from "../values/operand.js";
import { hasVisibleDeinit } from "../values/traits.js";
import { resolveVariables } from "./variables.js";

/** Writes a module's own statements. */
export function moduleContext(scope: Scope, func: ir.Func): Context {
  const cx = Context.forFunc(scope, func);
  return cx.with({ frame: { ...cx.frame, isModuleCode: true } });
}

export function globalCode(scope: Scope, stmt: ast.Variables): readonly ir.Stmt[] {
  const { compilation } = scope;
  const known = compilation.globals.get(stmt);
  if (known) return known;
  const cx = moduleContext(scope, build.func("declaration"));
  const body = scope.module?.body ?? [];
  compilation.globals.set(stmt, cx.out);
  if (!scope.isLibrary) {
    compilation.recover(stmt.at, () => resolveVariables(cx, stmt, body, body.indexOf(stmt)), true);
    return cx.out;
  }
  resolveVariables(cx, stmt, [], 0);
  compilation.libraryInit.push(...cx.out);
  return cx.out;
}

/** The program's end frees all memory, so only a deinitializer that could be noticed is run. */
export function registerGlobal(cx: Context, { scope, at }: VariableSymbol, { type, expr }: Value): void {
  if (scope.isLibrary || !hasVisibleDeinit(type)) return;
  const last = cx.with({ out: [], sink: undefined, haltsAt: at });
  deinit(last, type, expr as ir.Place);
  const { cleanups } = cx.compilation;
  cleanups.set(scope, [...(cleanups.get(scope) ?? []), last.out]);
}
