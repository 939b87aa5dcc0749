// Drops what can never run, and empty defers. A function with a result then never falls off its end.

import { hasEffect } from "../core-functions.js";
import { fallsThrough, goesOn } from "../ir/facts.js";
import type { Block, Func, Program, Stmt } from "../ir/ir.js";
import { rootsOf } from "../ir/calls.js";
import { TRAP } from "../ir/statements.js";
import { eachCallee, mapBlocks } from "../ir/walk.js";

export function dropUnreachable(program: Program): Program {
  const reached = new Set(rootsOf(program));
  const reach = (callee: Func): void => void reached.add(callee);
  const trim = (block: Block): Block => {
    const out: Stmt[] = [];
    for (const original of block) {
      const stmt = mapBlocks(original, trim);
      if ((stmt.kind === "defer" || stmt.kind === "block") && stmt.body.length === 0) continue;
      eachCallee(stmt, reach);
      out.push(stmt);
      if (stmt.kind === "core" && hasEffect(stmt.name, "endsProgram")) return [...out, TRAP];
      if (!goesOn(stmt)) break;
    }
    return out;
  };
  for (const func of reached) {
    if (func.stub) continue;
    const body = trim(func.body);
    func.body = func.result && !func.iterator && fallsThrough(body) ? [...body, TRAP] : body;
  }
  return program;
}
