// Declarations that Chapel refuses by their form alone, and that do no harm here.

import type { Aggregate, Expr, Formal, Module, Name, Proc, Stmt } from "../syntax/ast.js";
import { patternNames } from "../syntax/patterns.js";
import type { Findings } from "./findings.js";
import { nodesIn, type Site, statementsOf } from "./site.js";

export function checkRefusals({ node }: Site, findings: Findings): void {
  if (node.kind === "aggregate") checkMembers(node, findings);
  else if (node.kind === "module") checkFormalTypes(node, findings);
  else if (node.kind === "proc") checkProc(node, findings);
  else if (node.kind === "interface") checkInterface(node.body, findings);
  checkSplitOrder(statementsOf(node), findings);
}

const mentionOf = (names: ReadonlySet<string>, expr: Expr | undefined): Name | undefined =>
  names.size === 0
    ? undefined
    : nodesIn(expr).find((node): node is Name => node.kind === "name" && names.has(node.name));

const formalNames = (formals: readonly Formal[] = []): string[] =>
  formals.flatMap(({ pattern }) => patternNames(pattern).map(({ name }) => name));

/** Those that hold a value at run time. */
const variablesOf = (stmt: Stmt): { name: string; type?: Expr; init?: Expr }[] =>
  stmt.kind === "variables" && (stmt.storage === "var" || stmt.storage === "const")
    ? stmt.variables.flatMap(({ pattern, type, init }) =>
        patternNames(pattern).map(({ name }) => ({ name, type, init })),
      )
    : [];

function checkMembers({ name, form, members }: Aggregate, findings: Findings): void {
  const fields = members.flatMap(variablesOf);
  const later = new Set(fields.map((field) => field.name));
  for (const field of fields) {
    later.delete(field.name);
    const early = field.init?.kind === "loopExpr" ? undefined : mentionOf(later, field.init);
    if (early)
      findings.refuse(
        early.at,
        "use-before-definition",
        `field '${early.name}' is used before it is defined`,
      );
  }
  for (const method of members) {
    if (method.kind !== "proc") continue;
    if (method.name === name && form === "class")
      findings.refuse(
        method.at,
        "removed",
        `constructors have been removed: write 'proc init' for 'proc ${name}'`,
      );
    if (method.name === "init=" && form === "class")
      findings.refuse(method.at, "invalid-procedure", "a class cannot have an 'init='");
    if (method.name !== "init") continue;
    const hidden = formalNames(method.formals);
    const unset = new Set(fields.map((field) => field.name).filter((each) => !hidden.includes(each)));
    for (const formal of method.formals ?? []) {
      const field = mentionOf(unset, formal.default);
      if (field)
        findings.refuse(
          field.at,
          "invalid-initializer",
          `field '${field.name}' has no value yet in the formals of 'init'`,
        );
    }
  }
}

function checkProc({ name, formals = [], returnIntent, body }: Proc, findings: Findings): void {
  for (const formal of formals) {
    const own = mentionOf(new Set(formalNames([formal])), formal.default);
    if (own)
      findings.refuse(
        own.at,
        "use-before-definition",
        `formal '${own.name}' hides that name in its own default`,
      );
  }
  if (returnIntent !== "param") return;
  for (const stmt of body?.body ?? [])
    if (stmt.kind === "while" || stmt.kind === "doWhile" || (stmt.kind === "loop" && stmt.form === "for"))
      findings.refuse(
        stmt.at,
        "not-param",
        `'${name}' returns a param, so its loops must be 'for param' loops`,
      );
}

function checkInterface(members: readonly Stmt[], findings: Findings): void {
  for (const proc of members) {
    if (proc.kind !== "proc") continue;
    if (proc.form === "iter") findings.refuse(proc.at, "interface", "an interface cannot have an iterator");
    else if (!proc.returnType && nodesIn(proc.body).some((node) => node.kind === "return" && node.value))
      findings.refuse(
        proc.at,
        "interface",
        `'${proc.name}' is in an interface, so its return type must be declared`,
      );
  }
}

/** A formal's type may name only the variables of the module that come before its procedure. */
function checkFormalTypes({ body }: Module, findings: Findings): void {
  const later = new Set(body.flatMap(variablesOf).map(({ name }) => name));
  for (const stmt of body) {
    for (const { name } of variablesOf(stmt)) later.delete(name);
    if (stmt.kind !== "proc" || stmt.receiver) continue;
    const types = (stmt.formals ?? []).map(({ type }) => type);
    const queries = types.flatMap(nodesIn).flatMap((node) => (node.kind === "query" && node.name) || []);
    const hidden = [...formalNames(stmt.formals), ...queries];
    for (const type of types) {
      const early = mentionOf(later, type);
      if (early && !hidden.includes(early.name))
        findings.refuse(early.at, "use-before-definition", `'${early.name}' is used before it is defined`);
    }
  }
}

/** Variables die in the reverse of the order of their initialization, so both branches must agree on it. */
function checkSplitOrder(statements: readonly Stmt[], findings: Findings): void {
  const waiting = new Set<string>();
  const initialized = (stmts: readonly Stmt[]): string[] => [
    ...new Set(
      stmts.flatMap((stmt) =>
        stmt.kind === "assign" && stmt.target.kind === "name" && waiting.has(stmt.target.name)
          ? [stmt.target.name]
          : [],
      ),
    ),
  ];
  for (const stmt of statements) {
    if (stmt.kind === "variables" && stmt.variables.every(({ type, init }) => !type && !init))
      for (const { name } of variablesOf(stmt)) waiting.add(name);
    if (waiting.size === 0) continue;
    const [first, second] =
      stmt.kind === "if" && stmt.else
        ? [initialized(stmt.then.body), initialized(statementsOf(stmt.else))]
        : [initialized([stmt]), []];
    if (
      first.length === second.length &&
      first.some((name, i) => name !== second[i] && second.includes(name))
    )
      findings.refuse(
        stmt.at,
        "invalid-declaration",
        "the branches initialize their variables in different orders",
      );
    for (const name of first) waiting.delete(name);
  }
}
