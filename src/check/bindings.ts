// The names that a node declares.

import type { Location } from "../diagnostics/diagnostic.js";
import type { Pattern, Proc, TaskIntent, Variable } from "../syntax/ast.js";
import { nodesIn, type Node } from "./site.js";

export interface Binding {
  readonly name: string;
  readonly at: Location;
}

export function namesIn(pattern: Pattern | undefined): Binding[] {
  if (pattern?.kind === "tuplePattern") return pattern.elements.flatMap(namesIn);
  return pattern && pattern.name !== "_" ? [pattern] : [];
}

const namesOf = (variables: readonly Variable[]) => variables.flatMap(({ pattern }) => namesIn(pattern));

/** What a statement adds to the scope that it stands in. A secondary method or an operator adds nothing. */
export function declaredBy(node: Node): readonly Binding[] {
  switch (node.kind) {
    case "variables":
      return namesOf(node.variables);
    case "proc":
      return node.receiver || node.form === "operator" ? [] : [node];
    case "aggregate":
    case "enum":
    case "module":
    case "include":
    case "interface":
      return [node];
    default:
      return [];
  }
}

/** What a node declares for its own parts: formals, indices, constants and the like. */
export function declaredWithin(node: Node): readonly Binding[] {
  switch (node.kind) {
    case "proc":
      return formalsAndQueries(node);
    case "procExpr":
      return formalsAndQueries(node.proc);
    case "enum":
      return node.constants;
    case "let":
      return namesOf(node.variables);
    case "loop":
    case "loopExpr":
      return namesIn(node.index);
    case "if":
    case "while":
      return namesIn(node.variable?.name);
    case "manage":
      return node.managers.flatMap(({ resource }) => namesIn(resource));
    case "interface":
      return node.formals.map((name) => ({ name, at: node.at }));
    default:
      return [];
  }
}

function formalsAndQueries({ formals = [] }: Proc): Binding[] {
  return formals.flatMap(({ pattern, type, variadic }) => [
    ...namesIn(pattern),
    ...[...nodesIn(type), ...nodesIn(variadic?.count)].flatMap((node) =>
      node.kind === "query" && node.name ? [{ name: node.name, at: node.at }] : [],
    ),
  ]);
}

export const intentsOf = (node: Node): readonly TaskIntent[] => ("intents" in node ? node.intents : []);

/** Calls `visit` for each binding whose name an earlier one has. */
export function forEachRepeat<B extends Binding>(
  bindings: readonly B[],
  visit: (first: B, again: B) => void,
): void {
  if (bindings.length < 2) return;
  const firsts = new Map<string, B>();
  for (const binding of bindings) {
    const first = firsts.get(binding.name);
    if (first) visit(first, binding);
    else firsts.set(binding.name, binding);
  }
}
