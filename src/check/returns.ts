// Whether a procedure's `return` and `yield` statements fit it, and each other.

import type { Exit, Proc } from "../syntax/ast.js";
import type { Findings } from "./findings.js";
import { isMethod, isNamed, nodesIn, procOf, type Node, type Site } from "./site.js";

const code = "invalid-return";

export function checkReturns(site: Site, findings: Findings): void {
  const { node, routine } = site;
  if (node.kind === "return" || node.kind === "yield") {
    const problem = exitProblem(node, routine);
    if (problem) findings.error(node.at, code, problem);
  }
  const proc = procOf(site);
  if (proc?.body && proc.form !== "iter" && !returnsNothing(proc, site)) checkAgreement(proc, findings);
}

function returnsNothing({ name }: Proc, site: Site): boolean {
  return ["init", "init=", "postinit", "deinit"].includes(name) && isMethod(site);
}

function exitProblem({ kind, value }: Exit, routine: Site | undefined): string | undefined {
  const proc = procOf(routine);
  if (kind === "yield") {
    if (proc?.form === "iter") return undefined;
    return `'yield' can only be used in an iterator${proc?.name ? `: declare '${proc.name}' with 'iter'` : ""}`;
  }
  if (!proc || !routine) return "'return' can only be used in a procedure or an iterator";
  if (value && proc.form === "iter")
    return "an iterator cannot return a value: write 'yield', then 'return;'";
  return value && returnsNothing(proc, routine) ? `'${proc.name}' cannot return a value` : undefined;
}

function checkAgreement({ at, name, body, returnIntent, returnType }: Proc, findings: Findings): void {
  const nodes = nodesIn(body);
  const returns = nodes.filter((node): node is Exit => node.kind === "return");
  const bare = returns.find(({ value }) => !value);
  const subject = name ? `'${name}'` : "this procedure";
  if (returns.some(({ value }) => value)) {
    const note = bare && { message: "this one has no value", at: bare.at };
    if (note) findings.error(at, code, `${subject} returns a value in some places but not in others`, note);
  } else if (returnIntent?.endsWith("ref") && !returnType && !nodes.some(mayNotReturn)) {
    findings.error(at, code, `${subject} is declared '${returnIntent}', but returns nothing`);
  }
}

function mayNotReturn(node: Node): boolean {
  return node.kind === "throw" || isNamed(node, "halt") || isNamed(node, "compilerError");
}
