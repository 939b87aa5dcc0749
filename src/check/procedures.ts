// The heading of any procedure: its body, its intents and its formals.

import type { Formal, Intent, Proc } from "../syntax/ast.js";
import type { Findings } from "./findings.js";
import { isMethod, isNamed, nodesIn, procOf, type Site } from "./site.js";

const receiverIntents: readonly Intent[] = ["param", "type", "ref", "const", "const ref"];

export function checkProcedures(site: Site, findings: Findings): void {
  const proc = procOf(site);
  if (!proc) return;
  const problem = site.node.kind === "proc" ? bodyProblem(proc, site) : undefined;
  if (problem) findings.error(proc.at, "invalid-procedure", problem);
  const misfit = intentProblem(proc, site);
  if (misfit) findings.error(proc.at, "invalid-intent", misfit);

  const isType = site.node.kind === "procExpr" && !proc.body;
  for (const formal of proc.formals ?? []) {
    const wrong = isType ? typeFormalProblem(formal) : formalProblem(formal, proc);
    if (wrong) findings.error(formal.at, "invalid-formal", wrong);
  }
  checkOutFormals(proc.formals ?? [], findings);
}

function bodyProblem(
  { name, form, linkage, body, throws, where }: Proc,
  { parent }: Site,
): string | undefined {
  if (linkage === "extern") {
    if (body) return "an 'extern' procedure cannot have a body";
    if (form === "iter") return "an iterator cannot be 'extern'";
    return throws ? "an 'extern' procedure cannot throw" : undefined;
  }
  if (linkage === "export" && where) return "an 'export' procedure cannot have a 'where' clause";
  if (body || parent?.node.kind === "interface") return undefined;
  return `'${name}' has no body, which only an 'extern' procedure may lack`;
}

function intentProblem({ name, form, thisIntent, returnIntent }: Proc, site: Site): string | undefined {
  if (thisIntent && !isMethod(site))
    return `'${thisIntent}' before a name is for methods, and '${name}' is not one`;
  if (thisIntent && !receiverIntents.includes(thisIntent))
    return `a method cannot take 'this' by '${thisIntent}'`;
  if (form === "iter" && (returnIntent === "param" || returnIntent === "type")) {
    return `an iterator cannot yield a '${returnIntent}'`;
  }
  return returnIntent?.includes("in") ? `'${returnIntent}' is not a return intent` : undefined;
}

function formalProblem(
  { pattern, intent, type, variadic }: Formal,
  { returnIntent }: Proc,
): string | undefined {
  if (pattern.kind === "name" && pattern.name === "_")
    return "a formal needs a name, except in a procedure type";
  if (pattern.kind === "tuplePattern" && variadic)
    return "a variable-length formal cannot be taken apart as a tuple";
  if (intent !== "type" && isNamed(type, "void")) return "a formal cannot be 'void': write 'nothing'";
  if ((intent === "out" || intent === "inout") && (returnIntent === "param" || returnIntent === "type")) {
    return `a procedure that returns a '${returnIntent}' cannot have an '${intent}' formal`;
  }
  return undefined;
}

/** The parser puts a formal that is only a type at that type. */
function typeFormalProblem({ at, type }: Formal): string | undefined {
  return at === type?.at ? "this could be a formal's name or its type: write '_: ' before a type" : undefined;
}

/** An `out` formal has neither a value nor, in general, a type until the body has run. */
function checkOutFormals(formals: readonly Formal[], findings: Findings): void {
  const outs = new Set<string>();
  for (const formal of formals) {
    const mentions = outs.size > 0 ? [...nodesIn(formal.type), ...nodesIn(formal.default)] : [];
    for (const used of mentions) {
      if (used.kind !== "name" || !outs.has(used.name)) continue;
      findings.error(
        used.at,
        "invalid-formal",
        `the 'out' formal '${used.name}' cannot be used in a later formal`,
      );
    }
    if (formal.intent === "out" && formal.pattern.kind === "name") outs.add(formal.pattern.name);
  }
}
