// Hands a checked routine to the flow analyses, and writes the code that waited for their answers.

import { sure } from "../../sure.js";
import type * as ast from "../../syntax/ast.js";
import { checkBegins } from "../flow/begins.js";
import { mayElide } from "../flow/copy-elision.js";
import { checkLifetimes } from "../flow/lifetimes.js";
import { Loans } from "../flow/loans.js";
import { checkNil } from "../flow/nil.js";
import { Outline } from "../flow/outline.js";
import { checkOwnership } from "../flow/ownership.js";
import { noteUses } from "../flow/uses.js";
import type { Scope } from "../scopes/scope.js";
import type * as tree from "../tree/tree.js";
import { Context } from "./context.js";

/** Writes what was postponed since there were `count` such things. `code` holds the uses that decide it. */
function writePostponed({ frame }: Context, count: number, code: tree.Block): void {
  const { postponed } = frame;
  if (postponed.length > count) noteUses(code);
  // Latest first: choosing the `ref` overload of a call is in turn a change to its receiver.
  while (postponed.length > count) noteUses(sure(postponed.pop())());
}

/** Runs `write`, which writes the code of one source statement, or of one variable of a declaration. */
export function asStatement<T>(cx: Context, syntax: ast.Stmt, write: () => T): T {
  const { frame, out } = cx;
  const { statement: outer, postponed } = frame;
  const [count, start] = [postponed.length, out.length];
  cx.emit((frame.statement = { kind: "statement", syntax, mentions: [] }));
  try {
    const result = write();
    if (postponed.length > count) writePostponed(cx, count, out.slice(start));
    return result;
  } finally {
    frame.statement = outer;
    if (postponed.length > count) postponed.length = count;
  }
}

interface Analysis {
  readonly outline: Outline;
  /** Absent for library code. */
  readonly loans?: Loans;
  readonly elided: ReadonlySet<tree.Copy>;
}

/** Turns each copy of a local into a move or a real copy. `cx` is that of the routine's outermost statement list. */
export function writeCopies(
  { frame, compilation, scope }: Context,
  isAnalyzed = false,
): Analysis | undefined {
  const { routine, copies } = frame;
  if (!copies && !isAnalyzed) return undefined;
  const outline = new Outline(routine.body);
  const loans = scope.isLibrary ? undefined : new Loans(routine, outline);
  const elided = new Set<tree.Copy>();
  for (const copy of outline.copies) {
    const write = copies?.get(copy);
    if (!write) continue;
    const isElided = mayElide(copy, outline, loans, compilation.reportLater);
    if (isElided) elided.add(copy);
    if (scope.isLibrary) write(isElided);
    else compilation.recover(copy.at, () => write(isElided));
  }
  return { outline, loans, elided };
}

export function finishRoutine(cx: Context): void {
  const { frame, compilation, scope } = cx;
  const { routine, returns } = frame;
  const isUsers = !scope.isLibrary && (!!returns || frame.isModuleCode);
  const analysis = writeCopies(cx, isUsers);
  writePostponed(cx, 0, routine.body);
  if (frame.hasUses) noteUses(routine.body);
  if (!analysis?.loans || !isUsers || returns?.hasErrors) return;
  const { outline, loans, elided } = analysis;
  const report = compilation.reportLater;
  checkOwnership(outline, loans, elided, report);
  routine.lifetimes = checkLifetimes(routine, returns?.decl, outline, loans, report);
  checkNil(routine, outline, report);
  checkBegins(routine, outline, report);
}

/** Writes the body of a routine that has no source of its own. */
export function writeRoutine(scope: Scope, routine: tree.Routine, fill: (cx: Context) => void): void {
  const cx = Context.forRoutine(scope, routine);
  fill(cx);
  finishRoutine(cx);
}
