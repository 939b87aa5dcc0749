// `with` clauses, and the `reduce=` statements that depend on them.

import type { Assign, TaskIntent } from "../syntax/ast.js";
import { declaredWithin, forEachRepeat, intentsOf } from "./bindings.js";
import type { Findings } from "./findings.js";
import { describe, nodesIn, type Node, type Site } from "./site.js";

const code = "invalid-intent";

export function checkTaskIntents(site: Site, findings: Findings): void {
  const { node } = site;
  if (node.kind === "assign" && node.op === "reduce=") {
    const problem = accumulationProblem(node, site);
    if (problem) findings.error(node.at, code, problem);
  }
  const intents = intentsOf(node);
  for (const intent of intents) {
    const problem = intentProblem(intent, node);
    if (problem) findings.error(intent.at, code, problem);
  }
  forEachRepeat(intents, (_, { name, at }) => {
    findings.error(at, code, `'${name}' is listed more than once in this 'with' clause`);
  });
}

function isForall(node: Node): boolean {
  return (
    (node.kind === "loop" || node.kind === "loopExpr") && ["forall", "foreach", "bracket"].includes(node.form)
  );
}

function intentProblem({ intent, name, type, init }: TaskIntent, construct: Node): string | undefined {
  if (intent === "reduce") {
    const isLoop = construct.kind === "loop" || construct.kind === "loopExpr";
    return isLoop ? undefined : `${describe(construct)} cannot have a reduce intent`;
  }
  if (!type && !init) {
    return intent === "var" ? `the task-private variable '${name}' needs a type or a value` : undefined;
  }
  if (intent.endsWith("in"))
    return `an '${intent}' intent cannot have a type or a value: write 'var' or 'const'`;
  if (!isForall(construct)) return `${describe(construct)} cannot have a task-private variable`;
  if (intent.endsWith("ref") && !init)
    return `the task-private reference '${name}' needs something to refer to`;

  const mentioned = new Set(
    [...nodesIn(type), ...nodesIn(init)].map((node) => node.kind === "name" && node.name),
  );
  const index = declaredWithin(construct).find((each) => mentioned.has(each.name));
  return (
    index && `the task-private variable '${name}' is made before the loop's index '${index.name}' exists`
  );
}

function accumulationProblem({ target }: Assign, site: Site): string | undefined {
  if (target.kind !== "name") return "the left side of 'reduce=' must be a variable's name";
  const clause = `'with (op reduce ${target.name})'`;
  for (let outer = site.construct; outer; outer = outer.construct) {
    if (intentsOf(outer.node).some(({ intent, name }) => intent === "reduce" && name === target.name))
      return undefined;
    if (isForall(outer.node)) return `'reduce=' needs ${clause} on the nearest 'forall' around it`;
  }
  return `'reduce=' can only be used in a loop that has ${clause}`;
}
