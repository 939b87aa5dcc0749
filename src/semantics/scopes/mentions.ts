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

function namesIn(node: Node): ReadonlyMap<string, number> {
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
  return names;
}

export const mentionCount = (node: Node, name: string): number => namesIn(node).get(name) ?? 0;

const indexes = new WeakMap<readonly ast.Stmt[], Map<string, number[]>>();

/** The positions of the statements that mention a name, in order. */
export function mentionsIn(stmts: readonly ast.Stmt[], name: string): readonly number[] {
  let index = indexes.get(stmts);
  if (!index) {
    indexes.set(stmts, (index = new Map<string, number[]>()));
    for (const [i, stmt] of stmts.entries()) {
      for (const each of namesIn(stmt).keys()) if (!index.get(each)?.push(i)) index.set(each, [i]);
    }
  }
  return index.get(name) ?? [];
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

export const isName = (expr: ast.Expr, name: string): boolean => expr.kind === "name" && expr.name === name;
