// Builds procedures, their formals, and procedure expressions.

import type { Block, Expr, Formal, Intent, Pattern, Proc } from "../ast.js";
import { fail } from "../failure.js";
import type { Token } from "../lexer.js";
import { declaredName, declaredPattern } from "./reserved.js";

type Heading = Pick<Proc, "at" | "form" | "name" | "receiver" | "receiverIsExpr" | "thisIntent">;
type Result = Pick<Proc, "returnIntent" | "returnType" | "throws">;
type Clauses = Pick<Proc, "where" | "lifetime">;

/** The reserved words that the language itself uses as names of methods. */
const methodNames = ["this", "bytes", "domain", "locale"];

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
    name: methodNames.includes(name.text) ? name.text : declaredName(name),
    receiver: receiver?.type,
    receiverIsExpr: receiver?.isExpr,
    thisIntent: intentOf(intent),
  };
}

/** Nothing if the type has a body: in `proc f(): proc() {...}` the braces belong to `f`. */
export function result(intent: Token | undefined, type: Expr | undefined, throws?: Token): Result | undefined {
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
  if (returns.returnIntent?.match(/in/)) {
    fail(head.at, `'${returns.returnIntent}' is not a return intent`, "invalid-intent");
  }
  for (const { pattern } of formals ?? []) declaredPattern(pattern);
  return { kind: "proc", ...head, formals, ...returns, where, lifetime, inline: false, override: false, body };
}

export function anonymous({ at }: Token, formals: Formal[], returns: Result, body?: Block): Expr {
  return { kind: "procExpr", at, proc: declare({ at, form: "proc", name: "" }, formals, returns, {}, body) };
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
