// Takes the rare paths out of a hot loop: making an error, or sharing an inner loop out among tasks. Their calls
// would stop hoisting and make the engine keep the loop's variables in memory. If an iteration meets such a path
// before it has changed anything, it can leave the loop and start over in a complete copy of the body:
//
//   block end { loop {
//     block rare { counted i from next times left { …; if c { at = i; break rare }; … }; break end }
//     the complete body, for i = at; move next and left past it
//   } }

import { hasEffect } from "../../core-functions.js";
import { binary, constant, convert, local, scalarOf, structOf } from "../../ir/build.js";
import { cloneBlock } from "../../ir/clone.js";
import { assignedLocal, weightOf } from "../../ir/facts.js";
import type { Block, Counted, Func, Label, Local, Stmt } from "../../ir/ir.js";
import { assign, breakTo, declare, hold, scope } from "../../ir/statements.js";
import { eachDeclared, eachStmt, mapBlocks, someStmt } from "../../ir/walk.js";
import { addsDepth } from "../call-profile.js";
import { bitsOf, integerOf } from "../constants.js";
import { isCheck, isDeadEnd } from "../loops/effects.js";

const HEAVIEST_COPIED = 2000;

/** What the library calls once a parallel loop has proved not to be short. */
export const marksRarePath = ({ name }: Func): boolean =>
  name === "chpl_countTasks" || name === "chpl_cutShape";

function isRare(stmt: Stmt): boolean {
  if (stmt.kind === "call") return marksRarePath(stmt.callee);
  if (stmt.kind !== "assign" || stmt.target.kind !== "field") return false;
  return structOf(stmt.target.of.type).fields[stmt.target.index]?.name === "chpl_thrownAt";
}

const isRareArm = (arm: Block): boolean => !isDeadEnd(arm) && arm.some(isRare);

/** The body with `exit` for each rare arm that is met before any effect. The same block if there is none. */
function withExits(body: Block, exit: Block): Block {
  const own = new Set<Local | undefined>();
  eachStmt(body, (stmt) => eachDeclared(stmt, (name) => own.add(name)));
  const isEffect = (stmt: Stmt): boolean => {
    if (stmt.kind === "assign") return !own.has(assignedLocal(stmt));
    if (stmt.kind === "core") return !hasEffect(stmt.name, "pure");
    return stmt.kind === "call" || stmt.kind === "intrinsic" || stmt.kind === "spawn";
  };
  let [isUnchanged, exits] = [true, 0];
  const arm = (block: Block): Block => {
    if (isUnchanged && isRareArm(block)) {
      exits++;
      return exit;
    }
    return isDeadEnd(block) ? block : walk(block);
  };
  const walk = (block: Block): Block =>
    block.map((stmt) => {
      if (!isUnchanged) return stmt;
      if (stmt.kind === "if") return mapBlocks(stmt, arm);
      if (stmt.kind === "block") return mapBlocks(stmt, walk);
      isUnchanged = !someStmt([stmt], isEffect, (inner) => !isCheck(inner));
      return stmt;
    });
  const lean = walk(body);
  return exits > 0 ? lean : body;
}

function split(loop: Counted): Stmt {
  const type = scalarOf(loop.index.type);
  if (integerOf(loop.step) !== 1n || bitsOf(type) !== 64) return loop;
  const [end, rare]: [Label, Label] = [{ name: "end" }, { name: "rare" }];
  const at = local("at", type);
  const body = withExits(loop.body, [assign(at, loop.index), breakTo(rare)]);
  if (body === loop.body || weightOf(loop.body) > HEAVIEST_COPIED) return loop;
  const out: Stmt[] = [];
  const [next, left] = [hold(out, "next", loop.start), hold(out, "left", loop.iterations)];
  const after = binary("add", at, constant(type, 1));
  const turn = [
    declare(at),
    scope([{ ...loop, start: next, iterations: left, body }, breakTo(end)], rare),
    scope(cloneBlock([declare(loop.index, at), ...loop.body])),
    assign(left, binary("sub", left, convert(binary("sub", after, next), "u64"))),
    assign(next, after),
  ];
  return scope([...out, { kind: "loop", body: turn }], end);
}

/**
 * `depth` counts the loops around the block. One that is entered only once is left whole, so that it can be outlined.
 * Gives the same block if nothing changes.
 */
export function addSideExits(block: Block, depth: number): Block {
  if (!someStmt(block, isRare)) return block;
  let changed = false;
  const walk = (list: Block, around: number): Block =>
    list.map((original) => {
      const stmt = mapBlocks(original, (inner) => walk(inner, around + Number(addsDepth(original))));
      const result = stmt.kind === "counted" && addsDepth(stmt) && around > 0 ? split(stmt) : stmt;
      changed ||= result !== stmt;
      return result;
    });
  const result = walk(block, depth);
  return changed ? result : block;
}
