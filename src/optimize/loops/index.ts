// The loop pass. Outer loops go first, so that a load leaves as many loops as it can.

import { functionsOf } from "../../ir/calls.js";
import { holdsLoop } from "../../ir/contents.js";
import type { Block, Counted, Func, Loop, Program, Stmt } from "../../ir/ir.js";
import { mapBlocks } from "../../ir/walk.js";
import type { OptimizeOptions } from "../options.js";
import { Aliases } from "./aliases.js";
import { Effects, isCheck, isLoop } from "./effects.js";
import { Hoister } from "./hoist.js";
import { InnermostLoop } from "./innermost.js";
import { promoteStores } from "./promote.js";
import { Pointers } from "./pointers.js";
import { Preheader } from "./preheader.js";
import { assumeNoCalls } from "./rare-branches.js";

class LoopOptimizer {
  private readonly pointers: Pointers;

  constructor(
    func: Func,
    private readonly aliases: Aliases,
    private readonly options: OptimizeOptions,
  ) {
    this.pointers = new Pointers(func);
  }

  readonly block = (block: Block): Block =>
    block.flatMap((stmt) => (isLoop(stmt) ? this.loop(stmt) : mapBlocks(stmt, this.block)));

  /** A version of the loop for when none of its calls can be reached, and the loop itself for when one can. */
  private assuming(loop: Counted): Stmt | undefined {
    const lean = assumeNoCalls(loop);
    const effects = lean && new Effects(lean, this.aliases);
    if (!lean || effects?.isOpaque || effects?.hasLoop) return undefined;
    return new InnermostLoop(this.aliases, this.pointers, this.options).rebuild(lean, () =>
      this.block(loop.body),
    );
  }

  private loop(loop: Loop | Counted): Block {
    const { aliases, pointers, options } = this;
    const effects = new Effects(loop, aliases);
    const assumed =
      effects.isOpaque && loop.kind === "counted" && loop.site ? this.assuming(loop) : undefined;
    if (assumed) return [assumed];
    if (loop.kind === "counted" && (effects.isOpaque || effects.hasLoop) && loop.site) {
      options.onLoop?.(
        loop.site,
        effects.hasLoop ? "it holds another loop" : "it calls a procedure or synchronizes",
      );
    }
    if (effects.isOpaque) return [mapBlocks(loop, this.block)];
    if (loop.kind === "counted" && !effects.hasLoop && (options.fast || isWanted(loop))) {
      return [new InnermostLoop(aliases, pointers, options).rebuild(loop) ?? loop];
    }
    const preheader = new Preheader();
    const hoisted = { ...loop, body: new Hoister(effects, pointers, preheader).block(loop.body) };
    const body = effects.hasLoop
      ? this.block(hoisted.body)
      : promoteStores(
          hoisted.body,
          new Effects(hoisted, aliases),
          preheader,
          ({ target }) => pointers.canLoad(target),
          false,
        ).body;
    return [...preheader.out, { ...loop, body }];
  }
}

/** A default build spends code only on the user's loops, on whole-array operations and on dropping checks. */
const isWanted = ({ independent, site, body }: Counted): boolean =>
  independent || Boolean(site) || body.some(isCheck);

export function optimizeLoops(program: Program, options: OptimizeOptions): Program {
  const functions = functionsOf(program);
  const aliases = new Aliases(functions, program.exports !== undefined, program.punned);
  for (const func of functions) {
    if (holdsLoop(func)) func.body = new LoopOptimizer(func, aliases, options).block(func.body);
  }
  return program;
}
