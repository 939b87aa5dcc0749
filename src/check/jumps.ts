// Labels, and the constructs that `break`, `continue`, `return` and `yield` cannot leave.

import type { Jump } from "../syntax/ast.js";
import type { Findings } from "./findings.js";
import { describe, isBoundary, procOf, type Node, type Site } from "./site.js";

const code = "invalid-jump";

export function checkJumps(site: Site, findings: Findings): void {
  const { node } = site;
  let problem: string | undefined;
  if (node.kind === "break" || node.kind === "continue") problem = jumpProblem(node, site);
  else if (node.kind === "return") problem = returnProblem(site);
  else if (node.kind === "yield") checkYield(site, findings);
  else if (node.kind === "loop" && node.label && !isSerialLoop(node)) {
    problem = `${describe(node)} cannot have a label`;
  }
  if (problem) findings.error(node.at, code, problem);
}

function isSerialLoop(node: Node): boolean {
  return node.kind === "loop" ? node.form === "for" || node.form === "for param" : /while/i.test(node.kind);
}

/** From the inside out, as far as the procedure. */
function* constructsAround(site: Site): Iterable<Node> {
  for (let outer = site.construct; outer && !isBoundary(outer.node); outer = outer.construct)
    yield outer.node;
}

function jumpProblem({ kind, label }: Jump, site: Site): string | undefined {
  for (const construct of constructsAround(site)) {
    if (isSerialLoop(construct)) {
      if (!label || ("label" in construct && construct.label === label)) return undefined;
    } else {
      // Each iteration of a `coforall` is a task, and has no next one to go on with.
      const skipsIteration =
        kind === "continue" && !label && construct.kind === "loop" && construct.form !== "coforall";
      return skipsIteration ? undefined : `'${kind}' cannot leave ${describe(construct)}`;
    }
  }
  return label
    ? `no loop around this '${kind}' has the label '${label}'`
    : `'${kind}' can only be used in a loop`;
}

function returnProblem(site: Site): string | undefined {
  if (!site.routine) return undefined;
  for (const construct of constructsAround(site)) {
    if (!isSerialLoop(construct)) return `'return' cannot leave ${describe(construct)}`;
  }
  return undefined;
}

function checkYield(site: Site, findings: Findings): void {
  const iterator = procOf(site.routine);
  if (iterator?.form !== "iter") return;
  const isParallel = iterator.formals?.some(
    ({ pattern }) => pattern.kind === "name" && pattern.name === "tag",
  );
  const { at } = site.node;
  for (const construct of constructsAround(site)) {
    if (construct.kind === "begin" || construct.kind === "defer") {
      return findings.error(at, code, `'yield' cannot be in ${describe(construct)}`);
    }
    if (!isParallel && makesTasks(construct)) {
      const message = `a serial iterator cannot yield from ${describe(construct)}`;
      return findings.error(construct.at, code, message, { message: "it yields here", at });
    }
  }
}

function makesTasks(node: Node): boolean {
  return node.kind === "loop"
    ? ["forall", "coforall", "bracket"].includes(node.form)
    : node.kind === "cobegin";
}
