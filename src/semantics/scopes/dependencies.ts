// The modules that a module needs initialized before it. This also checks every `use` and `import`,
// in code that is called or not.

import type * as ast from "../../syntax/ast.js";
import { forEachChild } from "../../syntax/walk.js";
import { declareAll } from "./declare.js";
import { checkLink, linksOf } from "./imports.js";
import { exported, lookup } from "./lookup.js";
import type { Node } from "./mentions.js";
import type { Scope } from "./scope.js";
import type { ModuleSymbol } from "./symbols.js";

export function dependenciesOf(module: ModuleSymbol): ModuleSymbol[] {
  const { compilation } = module.members;
  const found: ModuleSymbol[] = [];

  function noteLinks({ clauses }: ast.Use, scope: Scope): void {
    for (const link of linksOf(scope).filter(({ clause }) => clauses.includes(clause))) {
      compilation.recover(link.clause.at, () => checkLink(link));
      const target = link.target.kind === "module" ? link.target : link.target.scope.module;
      if (target) found.push(target);
    }
  }

  function moduleNamed(node: Node, scope: Scope): ModuleSymbol | undefined {
    const outer = node.kind === "dot" ? moduleNamed(node.receiver, scope) : undefined;
    const [symbol] =
      node.kind === "name"
        ? lookup(scope, node.name)
        : outer && node.kind === "dot"
          ? exported(outer, node.name, scope)
          : [];
    return symbol?.kind === "module" ? symbol : undefined;
  }

  function visit(node: Node, scope: Scope): void {
    if (node.kind === "module") return;
    if (node.kind === "use" || node.kind === "import") return noteLinks(node, scope);
    const named = node.kind === "dot" ? moduleNamed(node.receiver, scope) : undefined;
    if (named) found.push(named);
    const body = node.kind === "block" ? node.body : node.kind === "aggregate" ? node.members : [];
    const inner = body.some(
      ({ kind }) =>
        kind === "use" || kind === "import" || kind === "enum" || kind === "proc" || kind === "aggregate",
    )
      ? scope.child()
      : scope;
    if (inner !== scope) compilation.recover(node.at, () => declareAll(inner, body));
    forEachChild(node, (child) => visit(child, inner));
  }

  for (const stmt of module.body) visit(stmt, module.members);
  return [...(module.parent ? [module.parent] : []), ...found].filter(
    (each) => each !== module && !each.members.isLibrary,
  );
}
