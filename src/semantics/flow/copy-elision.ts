// Copy elision: a copy of a local variable that is never used again is a move.

import { problem } from "../errors/problems.js";
import type { VariableSymbol } from "../scopes/symbols.js";
import type * as tree from "../tree/tree.js";
import type { Report } from "./findings.js";
import type { Loans } from "./loans.js";
import {
  firstWithin,
  type Occurrence,
  type Outline,
  type Point,
  type Region,
  regionsUpTo,
} from "./outline.js";

/** These run their code later than, or apart from, the statements that follow them. */
const runsApart = ({ owner }: Region): boolean =>
  owner?.kind === "defer" || owner?.kind === "spawn" || owner?.kind === "on";

/** The task of a `cobegin` or `coforall` is over when its statement is. */
const runsLater = ({ owner }: Region): boolean =>
  owner?.kind === "defer" || (owner?.kind === "spawn" && !owner.group);

/** Every way through a conditional must give the variable up, or leave the routine. */
function isOneSided(point: Point, mentions: readonly Occurrence[], outline: Outline, scope: Region): boolean {
  for (const region of regionsUpTo(point.region, scope)) {
    if (outline.leavesFrom(point.position, region, scope)) return false;
    if (region.owner?.kind !== "if" || !region.owner.isWritten) continue;
    if (region.siblings.some(({ start, end, leaves }) => !leaves && !firstWithin(mentions, start, end)))
      return true;
  }
  return false;
}

/** `loans` is absent for library code, which is trusted to keep no reference to what it gives away. */
export function mayElide(
  copy: tree.Copy,
  outline: Outline,
  loans: Loans | undefined,
  report: Report,
): boolean {
  const { variable, statement } = copy;
  const point = outline.pointOf(copy);
  const scope = outline.scopeOf(variable);
  const mentions = outline.mentionsOf(variable);
  if (variable.isCaptured || regionsUpTo(point.region, scope).some(runsApart)) return false;
  if (!statement || statement.mentions.filter((each) => each.variable === variable).length > 1) return false;
  if (mentions.some(({ region }) => regionsUpTo(region, scope).some(runsLater))) return false;
  if (outline.firstAfter(point, mentions, scope)) return false;
  if (!loans) return true;
  if (isOneSided(point, mentions, outline, scope)) return false;

  // An `owned` cannot be copied, so what borrows from one is a matter for the ownership rules.
  const { type } = copy.result;
  const use =
    type.kind === "class" && type.manager === "owned" ? undefined : loans.useOfAlias(variable, point);
  if (use && needsCleanup(variable)) {
    const notes = [
      { message: `Chapel elides this copy, the last mention of '${variable.name}'`, at: copy.at },
    ];
    report({
      error: problem(
        use.syntax.at,
        { kind: "aliasOfMovedValue", variable: use.variable.name, moved: variable.name },
        notes,
      ),
      refused: "natively",
    });
  }
  return !use;
}

const needsCleanup = ({ ownership }: VariableSymbol): boolean => ownership?.own !== undefined;
