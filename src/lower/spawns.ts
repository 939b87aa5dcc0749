// Moves each spawn's body to a function in `Program.tasks`. The task's payload holds a copy of each outer local
// that cannot change any more, and the address of each other one.

import { NULL, constant, deref, func, local } from "../ir/build.js";
import { functionsOf } from "../ir/calls.js";
import { closeOver, pack } from "../ir/closure.js";
import type { Block, Func, Local, Program, Spawn, Stmt } from "../ir/ir.js";
import { sizeOf } from "../ir/layout.js";
import { assign, core } from "../ir/statements.js";
import { Usage } from "../ir/usage.js";
import { append, mapBlocks, originOf, someStmt } from "../ir/walk.js";

const isSpawn = (stmt: Stmt): boolean => stmt.kind === "spawn";

function outline(spawn: Spawn, name: string, shared: (outer: Local) => boolean, tasks: Func[]): Block {
  const received = local("payload", "ptr");
  const { value, body } = pack(closeOver(spawn.body, shared), received);
  const position = tasks.push(func(name, { params: [received], body })) - 1;
  const payload = local("payload", "ptr");
  const site = originOf(spawn) ?? constant("u32", spawn.site ?? 0);
  const size = sizeOf(value.type);
  return [
    core("chpl_taskNew", [constant("u32", size), site], payload),
    ...(size > 0 ? [assign(deref(payload, value.type), value)] : []),
    core("chpl_taskSpawn", [payload, constant("u32", position), spawn.group ?? NULL]),
  ];
}

export function outlineSpawns(program: Program): Program {
  const tasks = [...program.tasks];
  const pending = functionsOf(program);
  for (const owner of pending) {
    if (!someStmt(owner.body, isSpawn)) continue;
    const usage = new Usage(owner);
    const shared = (outer: Local): boolean => usage.of(outer).exposed;
    const known = tasks.length;
    // Outer spawns go first: an inner one is judged later, by the locals of its own task.
    const walk = (block: Block): Block => {
      const out: Stmt[] = [];
      for (const stmt of block) {
        if (stmt.kind === "spawn") append(out, outline(stmt, `${owner.name}.task`, shared, tasks));
        else out.push(mapBlocks(stmt, walk));
      }
      return out;
    };
    owner.body = walk(owner.body);
    pending.push(...tasks.slice(known));
  }
  return { ...program, tasks };
}
