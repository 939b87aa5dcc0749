// Throwing and catching. An error that nothing can take halts the program, where the module allows that.

import type { Location } from "../../../diagnostics/diagnostic.js";
import { sure } from "../../../sure.js";
import type * as ast from "../../../syntax/ast.js";
import { fail } from "../../errors/problems.js";
import * as build from "../../tree/build.js";
import type * as tree from "../../tree/tree.js";
import { ADDRESS, borrowed, classOf, type Composite, type Type } from "../../types/types.js";
import { callLibrary } from "../calls/calls.js";
import type { Context } from "../context.js";
import { resolveExpr, resolveType } from "../expressions/expressions.js";
import { isInstanceOf } from "../objects/classes.js";
import { ancestorsOf, compositeFor } from "../objects/fields.js";
import { take } from "../values/copy.js";
import { lvalue, rvalue } from "../values/operand.js";
import { enclosed, type Flow, joinFlows, resolveBlock } from "./statements.js";
import { ownVariable } from "./variables.js";

const errorClass = (cx: Context): Composite => compositeFor(cx.compilation.aggregate("Error"));

/** Outside prototype modules, every error must have somewhere to go. */
export const isStrict = (cx: Context): boolean =>
  !cx.haltsAt && !cx.scope.isLibrary && cx.scope.module?.prototype === false;

export function raise(cx: Context, error: tree.Expr, at: Location): void {
  if (cx.sink) {
    cx.sink.reached = true;
    return cx.emit({ kind: "throw", error });
  }
  if (isStrict(cx)) fail(at, { kind: "unhandledError" }, [HANDLING_ADVICE]);
  callLibrary(
    cx,
    "chpl_uncaught",
    [rvalue(classOf(errorClass(cx), "unmanaged", false), error)],
    cx.haltsAt ?? at,
  );
  cx.emit({ kind: "intrinsic", op: "trap", args: [] });
}

const HANDLING_ADVICE = {
  message: "use 'try' with a 'catch' for every error, use 'try!', or declare the procedure with 'throws'",
};

/** Writes code that runs the throwing procedure `name`. */
export function mayThrow(cx: Context, name: string, at: Location, fill: (cx: Context) => void): void {
  if (cx.sink) {
    cx.sink.reached = true;
    return fill(cx);
  }
  if (isStrict(cx)) fail(at, { kind: "unhandledCall", name }, [HANDLING_ADVICE]);
  const [body, handler] = [cx.branch(), cx.branch()];
  const error = build.local("error", ADDRESS);
  fill(body);
  raise(handler, error, at);
  cx.emit({ kind: "try", body: body.out, error, handler: handler.out });
}

export function emitCall(
  cx: Context,
  callee: tree.Routine,
  args: readonly tree.Expr[],
  at: Location,
): tree.Local | undefined {
  if (callee.throws && cx.sink) cx.sink.reached = true;
  if (!callee.throws || cx.sink) return cx.call(callee, args, at);
  const result = callee.result && cx.declare(callee.name, callee.result);
  mayThrow(cx, callee.name, at, (inner) => {
    const value = inner.call(callee, args, at);
    if (result) inner.assign(result, sure(value));
  });
  return result;
}

function errorObjectOf(cx: Context, type: Type): Composite | undefined {
  return type.kind === "class" && type.object && ancestorsOf(type.object).includes(errorClass(cx))
    ? type.object
    : undefined;
}

export function resolveThrow(cx: Context, { value, at }: ast.Exit): Flow {
  const thrown = resolveExpr(cx, sure(value));
  const { type } = thrown;
  if (thrown.kind === "type" || !errorObjectOf(cx, type)) fail(at, { kind: "throwOfNonError", type });
  if (type.kind === "class" && type.manager !== "owned") fail(at, { kind: "throwOfUnowned", type });
  if (!cx.sink && !cx.haltsAt && cx.frame.returns)
    fail(at, { kind: "throwWithoutThrows", name: cx.frame.returns.decl.name });
  // A thrown variable gives up its error even where it is const or lives on.
  const error = cx.temp(take(cx.with({ scope: cx.compilation.root }), thrown, at).expr, ADDRESS);
  if (type.kind === "class" && type.nilable) {
    cx.when(build.binary("eq", error, build.NIL), (inner) =>
      inner.assign(error, take(inner, callLibrary(inner, "chpl_nilThrown", [], at), at).expr),
    );
  }
  callLibrary(cx, "chpl_noteThrow", [rvalue(borrowed(errorClass(cx)), error)], at);
  raise(cx, error, at);
  return "exits";
}

export function resolveTry(cx: Context, { halts, body, catches, at }: ast.Try): Flow {
  const beyond = halts ? cx.with({ sink: undefined, haltsAt: at }) : cx;
  if (catches.length === 0) return resolveBlock(beyond, body);
  const guarded = cx.with({ out: [], sink: {}, haltsAt: undefined });
  const flows = [enclosed(cx, () => resolveBlock(guarded, body))];
  const error = build.local("error", ADDRESS);
  const handler = cx.branch();
  let rest: Context | undefined = handler;
  for (const clause of catches) {
    if (!rest) break;
    const caught = clause.type ? caughtClass(cx, clause.type) : errorClass(cx);
    const arm: Context = rest.block();
    const type = classOf(caught.generic ? errorClass(cx) : caught, "owned", false);
    const variable = lvalue(type, arm.declare(clause.name ?? "error", type, error));
    ownVariable(arm, arm.scope.bind(clause.name ?? "_", clause.at, variable), variable);
    flows.push(enclosed(cx, () => resolveBlock(arm, clause.body)));
    const next: Context | undefined = caught === errorClass(cx) ? undefined : rest.branch();
    if (next)
      rest.emit({
        kind: "if",
        condition: isInstanceOf(rest, error, caught, at),
        then: arm.out,
        else: next.out,
      });
    else rest.enclose(arm);
    rest = next;
  }
  if (rest) raise(beyond.with({ out: rest.out }), error, at);
  cx.emit({ kind: "try", body: guarded.out, error, handler: handler.out });
  return joinFlows(flows);
}

function caughtClass(cx: Context, expr: ast.Expr): Composite {
  const { type, open } = resolveType(cx, expr);
  const caught = open ?? type;
  return (
    (caught.kind === "class" ? caught.object : undefined) ?? fail(expr.at, { kind: "catchOfNonError", type })
  );
}
