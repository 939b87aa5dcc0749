// Enters a statement list's declarations into its scope. Nothing is resolved here.

import type * as ast from "../../syntax/ast.js";
import { unsupported } from "../problems.js";
import { globalCode } from "../statements/globals.js";
import { freshId } from "../types/types.js";
import { param } from "../values/operand.js";
import { Scope } from "./scope.js";
import type { AggregateSymbol, EnumSymbol, ModuleSymbol, ProcSymbol } from "./symbols.js";

export function patternNames(pattern: ast.Pattern): ast.Name[] {
  return pattern.kind === "name"
    ? pattern.name === "_"
      ? []
      : [pattern]
    : pattern.elements.flatMap(patternNames);
}

/** In `var a, b: int = 1`, `a` takes the type and initializer that follow it. */
export function spreadVariables(variables: readonly ast.Variable[]): ast.Variable[] {
  let next: ast.Variable | undefined;
  return variables
    .toReversed()
    .map((each) =>
      each.type || each.init || !next ? (next = each) : { ...each, type: next.type, init: next.init },
    )
    .reverse();
}

export function declareAll(scope: Scope, body: readonly ast.Stmt[], owner?: AggregateSymbol): void {
  for (const stmt of body) {
    if (stmt.kind === "expr" || stmt.kind === "assign" || stmt.kind === "if" || stmt.kind === "return")
      continue;
    const common = { at: stmt.at, scope, private: "visibility" in stmt && stmt.visibility === "private" };
    switch (stmt.kind) {
      case "variables":
        if (owner) declareFields(owner, stmt);
        else declareVariables(scope, stmt);
        break;
      case "forwarding":
        if (owner && stmt.field) declareFields(owner, stmt.field);
        break;
      case "proc":
        declareProc({ kind: "proc", name: stmt.name, decl: stmt, owner, ...common });
        break;
      case "aggregate": {
        const symbol: AggregateSymbol = {
          kind: "aggregate",
          name: stmt.name,
          decl: stmt,
          members: scope.child(),
          fields: [],
          instances: new Map(),
          ...common,
        };
        declareType(symbol);
        declareAll(symbol.members, stmt.members, symbol);
        break;
      }
      case "enum":
        declareEnum({ kind: "enum", name: stmt.name, decl: stmt, members: scope.child(), ...common });
        break;
      case "module":
        scope.add(declareModule(scope, stmt, scope.module));
        break;
      case "include":
        scope.add(scope.compilation.modules.include(scope, stmt));
        break;
      case "interface":
        scope.add({ kind: "interface", name: stmt.name, ...common });
        break;
      case "use":
      case "import":
        (scope.uses ??= []).push(stmt);
        break;
      default:
    }
  }
}

/** An internal module keeps its private names, and gives the others to the scope around every module. */
export function declareInternal(root: Scope, body: readonly ast.Stmt[]): Scope {
  const scope = root.child();
  scope.isModuleLevel = true;
  declareAll(scope, body);
  for (const [name, symbols] of scope.symbols) {
    if (symbols.some((symbol) => symbol.private)) continue;
    for (const symbol of symbols) root.add(symbol);
    scope.symbols.delete(name);
  }
  for (const methods of scope.methods?.values() ?? []) for (const method of methods) root.addMethod(method);
  scope.methods = undefined;
  return scope;
}

function declareVariables(scope: Scope, stmt: ast.Variables): void {
  const force = scope.isModuleLevel ? (): void => void globalCode(scope, stmt) : undefined;
  for (const { name, at } of stmt.variables.flatMap((each) => patternNames(each.pattern))) {
    scope.add({ kind: "variable", name, at, scope, private: stmt.visibility === "private", force });
  }
}

function declareFields(owner: AggregateSymbol, stmt: ast.Variables): void {
  const { storage } = stmt;
  for (const { pattern, type, init } of spreadVariables(stmt.variables)) {
    if (pattern.kind !== "name") unsupported(pattern.at, "declaring fields as a tuple");
    owner.fields.push({ name: pattern.name, at: pattern.at, owner, storage, type, init });
  }
}

function declareProc(symbol: ProcSymbol): void {
  const { decl, scope, name } = symbol;
  const { compilation } = scope;
  if (decl.form === "operator" && !scope.isLibrary) compilation.userOperators.add(name);
  if (!scope.isLibrary) compilation.readyMade?.noteProc(symbol);
  if (decl.override) compilation.overridden.add(name);
  if (decl.hasOutFormal) compilation.withOutFormals.add(name);
  if (symbol.owner || decl.receiver || decl.form === "operator") scope.addMethod(symbol);
  else scope.add(symbol);
}

function declareType(symbol: AggregateSymbol | EnumSymbol): void {
  const { scope, name } = symbol;
  if (!scope.isLibrary) scope.compilation.readyMade?.noteType(name);
  scope.add(symbol);
}

function declareEnum(symbol: EnumSymbol): void {
  const type = (symbol.type = { kind: "enum", id: freshId(), symbol });
  declareType(symbol);
  symbol.decl.constants.forEach(({ name, at }, i) => symbol.members.bind(name, at, param(type, BigInt(i))));
}

/** A module sees the standard names, but not those of the module around it. */
export function declareModule(
  scope: Scope,
  decl: ast.Module,
  parent?: ModuleSymbol,
  isLibrary = scope.isLibrary,
): ModuleSymbol {
  const members = new Scope(scope.compilation, scope.compilation.root);
  const { name, at, body } = decl;
  const symbol: ModuleSymbol = {
    kind: "module",
    name,
    at,
    scope,
    body,
    members,
    parent,
    prototype: decl.prototype,
    private: decl.visibility === "private",
  };
  members.module = symbol;
  members.isModuleLevel = true;
  members.isLibrary = isLibrary;
  declareAll(members, body);
  return symbol;
}
