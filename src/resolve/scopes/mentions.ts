// Which names a piece of syntax uses, whatever they turn out to mean.

import type * as ast from "../../syntax/ast.js";
import { forEachChild } from "../../syntax/walk.js";

export type Node = ast.Expr | ast.Stmt;

export function someWithin(node: Node, test: (node: Node) => boolean): boolean {
  let found = test(node);
  forEachChild(node, (child) => (found ||= someWithin(child, test)));
  return found;
}

const counts = new WeakMap<Node, Map<string, number>>();

export function mentionCount(node: Node, name: string): number {
  let names = counts.get(node);
  if (!names) {
    const tally = new Map<string, number>();
    const add = (each: string): void => void tally.set(each, (tally.get(each) ?? 0) + 1);
    const visit = (child: Node): void => {
      if (child.kind === "name") add(child.name);
      if ("intents" in child) for (const intent of child.intents) add(intent.name);
      forEachChild(child, visit);
    };
    visit(node);
    counts.set(node, (names = tally));
  }
  return names.get(name) ?? 0;
}

export const mentions = (node: Node, name: string): boolean => mentionCount(node, name) > 0;

const queried = new WeakMap<Node, boolean>();

export function hasQuery(node: Node): boolean {
  let found = queried.get(node);
  if (found === undefined) queried.set(node, (found = someWithin(node, (each) => each.kind === "query")));
  return found;
}

/** Whether a procedure's own statements, not those of a nested one, pass the test. */
export function someStatement(node: Node, test: (node: Node) => boolean): boolean {
  if (node.kind === "proc" || node.kind === "procExpr" || node.kind === "aggregate") return false;
  let found = test(node);
  forEachChild(node, (child) => (found ||= someStatement(child, test)));
  return found;
}
