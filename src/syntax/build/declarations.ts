// Builds the declarations of variables and types.

import type * as ast from "../ast.js";
import type { Block, Expr, Pattern, Stmt } from "../ast.js";
import { fail } from "../failure.js";
import type { Token } from "../lexer.js";

/** `const ref` or `const in` as one token. */
export function twoWords([first, second]: readonly [Token, Token]): Token {
  return { ...first, text: `${first.text} ${second.text}` };
}

export function variables({ at, text }: Token, list: ast.Variable[]): Stmt {
  return { kind: "variables", at, storage: text as ast.Storage, config: false, variables: list };
}

export function variable(pattern: Pattern, type: Expr | undefined, init: Expr | undefined): ast.Variable {
  return { kind: "variable", at: pattern.at, pattern, type, init };
}

export const tuplePattern = ({ at }: Token, elements: Pattern[]): Pattern => ({
  kind: "tuplePattern",
  at,
  elements,
});

export function aggregate(
  { at, type }: Token,
  name: Token,
  parents: Expr[] | undefined,
  { body }: Block,
): Stmt {
  const form = type as ast.Aggregate["form"];
  return { kind: "aggregate", at, form, name: name.text, parents: parents ?? [], members: body };
}

export function enumType({ at }: Token, name: Token, constants: ast.EnumConstant[]): Stmt {
  return { kind: "enum", at, name: name.text, constants };
}

export function enumConstant(
  name: Token,
  value: Expr | undefined,
  attributes?: ast.Attribute[],
): ast.EnumConstant {
  return { kind: "enumConstant", at: name.at, name: name.text, value, attributes };
}

export function interfaceType(
  { at }: Token,
  name: Token,
  formals: Token[] | undefined,
  { body }: Block,
): Stmt {
  return { kind: "interface", at, name: name.text, formals: formals?.map(({ text }) => text) ?? [], body };
}

export function implementsStmt({ at }: Token | Expr, name: Token, actuals: ast.Actual[]): Stmt {
  return { kind: "implements", at, name: name.text, actuals };
}

export function forwarding({ at }: Token, target: Expr, limitation: ast.Limitation | undefined): Stmt {
  return { kind: "forwarding", at, target, limitation };
}

export function forwardingField({ at }: Token, field: ast.Variables): Stmt {
  const target = field.variables[0]?.pattern;
  if (target?.kind !== "name" || field.variables.length > 1) {
    fail(at, "'forwarding' declares exactly one field", "invalid-declaration");
  }
  return { kind: "forwarding", at, target, field };
}
