// The clauses of `select` and `try`, and the index of a `param` loop.

import type { Select, Try } from "../syntax/ast.js";
import type { Findings } from "./findings.js";
import type { Site } from "./site.js";

export function checkStatements({ node }: Site, findings: Findings): void {
  if (node.kind === "select") checkSelect(node, findings);
  else if (node.kind === "try") checkCatches(node, findings);
  else if (node.kind === "loop" && node.form === "for param" && node.index?.kind === "tuplePattern") {
    findings.error(node.index.at, "invalid-declaration", "the index of a 'for param' loop must be one name");
  }
}

function checkSelect({ at, whens }: Select, findings: Findings): void {
  if (whens.length === 0) findings.error(at, "invalid-select", "a 'select' needs at least one 'when'");
  const extra = whens.filter(({ cases }) => cases.length === 0)[1];
  const note = extra && { message: "the second is here", at: extra.at };
  if (note) findings.error(at, "invalid-select", "a 'select' can have only one 'otherwise'", note);
}

function checkCatches({ catches }: Try, findings: Findings): void {
  for (const { at, type } of catches.slice(0, -1)) {
    if (!type)
      findings.error(at, "invalid-catch", "a 'catch' with no type takes every error, so it must be the last");
  }
}
