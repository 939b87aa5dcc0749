// What may follow when an `owned` variable gives up its object.

import { sure } from "../../sure.js";
import { problem } from "../errors/problems.js";
import type * as tree from "../tree/tree.js";
import type { Report } from "./findings.js";
import type { Loans } from "./loans.js";
import { encloses, type Outline, type Point, regionsUpTo } from "./outline.js";

function transfersIn({ stmt }: Point): (tree.Stmt & { kind: "transfer" })[] {
  // A copy's code is written after the outline is made.
  return (stmt.kind === "copy" ? stmt.body : [stmt]).filter((each) => each.kind === "transfer");
}

/** A use that surely follows is an error. One that may follow is checked when the program runs. */
function checkLaterUse(
  point: Point,
  { variable, at }: tree.Stmt & { kind: "transfer" },
  outline: Outline,
  report: Report,
): void {
  const use = outline.firstAfter(point, outline.mentionsOf(variable), outline.scopeOf(variable));
  if (use || variable.isCaptured || variable.scope.isModuleLevel) sure(variable.usage).isMovedFrom = true;
  if (!use || use.isAssigned || use.position < point.position) return;
  const isSure = regionsUpTo(point.region, undefined).every(
    (region) => encloses(region, use.region) || region.owner?.kind === "block",
  );
  if (!isSure) return;
  const notes = [{ message: "ownership is transferred here", at }];
  report({
    error: problem(use.syntax.at, { kind: "useAfterTransfer", variable: variable.name }, notes),
    refused: "always",
  });
}

/** Whether the value that a copy gives goes straight to a routine that deletes it. */
function isDeleted({ position, region }: Point, { result }: tree.Copy, outline: Outline): boolean {
  const carriers = new Set<tree.Expr>([result]);
  const carries = (expr: tree.Expr): boolean => carriers.has(expr.kind === "moved" ? expr.operand : expr);
  for (const { stmt } of outline.points.slice(position + 1, region.end)) {
    if (stmt.kind === "statement") break;
    if (stmt.kind === "declare" && stmt.init && carries(stmt.init)) carriers.add(stmt.local);
    if (stmt.kind === "call" && stmt.callee.lifetimes?.deletes.some((i) => carries(sure(stmt.args[i]))))
      return true;
  }
  return false;
}

function checkBorrows(
  copy: tree.Copy,
  isElided: boolean,
  outline: Outline,
  loans: Loans,
  report: Report,
): void {
  const { variable, result, at } = copy;
  if (result.type.kind !== "class" || result.type.manager !== "owned") return;
  const point = outline.pointOf(copy);
  const use = loans.useOfAlias(variable, point);
  if (!use || use.isAssigned) return;
  const isFreed = isDeleted(point, copy, outline);
  if (!isFreed && !isElided) return;
  const fact = { kind: "borrowAfterTransfer", borrower: use.variable.name, owner: variable.name } as const;
  const notes = [{ message: "ownership is transferred here", at }];
  // A borrow that has had other values may have one of those by now.
  const isOnly = loans
    .behind(use.variable)
    .every(
      (lender) => lender.kind === "local" && (lender.symbol === variable || lender.symbol === use.variable),
    );
  if (isOnly)
    report({
      error: problem(use.syntax.at, fact, notes),
      refused: isFreed ? "always" : "natively",
    });
}

export function checkOwnership(
  outline: Outline,
  loans: Loans,
  elided: ReadonlySet<tree.Copy>,
  report: Report,
): void {
  for (const point of outline.points)
    for (const transfer of transfersIn(point)) checkLaterUse(point, transfer, outline, report);
  for (const copy of outline.copies) checkBorrows(copy, elided.has(copy), outline, loans, report);
}
