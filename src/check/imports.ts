// The form of `use` and `import` statements, and of `only` and `except` lists.

import type { Limitation, Use, UseClause } from "../syntax/ast.js";
import { forEachRepeat } from "./bindings.js";
import type { Findings } from "./findings.js";
import type { Site } from "./site.js";

const code = "invalid-import";

export function checkImports({ node }: Site, findings: Findings): void {
  if (node.kind === "forwarding" && node.limitation) checkList(node.limitation, findings);
  if (node.kind !== "use" && node.kind !== "import") return;
  for (const clause of node.clauses) {
    const problem = clauseProblem(node.kind, clause);
    if (problem) findings.error(clause.at, code, problem);
    if (clause.limitation) checkList(clause.limitation, findings);
  }
}

function clauseProblem(kind: Use["kind"], { path, as, limitation }: UseClause): string | undefined {
  const firstName = path.findIndex((part) => part !== "this" && part !== "super");
  if (firstName < 0 && (kind === "use" || (path.at(-1) === "this" && !limitation))) {
    return `'${path.at(-1)}' can only start the path of '${kind}': add a name after it`;
  }
  if (path.includes("this", 1) || (firstName >= 0 && path.includes("super", firstName))) {
    return "'this' and 'super' can only come at the start of a path";
  }
  return kind === "import" && as === "_" ? "'import' cannot rename to '_'" : undefined;
}

function checkList({ kind, names }: Limitation, findings: Findings): void {
  for (const { at, as } of names) {
    if (as && kind === "except") findings.error(at, code, "a name in an 'except' list cannot be renamed");
    else if (as === "_") findings.error(at, code, "a name in a list cannot be renamed to '_'");
  }
  const visible = names.map(({ name, as, at }) => ({ name: as ?? name, original: name, at }));
  forEachRepeat(visible, (first, { name, original, at }) => {
    if (first.original === original) findings.warn(at, code, `'${name}' is listed more than once`);
    else findings.error(at, code, `'${name}' would stand for both '${first.original}' and '${original}'`);
  });
}
