// Builds the expressions that are not literals, operators, loops or procedures.

import type { Location } from "../../diagnostics/diagnostic.js";
import type { Actual, Decorated, Expr, Listing, Manager, Name, New, Variable } from "../ast.js";
import { fail } from "../failure.js";
import type { Token } from "../lexer.js";

/** What follows a term: `.member`, actuals in brackets of either kind, `!` or `?`. */
interface Suffix {
  readonly token: Token;
  readonly member?: Token;
  readonly actuals?: readonly Actual[];
}

export const name = (token: Token): Name => ({ kind: "name", at: token.at, name: token.text });

export const query = ({ at, text }: Token): Expr => ({ kind: "query", at, name: text.slice(1) || undefined });

export function suffixed(operand: Expr, { token, member, actuals }: Suffix): Expr {
  const { at, type } = token;
  if (member) return { kind: "dot", at, receiver: operand, name: member.text };
  if (actuals) return { kind: "call", at: operand.at, callee: operand, actuals, square: type === "[" };
  return { kind: "postfix", at, op: type === "?" ? "?" : "!", operand };
}

const isNilable = (type: Expr) => type.kind === "postfix" && type.op === "?";

export function decorated(token: Token, operand: Expr): Expr {
  const decorator = token.text as Decorated["decorator"];
  const bindsTighterThanQuestionMark = decorator !== "sync" && decorator !== "atomic";
  if (bindsTighterThanQuestionMark && operand.kind === "postfix" && isNilable(operand)) {
    return { ...operand, operand: { kind: "decorated", at: token.at, decorator, operand: operand.operand } };
  }
  return { kind: "decorated", at: token.at, decorator, operand };
}

export function newExpr({ at }: Token, manager: Token | undefined, type: Expr, actuals: Actual[]): Expr {
  const nilable = isNilable(type);
  const plain = nilable && type.kind === "postfix" ? type.operand : type;
  return { kind: "new", at, manager: manager?.text as Manager | undefined, type: plain, actuals, nilable };
}

export const nilable = (made: New): New => ({ ...made, nilable: true });

/** More actuals show that the earlier ones belonged to the type. */
export function newOfInstance(made: New, mark: Token | undefined, actuals: Actual[]): New {
  const type: Expr = {
    kind: "call",
    at: made.type.at,
    callee: made.type,
    actuals: made.actuals,
    square: false,
  };
  return { ...made, type, actuals, nilable: made.nilable || mark !== undefined };
}

export function newWithoutActuals({ at }: Token): never {
  return fail(at, "the type after 'new' needs an argument list, even an empty one: add '()'", "invalid-new");
}

export function listing(kind: Listing["kind"], { at }: Token, elements: Expr[]): Expr {
  return { kind, at, elements };
}

export const expansion = ({ at }: Token, tuple: Expr): Expr => ({ kind: "expansion", at, tuple });

export function ifExpr({ at }: Token, condition: Expr, then: Expr, otherwise: Expr): Expr {
  return { kind: "ifExpr", at, condition, then, else: otherwise };
}

export function letExpr({ at }: Token, variables: Variable[], body: Expr): Expr {
  return { kind: "let", at, variables, body };
}

export function tryExpr({ at, type }: Token, operand: Expr): Expr {
  return { kind: "tryExpr", at, halts: type === "try!", operand };
}

/** Where a term begins. A suffix's own `at` is further right. */
export function startOf(term: Expr): Location {
  for (;;) {
    if (term.kind === "call") term = term.callee;
    else if (term.kind === "dot") term = term.receiver;
    else if (term.kind === "postfix") term = term.operand;
    else return term.at;
  }
}
