// The modules that a module needs initialized before it. This also checks every `use` and `import`,
// in code that is called or not.

import type { Location } from "../../diagnostics/diagnostic.js";
import { forEachChild } from "../../syntax/walk.js";
import { declareAll } from "./declare.js";
import { checkLink, linksOf } from "./imports.js";
import { exported, lookup } from "./lookup.js";
import type { Node } from "./mentions.js";
import type { Scope } from "./scope.js";
import type { ModuleSymbol } from "./symbols.js";

export function dependenciesOf(module: ModuleSymbol): ModuleSymbol[] {
  const { compilation } = module.members;
  const found: { module: ModuleSymbol; at: Location }[] = [];

  function noteLinks(scope: Scope): void {
    for (const link of linksOf(scope)) {
      compilation.recover(link.clause.at, () => checkLink(link));
      const target = link.target.kind === "module" ? link.target : link.target.scope.module;
      if (target) found.push({ module: target, at: link.clause.at });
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
    const named = node.kind === "dot" ? moduleNamed(node.receiver, scope) : undefined;
    if (named) found.push({ module: named, at: node.at });
    const body = node.kind === "block" ? node.body : node.kind === "aggregate" ? node.members : [];
    const inner = body.some(
      ({ kind }) =>
        kind === "use" || kind === "import" || kind === "enum" || kind === "proc" || kind === "aggregate",
    )
      ? scope.child()
      : scope;
    if (inner !== scope) {
      compilation.recover(node.at, () => declareAll(inner, body));
      noteLinks(inner);
    }
    forEachChild(node, (child) => visit(child, inner));
  }

  noteLinks(module.members);
  for (const stmt of module.body) visit(stmt, module.members);
  const inOrder = found
    .sort((a, b) => a.at.line - b.at.line || a.at.column - b.at.column)
    .map((each) => each.module);
  return [...(module.parent ? [module.parent] : []), ...inOrder].filter(
    (each) => each !== module && !each.members.isLibrary,
  );
}
