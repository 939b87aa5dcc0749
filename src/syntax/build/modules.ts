// Builds modules and the statements that name them.

import type { Block, Expr, Limitation, Modifiers, Rename, Stmt, Use, UseClause } from "../ast.js";
import type { Token } from "../lexer.js";

export function declare({ at }: Token, name: Token, { body }: Block): Stmt {
  return { kind: "module", at, name: name.text, prototype: false, body };
}

export function include(
  { at }: Token,
  word: Token | undefined,
  prototype: Token | undefined,
  name: Token,
): Stmt {
  const visibility = word?.text as Modifiers["visibility"];
  return { kind: "include", at, name: name.text, prototype: prototype !== undefined, visibility };
}

export const use = ({ at, type }: Token, clauses: UseClause[]): Stmt => ({
  kind: type as Use["kind"],
  at,
  clauses,
});

export const requireStmt = ({ at }: Token, files: Expr[]): Stmt => ({ kind: "require", at, files });

export function clause(path: [Token, ...Token[]], as?: string, limitation?: Limitation): UseClause {
  return { kind: "useClause", at: path[0].at, path: path.map(({ text }) => text), as, limitation };
}

export const rename = ({ at, text }: Token, as?: string): Rename => ({ kind: "rename", at, name: text, as });

export const only = (names: Rename[]): Limitation => ({ kind: "only", names });

export function except(names: Rename[]): Limitation {
  return names.length === 1 && names[0]?.name === "*" ? only([]) : { kind: "except", names };
}
