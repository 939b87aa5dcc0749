// Shadow variables with the default intent. One is made when a task first mentions an outer variable.

import type * as ir from "../../ir/ir.js";
import { isSmall } from "../calls/passing.js";
import type { Context } from "../context.js";
import { borrow } from "../objects/classes.js";
import { GENERATED } from "../problems.js";
import type { Scope } from "../scopes/scope.js";
import type { VariableSymbol } from "../scopes/symbols.js";
import { isDefaultRef, isKnown, isManaged, isText, type Type } from "../types/types.js";
import { type Constness, type Operand, pack, read } from "../values/operand.js";
import { handOver } from "./intents.js";

const isSharedByDefault = (type: Type): boolean => isDefaultRef(type) || isKnown(type, "_array");

export function shadowConstness(name: string): Constness {
  return {
    what: `'${name}', which is a const shadow variable here`,
    hint: `to change the outer variable, add 'with (ref ${name})'`,
    spares: name === "this" ? isSharedByDefault : isDefaultRef,
  };
}

export class Shadows {
  private readonly made = new Map<VariableSymbol, Operand>();
  /** The copies, which each task takes with it. */
  readonly copies: ir.Local[] = [];

  /** For a `begin`: where its task's own code starts. */
  private insertInTask?: (...stmts: ir.Stmt[]) => void;

  /** `before` is just ahead of the construct. */
  constructor(private readonly before: Context) {}

  /** A `begin` often outlives a string that it prints, and nobody can tell a copy of one from the original. */
  copyTextFor(task: Context): void {
    this.insertInTask = task.bookmark();
  }

  of(symbol: VariableSymbol, outer: Operand): Operand {
    let shadow = this.made.get(symbol);
    if (!shadow) this.made.set(symbol, (shadow = this.make(symbol.name, outer)));
    return shadow;
  }

  private make(name: string, outer: Operand): Operand {
    if (outer.kind === "pack") return pack(outer.elements.map((each) => this.make(name, each)));
    if (outer.kind !== "value" || isSharedByDefault(outer.type) || outer.type.kind === "iterator")
      return outer;
    const constness = outer.constness ?? {
      ...shadowConstness(name),
      wholeIsDeprecated: name === "this" && outer.type.kind === "composite",
    };
    const shadow = {
      ...outer,
      constness:
        outer.constness?.hint && !outer.constness.wholeIsDeprecated ? shadowConstness(name) : constness,
    };
    if (this.insertInTask && isText(outer.type)) {
      const task = this.before.branch();
      const { expr } = handOver(this.before, task, name, outer, GENERATED, this.copies);
      this.insertInTask(...task.out);
      return { ...shadow, expr };
    }
    if (!(isSmall(outer.type) || isManaged(outer.type)) || outer.known) return shadow;
    const copy = this.before.declare(name, outer.expr.type, read(outer));
    this.copies.push(copy);
    const type = isManaged(outer.type) ? borrow(this.before, outer).type : outer.type;
    return { ...shadow, type, expr: copy, onMutate: undefined };
  }
}

/** What a variable means in `scope`, which may lie inside tasks that the variable is outside of. */
export function throughShadows(scope: Scope, symbol: VariableSymbol, operand: Operand): Operand {
  const crossed: Shadows[] = [];
  let nearest = operand;
  for (let inner: Scope | undefined = scope; inner && inner !== symbol.scope; inner = inner.parent) {
    // A `use` inside the task reaches the variable past the name that the `with` clause declares.
    const listed = inner.shadows && inner.symbols.get(symbol.name)?.[0];
    if (listed?.kind === "variable" && listed.operand) {
      nearest = listed.operand;
      break;
    }
    if (inner.shadows) crossed.push(inner.shadows);
  }
  return crossed.reduceRight((outer, shadows) => shadows.of(symbol, outer), nearest);
}
