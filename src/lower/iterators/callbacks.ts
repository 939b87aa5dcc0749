// A recursive iterator that yields inside tasks can be neither inlined nor resumed. It becomes a procedure that
// is told which loop it serves, and calls that loop's body in place of each yield.

import { address, constant, func, local } from "../../ir/build.js";
import { Cloner } from "../../ir/clone.js";
import { closeOver, pack } from "../../ir/closure.js";
import type { Block, Expr, Func, Local, Stmt } from "../../ir/ir.js";
import { TRAP, call, declare, hold, scope } from "../../ir/statements.js";
import type { LoopBody } from "./inline.js";

export class CallingIterator {
  /** Takes the iterator's arguments, the loop's number and the address of what its body captured. */
  readonly procedure: Func;
  private readonly payload = local("payload", "ptr");
  private readonly value: Local | undefined;
  private readonly cases: { values: number[]; body: Block }[] = [];

  constructor(iterator: Func) {
    this.value = iterator.result && local("value", iterator.result);
    const subject = local("loop", "u32");
    const dispatch = func(`${iterator.name}.body`, {
      params: [subject, this.payload, ...(this.value ? [this.value] : [])],
      body: [{ kind: "switch", subject, cases: this.cases, default: [TRAP] }],
    });
    const served = [local("loop", "u32"), local("payload", "ptr")];
    const cloner: Cloner = new Cloner((stmt) =>
      stmt.kind === "yield"
        ? [call(dispatch, stmt.value ? [...served, cloner.expr(stmt.value)] : served)]
        : undefined,
    );
    const params = [...iterator.params.map((param) => cloner.bind(param)), ...served];
    this.procedure = func(iterator.name, { params, body: cloner.block(iterator.body) });
  }

  /** The body may not jump out or yield. Each of its iterations counts as a task, for `perTask`. */
  run(args: readonly Expr[], { index, perTask, body }: LoopBody, shared: (outer: Local) => boolean): Block {
    const iteration = [...perTask, ...(index ? [declare(index)] : []), scope(body)];
    const closure = closeOver(iteration, shared);
    // The index is bound only now, so that the dispatcher's parameter is not taken for an outer local.
    const bound = closure.body.map((stmt, position) =>
      position === perTask.length && stmt.kind === "declare" ? declare(stmt.local, this.value) : stmt,
    );
    const packed = pack({ ...closure, body: bound }, this.payload);
    const number = this.cases.push({ values: [this.cases.length], body: packed.body }) - 1;
    const out: Stmt[] = [];
    const payload = hold(out, "payload", packed.value);
    return [...out, call(this.procedure, [...args, constant("u32", number), address(payload)])];
  }
}
