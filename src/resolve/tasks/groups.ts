// The core's record of the tasks that one construct waits for, and of the errors that they throw.

import type { Location } from "../../diagnostics/diagnostic.js";
import * as build from "../../ir/build.js";
import type * as ir from "../../ir/ir.js";
import { callLibrary } from "../calls/calls.js";
import type { Context, Sink } from "../context.js";
import { isStrict, raise } from "../statements/errors.js";
import { pointerTo, VOID } from "../types/types.js";
import { read, rvalue } from "../values/operand.js";

const GROUP: ir.StructType = {
  name: "group",
  fields: ["a", "b", "c", "d"].map((name) => ({ name, type: "u64" })),
};

export class TaskGroup {
  private readonly sink: Sink = {};
  private readonly local = build.local("group", GROUP);
  private insert?: (...stmts: ir.Stmt[]) => void;

  constructor(
    private readonly cx: Context,
    private readonly at: Location,
  ) {
    this.insert = cx.bookmark();
  }

  /** Declared on first use, since a `forall` that cannot throw needs none. */
  get address(): ir.Expr {
    this.insert?.({ kind: "declare", local: this.local, init: build.zero(GROUP) });
    this.insert = undefined;
    return build.address(this.local);
  }

  /** Writes code whose errors are kept for `rethrow`. */
  guard(cx: Context, fill: (cx: Context) => void): void {
    // With nobody to take the error, each throwing call is refused where it stands.
    const sink: Sink | undefined = this.cx.sink || !isStrict(this.cx) ? {} : undefined;
    const inner = cx.with({ out: [], sink, haltsAt: undefined, lasting: false });
    fill(inner);
    if (!sink?.reached) return cx.enclose(inner);
    this.sink.reached = true;
    const error = build.local("error", "ptr");
    const keep: ir.Stmt = {
      kind: "core",
      name: "chpl_groupAddError",
      args: [this.address, error],
      result: build.local("kept", "bool"),
    };
    cx.emit({ kind: "try", body: inner.out, error, handler: [keep] });
  }

  get hasErrors(): boolean {
    return this.sink.reached === true;
  }

  /** After the join: throws all the errors as one `TaskErrors`. */
  rethrow(): void {
    const { cx, at } = this;
    if (!this.hasErrors) return;
    const errors = read(callLibrary(cx, "chpl_gatherErrors", [rvalue(pointerTo(VOID), this.address)], at));
    cx.when(build.binary("ne", errors, build.NULL), (inner) => raise(inner, errors, at));
  }
}
