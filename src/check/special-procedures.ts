// The procedures that Chapel calls by itself, and the headings that they must have.

import type { Proc } from "../syntax/ast.js";
import { forEachRepeat } from "./bindings.js";
import type { Findings } from "./findings.js";
import { isMethod, isNamed, type Site } from "./site.js";

const code = "invalid-procedure";
const lifeCycle = ["init", "init=", "postinit", "deinit"];

export function checkSpecialProcedures(site: Site, findings: Findings): void {
  const { node } = site;
  if (node.kind === "proc" && node.form !== "operator") {
    const problem = isMethod(site) ? methodProblem(node) : standaloneProblem(node, site);
    if (problem) findings.error(node.at, code, problem);
  } else if (node.kind === "module") {
    const once = node.body.filter((statement) => statement.kind === "proc").filter(runsOnce);
    forEachRepeat(once, (first, { name, at }) => {
      findings.error(at, code, `a module can have only one '${name}()'`, {
        message: "the other is here",
        at: first.at,
      });
    });
  } else if (node.kind === "call") {
    const { callee } = node;
    if ((callee.kind === "name" || callee.kind === "dot") && callee.name === "deinit") {
      findings.error(
        node.at,
        "invalid-call",
        "'deinit' cannot be called directly: it runs when its object ends",
      );
    }
  }
}

function runsOnce({ name, receiver, formals, where }: Proc): boolean {
  return (name === "main" || name === "deinit") && !receiver && !formals?.length && !where;
}

function methodProblem({ name, form, formals, returnType, returnIntent, throws }: Proc): string | undefined {
  const special = lifeCycle.includes(name);
  if (!formals && (special || name === "this" || name === "these"))
    return `the method '${name}' needs parentheses`;
  if (!special) return undefined;
  if (form === "iter") return `'${name}' must be a 'proc', not an 'iter'`;
  if (name === "init=" && formals?.length !== 1) return "'init=' must have exactly one formal";
  if (name.endsWith("init") && name !== "init" && formals?.length) return `'${name}' cannot have formals`;
  if (name === "deinit" && throws) return "'deinit' cannot throw";
  const returns = returnType && (name === "deinit" || !isNamed(returnType, "void"));
  return returns || returnIntent ? `'${name}' cannot declare a return type or intent` : undefined;
}

function standaloneProblem(
  { name, form, formals, returnIntent }: Proc,
  { parent }: Site,
): string | undefined {
  if (name === "init=") return "'init=' must be a method";
  if (name === "deinit" && formals?.length)
    return "'deinit' must be a method, or a module's own with no formals";
  if (parent?.node.kind !== "module") return undefined;
  if (name === "deinit" && !formals) return "a module's 'deinit' needs parentheses";
  if (name !== "main") return undefined;
  if (form === "iter") return "'main' must be a 'proc', not an 'iter'";
  return returnIntent === "param" || returnIntent === "type"
    ? `'main' cannot return a '${returnIntent}'`
    : undefined;
}
