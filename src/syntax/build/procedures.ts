// Builds procedures, their formals, and procedure expressions.

import type { Block, Expr, Formal, Intent, Pattern, Proc } from "../ast.js";
import type { Token } from "../lexer.js";

type Heading = Pick<Proc, "at" | "form" | "name" | "receiver" | "receiverIsExpr" | "thisIntent">;
type Result = Pick<Proc, "returnIntent" | "returnType" | "throws">;
type Clauses = Pick<Proc, "where" | "lifetime">;

const intentOf = (word: Token | undefined) => word?.text as Intent | undefined;

export function heading(
  { at, type }: Token,
  intent: Token | undefined,
  receiver: { type: Expr; isExpr: boolean } | undefined,
  name: Token,
): Heading {
  return {
    at,
    form: type as Proc["form"],
    name: name.text,
    receiver: receiver?.type,
    receiverIsExpr: receiver?.isExpr,
    thisIntent: intentOf(intent),
  };
}

/** Nothing if the type has a body: in `proc f(): proc() {...}` the braces belong to `f`. */
export function result(
  intent: Token | undefined,
  type: Expr | undefined,
  throws?: Token,
): Result | undefined {
  if (type?.kind === "procExpr" && type.proc.body) return undefined;
  return { returnIntent: intentOf(intent), returnType: type, throws: throws !== undefined };
}

export function declare(
  head: Heading,
  formals: Formal[] | undefined,
  returns: Result,
  { where, lifetime }: Clauses,
  body?: Block,
): Proc {
  return {
    kind: "proc",
    ...head,
    formals,
    hasOutFormal: formals?.some((formal) => formal.intent === "out") || undefined,
    ...returns,
    where,
    lifetime,
    inline: false,
    override: false,
    body,
  };
}

/** The deprecated spelling `lambda` is kept as an attribute of that name. */
export function anonymous({ at, type }: Token, formals: Formal[], returns: Result, body?: Block): Expr {
  const proc = declare({ at, form: "proc", name: "" }, formals, returns, {}, body);
  const attributes = [{ name: "lambda", actuals: [] }];
  return { kind: "procExpr", at, proc: type === "lambda" ? { ...proc, attributes } : proc };
}

export function formal(intent: Token | undefined, pattern: Pattern, type?: Expr, value?: Expr): Formal {
  return { kind: "formal", at: pattern.at, intent: intentOf(intent), pattern, type, default: value };
}

export function variadic(intent: Token | undefined, pattern: Pattern, type?: Expr, count?: Expr): Formal {
  return { ...formal(intent, pattern, type), variadic: { count } };
}

export function unnamedFormal(intent: Token | undefined, type: Expr): Formal {
  return formal(intent, { kind: "name", at: type.at, name: "_" }, type);
}
