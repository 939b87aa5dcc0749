// Variable and field declarations that no initialization can make valid. A declaration with no
// initializer is left alone, since a later statement may be its initialization.

import type { Expr, Variable, Variables } from "../syntax/ast.js";
import type { Findings } from "./findings.js";
import { isNamed, type Site } from "./site.js";

const literals = new Set<Expr["kind"]>(["int", "real", "imag", "string", "bytes", "bool"]);
const runTimeValues = new Set<Expr["kind"]>(["new", "array", "associative", "domain", "range", "loopExpr"]);

export function checkVariables({ node, parent }: Site, findings: Findings): void {
  if (node.kind !== "variables") return;
  const isField = parent?.node.kind === "aggregate" || parent?.node.kind === "forwarding";
  const refuse = ({ at }: Variable | Variables, problem: string | undefined) =>
    problem && findings.error(at, "invalid-declaration", problem);
  refuse(node, declarationProblem(node, isField));
  for (const variable of node.variables) {
    refuse(variable, storageProblem(node, variable) ?? typeProblem(variable, isField));
  }
}

function declarationProblem({ storage, config, variables }: Variables, isField: boolean): string | undefined {
  if (storage === "ref" || storage === "const ref") {
    if (config) return "a reference cannot be 'config'";
    if (isField) return "a field cannot be a reference";
  }
  const last = variables.at(-1);
  return config && !last?.type && !last?.init
    ? "a 'config' declaration needs a type or a default value"
    : undefined;
}

function storageProblem({ storage }: Variables, { pattern, type, init }: Variable): string | undefined {
  if (isNamed(init, "noinit")) {
    if (storage !== "var") return `only a 'var' can be 'noinit', not a '${storage}'`;
    if (!type) return "a 'noinit' variable needs a type";
  }
  switch (storage) {
    case "ref":
      return init && literals.has(init.kind)
        ? "a 'ref' cannot refer to a literal: write 'const ref'"
        : undefined;
    case "param":
      if (type?.kind === "loopExpr") return "a 'param' cannot be an array: write 'const'";
      if (init && runTimeValues.has(init.kind)) return "this value cannot be a 'param': write 'const'";
      return undefined;
    case "type":
      if (pattern.kind !== "name") return "a 'type' declaration cannot take a tuple apart";
      if (type) return `a 'type' declaration takes '=', not ':'`;
      return init && isValue(init)
        ? `'${pattern.name}' is declared as a type, but this is a value`
        : undefined;
    default:
      return undefined;
  }
}

function isValue(expr: Expr): boolean {
  if (expr.kind === "loopExpr")
    return expr.form !== "bracket" || (expr.body !== undefined && isValue(expr.body));
  return literals.has(expr.kind) || runTimeValues.has(expr.kind);
}

function typeProblem({ type }: Variable, isField: boolean): string | undefined {
  if (isField) return isNamed(type, "void") ? "a field cannot be 'void': write 'nothing'" : undefined;
  return type?.kind === "loopExpr" && !type.body
    ? "this array type needs an element type after ']'"
    : undefined;
}
