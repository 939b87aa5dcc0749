// Module-level variables. A procedure may need one's type before its module is reached, so each
// declaration is resolved on first need, and its code waits for its turn.

import { sure } from "../../../sure.js";
import type * as ast from "../../../syntax/ast.js";
import type { Scope } from "../../scopes/scope.js";
import type { VariableSymbol } from "../../scopes/symbols.js";
import * as build from "../../tree/build.js";
import type * as tree from "../../tree/tree.js";
import { Context } from "../context.js";
import { writeCopies } from "../routines.js";
import { deinit } from "../values/deinit.js";
import type { Value } from "../values/operand.js";
import { hasVisibleDeinit } from "../values/traits.js";
import { resolveVariables } from "./variables.js";

/** Writes a module's own statements. */
export function moduleContext(scope: Scope, routine: tree.Routine): Context {
  const cx = Context.forRoutine(scope, routine);
  cx.frame.isModuleCode = true;
  return cx;
}

/** `position` is that of the declaration among its module's statements. */
export function globalCode(scope: Scope, stmt: ast.Variables, position: number): readonly tree.Stmt[] {
  const { compilation } = scope;
  const known = compilation.globals.get(stmt);
  if (known) return known;
  const cx = moduleContext(scope, build.routine("declaration"));
  compilation.globals.set(stmt, cx.out);
  const resolve = (): void =>
    scope.withFrame(cx.frame, () => {
      resolveVariables(cx, stmt, scope.isLibrary ? [] : sure(scope.module).body, position);
      writeCopies(cx);
    });
  if (!scope.isLibrary) {
    compilation.recover(stmt.at, resolve, true);
    return cx.out;
  }
  resolve();
  compilation.libraryInit.push(...cx.out);
  return cx.out;
}

/** The program's end frees all memory, so only a deinitializer that could be noticed is run. */
export function registerGlobal(
  cx: Context,
  { scope, at }: VariableSymbol,
  { type, expr }: Value,
  isMade?: (cx: Context) => tree.Expr,
): void {
  if (scope.isLibrary || !hasVisibleDeinit(type)) return;
  const last = cx.with({ out: [], sink: undefined, haltsAt: at });
  const end = (inner: Context): void => deinit(inner, type, expr as tree.Place);
  if (isMade) last.when(isMade(last), end);
  else end(last);
  const { members } = sure(scope.module);
  const { cleanups } = cx.compilation;
  cleanups.set(members, [...(cleanups.get(members) ?? []), last.out]);
}
