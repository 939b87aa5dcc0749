// The statements that move an initializer from phase to phase: `super.init()`, `this.init()` and
// `init this`, and a post-initializer's `super.postinit()`. Each must run exactly once on every
// path, so none may be in a loop, in another task, or in only some branches.

import type { Block, Stmt } from "../syntax/ast.js";
import type { Findings } from "./findings.js";
import { describe, isInitializer, isMethod, isNamed, nodesIn, procOf } from "./site.js";
import type { Node, Site } from "./site.js";

const code = "invalid-initializer";

type Step = "super.init()" | "this.init()" | "init this" | "super.postinit()";

/** The last step taken so far. */
type Progress = { readonly step: Step; readonly node: Node } | undefined;

export function checkInitializers(site: Site, findings: Findings): void {
  const { node, routine } = site;
  if (node.kind === "proc") {
    const hasPhases = isInitializer(site) || (node.name === "postinit" && isMethod(site));
    if (hasPhases && node.body && nodesIn(node.body).some(stepOf)) follow(node.body, undefined, findings);
  } else if (!isInitializer(routine)) {
    const step = stepOf(node);
    // Outside an initializer, a bare `init()` is a call like any other.
    if (step && step !== "super.postinit()" && !(node.kind === "call" && node.callee.kind === "name")) {
      findings.error(node.at, code, `'${step}' can only be used in an initializer`);
    }
  } else if (node.kind === "try" && (node.catches.length > 0 || !(node.halts || procOf(routine)?.throws))) {
    findings.error(node.at, code, "an initializer cannot handle errors: write 'try!' with no 'catch'");
  }
}

function stepOf(node: Node): Step | undefined {
  if (node.kind === "initThis") return "init this";
  if (node.kind !== "call") return undefined;
  const { callee } = node;
  if (callee.kind !== "dot") return isNamed(callee, "init") ? "this.init()" : undefined;
  if (callee.name === "init" && isNamed(callee.receiver, "this")) return "this.init()";
  if (callee.name !== "init" && callee.name !== "postinit") return undefined;
  return isNamed(callee.receiver, "super") ? `super.${callee.name}()` : undefined;
}

const phaseOf = (progress: Progress) => (!progress ? 0 : progress.step === "super.init()" ? 1 : 2);

function follow(node: Node, before: Progress, findings: Findings): Progress {
  const step = stepOf(node);
  if (step) {
    const after = { step, node };
    if (before && !(before.step === "super.init()" && step === "init this")) {
      const note = { message: `'${before.step}' is here`, at: before.node.at };
      findings.error(node.at, code, `'${step}' cannot come after '${before.step}'`, note);
    }
    return after;
  }
  switch (node.kind) {
    case "if":
      return followBranches(node, [node.then, node.else], before, findings);
    case "select": {
      const bodies = node.whens.map(({ body }) => body);
      const complete = node.whens.some(({ cases }) => cases.length === 0);
      return followBranches(node, complete ? bodies : [...bodies, undefined], before, findings);
    }
    case "loop":
    case "while":
    case "doWhile":
    case "begin":
    case "cobegin":
    case "on":
    case "defer":
      refuseStepsIn(node, findings);
      return before;
    case "block":
      return node.body.reduce((progress, statement) => follow(statement, progress, findings), before);
    case "try":
    case "manage":
    case "sync":
    case "serial":
    case "local":
      return follow(node.body, before, findings);
    case "expr":
      return follow(node.expr, before, findings);
    default:
      return before;
  }
}

function followBranches(
  conditional: Stmt,
  branches: readonly (Block | undefined)[],
  before: Progress,
  findings: Findings,
): Progress {
  const ends = branches.map((branch) => (branch ? follow(branch, before, findings) : before));
  const furthest = ends.reduce((most, end) => (phaseOf(end) > phaseOf(most) ? end : most), before);
  if (furthest && ends.some((end) => phaseOf(end) !== phaseOf(furthest))) {
    const message = `'${furthest.step}' must be in every branch of a conditional, or in none`;
    findings.error(conditional.at, code, message, { message: "it is here", at: furthest.node.at });
  }
  return furthest;
}

function refuseStepsIn(construct: Stmt, findings: Findings): void {
  for (const node of nodesIn(construct)) {
    const step = stepOf(node);
    // Chapel blames the statement around a `super.postinit()`, and the other steps themselves.
    const { at } = step === "super.postinit()" ? construct : node;
    if (step) findings.error(at, code, `'${step}' cannot be in ${describe(construct)}`);
  }
}
