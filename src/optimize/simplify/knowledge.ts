// What each variable is known to hold, as the simplifier walks forward through branches and joins.
// Every change goes in one log, so a branch or a join costs only as much as what changed in it.

import type { Expr } from "../../ir/ir.js";
import { someOperand } from "../../ir/walk.js";
import type { Tracked } from "./tracked.js";
import { tracked } from "./tracked.js";

/** A point where several paths meet. */
export interface Join {
  /** Of the statement list that goes on from there. */
  readonly depth: number;
  paths: number;
  /** The log's length where the paths parted. */
  readonly start: number;
  /** How much of the log the paths so far cover. */
  seen: number;
  /** What those paths agree on, for each variable that one of them changed. */
  readonly agreed: Map<Tracked, Expr | undefined>;
}

function same(a: Expr | undefined, b: Expr | undefined): boolean {
  return a === b || (a?.kind === "const" && b?.kind === "const" && Object.is(a.value, b.value));
}

function namesDeeper(expr: Expr, depth: number): boolean {
  if (expr.kind === "local") return tracked(expr).depth > depth;
  return someOperand(expr, (operand) => namesDeeper(operand, depth));
}

export class Knowledge {
  private readonly log: { variable: Tracked; before: Expr | undefined }[] = [];
  private kept = 0;

  get mark(): number {
    return this.log.length;
  }

  set(variable: Tracked, atom: Expr | undefined): void {
    if (variable.known === atom) return;
    this.log.push({ variable, before: variable.known });
    variable.known = atom;
  }

  /** What the variables that have changed since `mark` held then, leaving out those deeper than `depth`. */
  private changes(mark: number, depth: number): Map<Tracked, Expr | undefined> {
    const changed = new Map<Tracked, Expr | undefined>();
    for (const { variable, before } of this.log.slice(mark).reverse()) {
      if (variable.depth <= depth) changed.set(variable, before);
    }
    return changed;
  }

  restore(mark: number, depth: number): void {
    if (mark < this.mark)
      for (const [variable, before] of this.changes(mark, depth)) this.set(variable, before);
  }

  open(depth: number, start = this.mark): Join {
    return { depth, paths: 0, start, seen: start, agreed: new Map() };
  }

  /** The present path leads to the join. */
  arrive(join: Join): void {
    const { agreed, depth } = join;
    for (const [variable, before] of this.changes(join.seen, depth)) {
      const { known } = variable;
      const others = join.paths === 0 ? known : agreed.has(variable) ? agreed.get(variable) : before;
      agreed.set(variable, known && same(known, others) && !namesDeeper(known, depth) ? known : undefined);
    }
    join.paths++;
    join.seen = this.mark;
  }

  /** The same, from inside other joins, which must then leave the log as it is up to here. */
  jumpTo(join: Join): void {
    this.arrive(join);
    this.kept = this.mark;
  }

  /** Goes on from the join. The log keeps only the net changes, so that outer joins have little to read. */
  close({ agreed, depth, start, seen }: Join): void {
    this.restore(seen, depth);
    for (const [variable, atom] of agreed) this.set(variable, atom);
    const from = Math.max(start, this.kept);
    const net = this.changes(from, depth);
    this.log.length = from;
    for (const [variable, before] of net) if (before !== variable.known) this.log.push({ variable, before });
  }
}
