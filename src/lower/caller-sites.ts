// Replaces `callerSite` with a hidden last parameter, on only the functions that read it or hand it on.
// A call's own site wins; a call without one hands on its caller's; the first task's is 0.

import { constant, local } from "../ir/build.js";
import { functionsOf, functionsReaching } from "../ir/calls.js";
import { callsSome } from "../ir/contents.js";
import type { Expr, Func, Program, Site, Stmt } from "../ir/ir.js";
import { type SitedSpawn, withArgs } from "../ir/walk.js";
import { eachSubexpr, mapExprs, mapOperands, rewrite } from "../ir/walk.js";

function readsSite(stmt: Stmt): boolean {
  let reads = stmt.kind === "spawn" && !stmt.site;
  eachSubexpr(stmt, ({ kind }) => (reads ||= kind === "callerSite"));
  return reads;
}

export function lowerCallerSites(program: Program): Program {
  const functions = functionsOf(program);
  const needing = functionsReaching(functions, readsSite, {
    follow: (stmt) => !("site" in stmt && stmt.site),
  });
  const isNeeding = (callee: Func): boolean => needing.has(callee);
  for (const func of functions) {
    const needs = needing.has(func);
    if (!needs && !callsSome(func, isNeeding)) continue;
    const param = needs && func !== program.main ? local("site", "u32") : undefined;
    if (param) func.params = [...func.params, param];
    // `link` replaces the body.
    if (func.stub) continue;
    const inherited = param ?? constant("u32", 0);
    const replace = (expr: Expr): Expr =>
      expr.kind === "callerSite" ? inherited : mapOperands(expr, replace);
    const extend = (callee: Func, args: readonly Expr[], site?: Site): readonly Expr[] =>
      needing.has(callee) ? [...args, site ? constant("u32", site) : inherited] : args;

    func.body = rewrite(func.body, (original) => {
      const stmt = needs && readsSite(original) ? mapExprs(original, replace) : original;
      if (stmt.kind === "call")
        return [withArgs(stmt, extend(stmt.callee, stmt.args, stmt.site), stmt.result)];
      if (stmt.kind === "forEach") {
        const sources = stmt.sources.map((s) => ({ ...s, args: extend(s.iterator, s.args, stmt.site) }));
        return [{ ...stmt, sources }];
      }
      if (stmt.kind !== "spawn" || stmt.site) return stmt === original ? undefined : [stmt];
      const spawn: SitedSpawn = { ...stmt, origin: inherited };
      return [spawn];
    });
  }
  return program;
}
