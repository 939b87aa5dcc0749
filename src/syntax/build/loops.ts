// Builds `for` loops and their relatives, array types (which share the bracket form) and task intents.

import type { Block, Expr, Loop, LoopExpr, Pattern, Stmt, TaskIntent } from "../ast.js";
import { fail } from "../failure.js";
import type { Token } from "../lexer.js";

/** Everything before the body. */
interface Header {
  readonly token: Token;
  readonly index: Pattern | undefined;
  readonly iterands: readonly Expr[];
  readonly intents: readonly TaskIntent[];
}

export function header(
  token: Token,
  index: Pattern | undefined,
  iterands: Expr[],
  intents?: TaskIntent[],
): Header {
  if (intents && token.type === "for") {
    fail(token.at, "a 'for' loop creates no tasks, so it cannot have a 'with' clause", "invalid-intent");
  }
  return { token, index, iterands, intents: intents ?? [] };
}

/** An index is read as an expression, since only the `in` after it shows that it is not the iterand. */
export function index(written: Expr): Pattern {
  if (written.kind === "name") return written;
  if (written.kind === "tuple")
    return { kind: "tuplePattern", at: written.at, elements: written.elements.map(index) };
  return fail(written.at, "a loop's index must be a name or a tuple of names", "invalid-declaration");
}

const formOf = ({ type }: Token) => (type === "[" ? "bracket" : type);

export function statement({ token, index, iterands, intents }: Header, body: Block): Loop {
  const [first] = iterands;
  const iterand: Expr =
    first && iterands.length === 1 ? first : { kind: "domain", at: token.at, elements: iterands };
  return { kind: "loop", at: token.at, form: formOf(token) as Loop["form"], index, iterand, intents, body };
}

export function paramLoop(token: Token, index: Pattern, iterand: Expr, body: Block): Stmt {
  return { ...statement(header(token, index, [iterand]), body), form: "for param" };
}

export function expression(
  { token, index, iterands, intents }: Header,
  { filter, body }: Pick<LoopExpr, "filter" | "body">,
): Expr {
  const form = formOf(token) as LoopExpr["form"];
  return { kind: "loopExpr", at: token.at, form, index, iterands, intents, filter, body };
}

/** Where a type is due, `[D]` is an array type with no element type, not a literal. */
export function asType(type: Expr): Expr {
  if (type.kind === "array" && !type.shape) {
    return { kind: "loopExpr", at: type.at, form: "bracket", iterands: type.elements, intents: [] };
  }
  return type.kind === "loopExpr" && type.body ? { ...type, body: asType(type.body) } : type;
}

const taskIntents: readonly string[] = ["in", "const in", "const", "ref", "const ref", "var"];

export function taskIntent(word: Token, { at, text }: Token, type?: Expr, init?: Expr): TaskIntent {
  if (!taskIntents.includes(word.text)) {
    fail(word.at, `'${word.text}' is not an intent that a 'with' clause can give`, "invalid-intent");
  }
  return { kind: "taskIntent", at, intent: word.text as TaskIntent["intent"], name: text, type, init };
}

export function reduceIntent(op: Expr, { at, text }: Token): TaskIntent {
  return { kind: "taskIntent", at, intent: "reduce", name: text, op };
}
