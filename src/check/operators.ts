// Operator declarations.

import type { Proc } from "../syntax/ast.js";
import type { Findings } from "./findings.js";
import { isNamed, nodesIn, type Site } from "./site.js";

export function checkOperators({ node }: Site, findings: Findings): void {
  if (node.kind !== "proc" || node.form !== "operator") return;
  const problem = operatorProblem(node);
  if (problem) findings.error(node.at, "invalid-operator", problem);
}

function operatorProblem(operator: Proc): string | undefined {
  const { name, formals } = operator;
  if (/^\w/.test(name) && name !== "by" && name !== "align") {
    return `'${name}' is not an operator: declare it with 'proc'`;
  }
  if (!formals) return `the operator '${name}' needs its operands as formals`;
  if (name === ":" && (formals.length !== 2 || formals[1]?.intent !== "type")) {
    return "a cast takes a value and a type: write 'operator :(x: From, type t: To)'";
  }
  return name === "=" && returnsValue(operator) ? "an assignment operator cannot return a value" : undefined;
}

/** A call may be to a procedure that returns nothing, so it does not count. */
function returnsValue({ returnType, body }: Proc): boolean {
  if (returnType) return !isNamed(returnType, "void");
  return nodesIn(body).some((node) => node.kind === "return" && node.value && node.value.kind !== "call");
}
