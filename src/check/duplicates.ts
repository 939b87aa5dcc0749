// A scope declares a name once. Only procedures may share one, with each other.

import type { Stmt } from "../syntax/ast.js";
import { declaredBy, declaredWithin, forEachRepeat, type Binding } from "./bindings.js";
import type { Findings } from "./findings.js";
import { statementsOf, type Site } from "./site.js";

export function checkDuplicates({ node }: Site, findings: Findings): void {
  // Like Chapel, this blames the first declaration and points at the other.
  function report(first: Binding, again: Binding): void {
    const note = { message: "it is declared again here", at: again.at };
    findings.error(
      first.at,
      "duplicate",
      `'${first.name}' is declared more than once in the same scope`,
      note,
    );
  }
  forEachRepeat(declaredWithin(node), report);
  const statements = statementsOf(node);
  if (statements.length > 0) forEachRepeat(scopeBindings(statements, node.kind === "aggregate"), report);
}

/** A set of overloads counts once. Methods are found apart from fields, and do not count. */
function scopeBindings(statements: readonly Stmt[], inType: boolean): Binding[] {
  const overloaded = new Set<string>();
  return statements.flatMap((statement) => {
    const bindings = declaredBy(statement.kind === "forwarding" ? (statement.field ?? statement) : statement);
    if (statement.kind !== "proc" || bindings.length === 0) return bindings;
    if (inType || overloaded.has(statement.name)) return [];
    overloaded.add(statement.name);
    return bindings;
  });
}
