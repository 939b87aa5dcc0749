// Run by the build: compiles each library procedure whose code is the same in every program.
//
// Such a procedure is concrete or instantiated with the library's own types, declares its result, and reaches
// nothing that depends on the rest of the program, such as a virtual call. It must also be one that is never
// inlined, and never waits, throws or starts a task, so that a stub tells the passes all that its body would.

import type { Source } from "../compile.js";
import * as build from "../ir/build.js";
import { eachCallee, functionsOf, functionsReaching } from "../ir/calls.js";
import type { Expr, Func, Global, Program, Stmt } from "../ir/ir.js";
import { eachExpr, eachOperand, eachStmt } from "../ir/walk.js";
import { mayPark } from "../optimize/core-calls.js";
import type { Verdict } from "../optimize/options.js";
import { runPasses } from "../passes.js";
import { type WholeLibrary, resolveWholeLibrary } from "../resolve/whole-library.js";
import { sure } from "../resolve/problems.js";
import { Packer } from "./packing.js";
import { type Entry, type Index, type PrebuiltTexts } from "./prebuilt.js";

const programOf = (roots: readonly Func[]): Program => ({
  main: build.func("main"),
  tasks: roots,
  files: [""],
});

function exprsOf(stmt: Stmt): Expr[] {
  const found: Expr[] = [];
  const visit = (expr: Expr): void => {
    found.push(expr);
    eachOperand(expr, visit);
  };
  eachExpr(stmt, visit);
  return found;
}

function globalsReachedBy(root: Func): Set<Global> {
  const globals = new Set<Global>();
  for (const func of functionsOf(programOf([root])))
    eachStmt(func.body, (stmt) =>
      exprsOf(stmt).forEach((expr) => expr.kind === "global" && globals.add(expr)),
    );
  return globals;
}

function selfContained({ procs, variables, wholeProgram }: WholeLibrary): Func[] {
  const isForeign = (expr: Expr): boolean =>
    wholeProgram.has(expr) || (expr.kind === "global" && !variables.has(expr));
  function disqualifies(stmt: Stmt): boolean {
    let found = stmt.kind === "spawn" || exprsOf(stmt).some(isForeign);
    eachCallee(stmt, (callee) => (found ||= wholeProgram.has(callee)));
    if (stmt.kind === "core") return found || mayPark(stmt.name);
    return found || (stmt.kind === "intrinsic" && stmt.op === "observe");
  }
  const candidates = [...procs.keys()].filter((func) => !func.throws && !func.iterator && !func.inline);
  const unfit = functionsReaching(functionsOf(programOf(candidates)), disqualifies);
  return candidates.filter((func) => !unfit.has(func));
}

export function prebuild(standardModules: readonly string[], sample: Source, fast: boolean): PrebuiltTexts {
  const library = resolveWholeLibrary(standardModules, sample, fast);
  const roots = selfContained(library);
  // The passes add the site's parameter, and may drop the last mention of a global.
  const before = roots.map((func) => ({ func, params: func.params.length, globals: globalsReachedBy(func) }));
  const verdicts = new Map<Func, Verdict>();
  runPasses(programOf(roots), { fast, verify: false, onSimplified: (...found) => verdicts.set(...found) });

  const packer = new Packer();
  const procs: Record<string, Record<string, Entry>> = {};
  for (const { func, params, globals } of before) {
    const { isInlinable, returns } = sure(verdicts.get(func));
    if (isInlinable) continue;
    const { place, signature } = sure(library.procs.get(func));
    (procs[place] ??= {})[signature] = {
      part: packer.parts.of(func),
      returns,
      readsSite: func.params.length > params,
      globals: [...globals].map((global) => packer.globals.of(global)),
    };
  }
  const parts = packer.finish();
  const index: Index = {
    shapes: packer.shapes.items.map((keys) => keys.split(" ")),
    globals: packer.globals.items.map((global) => {
      const { at, name } = sure(library.variables.get(global));
      return [at.file, name];
    }),
    procs,
  };
  return [JSON.stringify(index), ...parts];
}
