// Expressions that only some places can hold, and lists of actuals.

import type { Call, Expr, New, Query } from "../syntax/ast.js";
import { forEachRepeat } from "./bindings.js";
import type { Findings } from "./findings.js";
import { procOf, type Node, type Site } from "./site.js";

const managers = ["owned", "shared", "borrowed", "unmanaged"];

/** These take one value, where an expansion gives a list. */
const takesOne = new Set<Node["kind"]>([
  "variables",
  "assign",
  "return",
  "yield",
  "binary",
  "unary",
  "cast",
  "dot",
]);
const takesZip = new Set<Node["kind"]>(["loop", "loopExpr", "reduce", "scan"]);

export function checkExpressions(site: Site, findings: Findings): void {
  const { node, parent } = site;
  if (node.kind === "call" || node.kind === "new") checkActuals(node, findings);
  const problem = parent && placeProblem(site, parent.node);
  if (problem) findings.error(node.at, "invalid-expression", problem);
}

function placeProblem(site: Site, parent: Node): string | undefined {
  const { node } = site;
  switch (node.kind) {
    case "query":
      return queryProblem(node, site);
    case "call":
      return ["int", "real", "imag", "bool"].includes(node.callee.kind)
        ? "a literal cannot be called or indexed"
        : undefined;
    case "expansion":
      return takesOne.has(parent.kind)
        ? "a tuple can only be expanded into a list, such as a call's actuals"
        : undefined;
    case "zip":
      return takesZip.has(parent.kind)
        ? undefined
        : "'zip' can only be what a loop or a reduction iterates over";
    case "decorated":
      if (
        parent.kind !== "decorated" ||
        ![parent, node].every(({ decorator }) => managers.includes(decorator))
      )
        break;
      return `a class type cannot be both '${parent.decorator}' and '${node.decorator}'`;
    case "loopExpr":
      if (node.iterands.length > 0 || node.body || parent.kind !== "call" || isInFormal(site)) break;
      return "'[]' is not a value: an array literal needs at least one element";
    default:
  }
  return undefined;
}

/** Whether an expression is part of the type of a formal or of a receiver. */
function isInFormal(site: Site): boolean {
  let whole = site;
  while (whole.parent && whole.parent !== site.routine) whole = whole.parent;
  const proc = procOf(site.routine);
  const isFormal = proc?.formals?.some(
    ({ type, variadic }) => type === whole.node || variadic?.count === whole.node,
  );
  return isFormal === true || proc?.receiver === whole.node;
}

function queryProblem({ name }: Query, site: Site): string | undefined {
  if (!name || isInFormal(site)) return undefined;
  return `the query '?${name}' can only be used in the type of a formal`;
}

const isBareQuery = (value: Expr) => value.kind === "query" && !value.name;

function checkActuals({ at, actuals }: Call | New, findings: Findings): void {
  if (actuals.length < 2) return;
  const named = actuals.flatMap(({ name, value }) => (name ? { name, at: value.at } : []));
  forEachRepeat(named, (_, { name }) =>
    findings.error(at, "invalid-call", `the actual '${name}' is given twice`),
  );

  const positional = actuals.filter(({ name }) => !name);
  const early = positional.slice(0, -1).find(({ value }) => isBareQuery(value));
  if (early) {
    const message = "'?' stands for all the remaining fields, so only named actuals may follow it";
    findings.error(early.value.at, "invalid-call", message);
  }
}
