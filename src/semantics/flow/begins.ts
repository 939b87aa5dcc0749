// A `begin` task must not be left using a local variable whose scope has ended.

import { problem } from "../errors/problems.js";
import type * as tree from "../tree/tree.js";
import { blocksOf, eachExpr, exprsOf, variableOf } from "../tree/walk.js";
import type { Report } from "./findings.js";
import { encloses, type Outline, type Point, type Region, regionsUpTo } from "./outline.js";

const waits = (stmt: tree.Stmt): boolean =>
  stmt.kind === "call"
    ? !!stmt.callee.mayWait
    : stmt.kind === "forEach" && stmt.sources.some(({ iterator }) => iterator.mayWait);

/** The variables that the task changes or refers to. It has its own copy of one that it only reads. */
function sharedBy({ body, moved }: tree.Stmt & { kind: "spawn" }): Set<tree.Local> {
  const shared = new Set<tree.Local>();
  const add = (place: tree.Expr): void => {
    const variable = variableOf(place);
    if (variable?.kind === "local" && variable.symbol && !moved.includes(variable)) shared.add(variable);
  };
  const visit = (block: tree.Block): void => {
    for (const stmt of block) {
      if (stmt.kind === "assign") add(stmt.target);
      for (const each of exprsOf(stmt)) eachExpr(each, (expr) => expr.kind === "address" && add(expr.of));
      (stmt.kind === "given" ? [stmt.usage[stmt.fact] ? stmt.then : stmt.else] : blocksOf(stmt)).forEach(
        visit,
      );
    }
  };
  visit(body);
  return shared;
}

/** Refuses only where nothing at all could wait for the task: no `sync` statement, sync variable, atomic or sleep. */
export function checkBegins({ params }: tree.Routine, outline: Outline, report: Report): void {
  const begins = outline.points.filter(({ stmt }) => stmt.kind === "spawn" && !stmt.group);
  if (begins.length === 0) return;
  const isInTask = ({ region }: Point, scope: Region): boolean =>
    regionsUpTo(region, scope).some(({ owner }) => owner?.kind === "spawn" && !owner.group);
  const syncs = outline.points.filter(({ stmt }) => stmt.kind === "extern" && stmt.name === "chpl_syncEnter");
  const waiting = outline.points.filter(({ stmt }) => waits(stmt));
  for (const point of begins) {
    const spawn = point.stmt as tree.Stmt & { kind: "spawn" };
    for (const local of sharedBy(spawn)) {
      const scope = outline.homeOf(local) ?? (params.includes(local) ? outline.whole : undefined);
      if (!scope || !regionsUpTo(point.region, undefined).includes(scope)) continue;
      if (syncs.some(({ region }) => encloses(region, point.region) && encloses(scope, region))) continue;
      if (waiting.some((each) => encloses(scope, each.region) && !isInTask(each, scope))) continue;
      const notes = [
        { message: `wait for it with a 'sync' statement, or give it a copy: 'with (in ${local.name})'` },
      ];
      const error = problem(spawn.at, { kind: "taskOutlivesVariable", local: local.name }, notes);
      report({ error, refused: "always" });
    }
  }
}
