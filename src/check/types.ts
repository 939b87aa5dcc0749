// What records, classes and unions may inherit from, and what a union may hold.

import type { Aggregate, Stmt } from "../syntax/ast.js";
import type { Findings } from "./findings.js";
import { statementsOf, type Site } from "./site.js";

export function checkTypes({ node }: Site, findings: Findings): void {
  if (node.kind === "aggregate" && node.form === "union") checkUnion(node, findings);
  const statements = statementsOf(node);
  if (statements.length > 0) checkParents(statements, findings);
}

/**
 * A name after the colon may be an interface, which any type can have. Only a type declared in the
 * same scope is known not to be one, so any other parent is left to src/semantics.
 */
function checkParents(scope: readonly Stmt[], findings: Findings): void {
  const types = scope.filter((statement) => statement.kind === "aggregate");
  const byName = new Map(types.map((type) => [type.name, type]));
  for (const type of types) {
    let inherits = false;
    for (const written of type.parents) {
      const parent = written.kind === "name" ? byName.get(written.name) : undefined;
      if (!parent) continue;
      const problem = inheritanceProblem(type, parent, inherits);
      if (problem) findings.error(type.at, "invalid-inheritance", problem);
      inherits = true;
    }
  }
}

function inheritanceProblem(type: Aggregate, parent: Aggregate, hasParent: boolean): string | undefined {
  if (type.form !== "class") return `a ${type.form} cannot inherit: only interfaces may follow its ':'`;
  if (parent === type) return `the class '${type.name}' cannot inherit from itself`;
  if (parent.form !== "class") return `a class cannot inherit from the ${parent.form} '${parent.name}'`;
  return hasParent ? "a class can inherit from only one class" : undefined;
}

function checkUnion({ members }: Aggregate, findings: Findings): void {
  for (const member of members) {
    if (member.kind !== "variables" || member.storage === "type" || member.storage === "param") continue;
    if (member.variables.some(({ init }) => init) || !member.variables.at(-1)?.type) {
      findings.error(
        member.at,
        "invalid-declaration",
        "a field of a union needs a type, and cannot have a value",
      );
    }
  }
}
