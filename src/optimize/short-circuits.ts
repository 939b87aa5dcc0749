// Inside loops, turns an `if` on `&&` or `||` into jumps. Left as a value, the condition would be worked out by one
// branch and tested by another, which engines do not merge.

import { functionsOf } from "../ir/calls.js";
import { holdsLoop } from "../ir/contents.js";
import type { Block, Expr, If, Label, Program, Stmt } from "../ir/ir.js";
import { breakTo, scope, when } from "../ir/statements.js";
import { mapBlocks, rewrite, someStmt } from "../ir/walk.js";
import { unary } from "./algebra.js";
import { integerOf } from "./constants.js";
import { isLoop } from "./loops/effects.js";

const isShortCircuit = (test: Expr): boolean =>
  test.kind === "unary"
    ? isShortCircuit(test.operand)
    : test.kind === "choose" && (test.then.kind === "const" || test.else.kind === "const");

/** Goes to `target` if `test` is `sense`, and otherwise falls through. */
function jumpIf(test: Expr, sense: boolean, target: Label): Block {
  if (test.kind === "unary") return jumpIf(test.operand, !sense, target);
  if (test.kind !== "choose" || !isShortCircuit(test))
    return [when(sense ? test : unary("not", test), [breakTo(target)])];
  const decidesWhen = test.then.kind === "const";
  const [decided, rest] = decidesWhen ? [test.then, test.else] : [test.else, test.then];
  const onward = jumpIf(rest, sense, target);
  if (Boolean(integerOf(decided)) === sense)
    return [...jumpIf(test.condition, decidesWhen, target), ...onward];
  const skip: Label = { name: "skip" };
  return [scope([...jumpIf(test.condition, decidesWhen, skip), ...onward], skip)];
}

function asJumps({ condition, then, else: otherwise }: If): Block {
  const [only] = then;
  if (only?.kind === "break" && otherwise.length === 0) return jumpIf(condition, true, only.label);
  const [unmet, end]: [Label, Label] = [{ name: "unmet" }, { name: "end" }];
  const met = [...jumpIf(condition, false, unmet), ...then];
  if (otherwise.length === 0) return [scope(met, unmet)];
  return [scope([scope([...met, breakTo(end)], unmet), ...otherwise], end)];
}

const branchesTwice = (stmt: Stmt): stmt is If => stmt.kind === "if" && isShortCircuit(stmt.condition);

export function expandShortCircuits(program: Program): Program {
  const walk = (block: Block): Block =>
    block.map((stmt) =>
      mapBlocks(
        stmt,
        isLoop(stmt)
          ? (body) => rewrite(body, (inner) => (branchesTwice(inner) ? asJumps(inner) : undefined))
          : walk,
      ),
    );
  for (const func of functionsOf(program))
    if (holdsLoop(func) && someStmt(func.body, branchesTwice)) func.body = walk(func.body);
  return program;
}
