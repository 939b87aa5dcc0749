// A routine's statements, numbered in the order in which they are written, and what can run after what.

import { sure } from "../../sure.js";
import type { VariableSymbol } from "../scopes/symbols.js";
import type * as tree from "../tree/tree.js";
import { blocksOf, isLoop, isTransparent, variableOf } from "../tree/walk.js";

/** A statement list that is a scope. Its statements are numbered from `start`, and below `end`. */
export interface Region {
  readonly owner?: tree.Stmt;
  /** The number of its owner, and the one after the owner's last statement. */
  readonly ownerStart: number;
  ownerEnd: number;
  readonly parent?: Region;
  /** Its owner's lists, itself among them. */
  readonly siblings: Region[];
  readonly start: number;
  end: number;
  /** Every way through it ends by leaving the routine. */
  leaves?: "return" | "throw";
}

export interface Point {
  readonly stmt: tree.Stmt;
  readonly position: number;
  readonly region: Region;
}

export interface Occurrence extends tree.Mention {
  readonly position: number;
  readonly region: Region;
}

/** The first of some sorted things that is at `from` or later, if it is before `to`. */
export function firstWithin<T extends { readonly position: number }>(
  items: readonly T[],
  from: number,
  to: number,
): T | undefined {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((items[middle] as T).position < from) low = middle + 1;
    else high = middle;
  }
  const found = items[low];
  return found && found.position < to ? found : undefined;
}

export const encloses = (outer: Region, inner: Region): boolean =>
  outer.start <= inner.start && inner.end <= outer.end;

/** The region and those around it, up to but without `last`. */
export function regionsUpTo(region: Region, last: Region | undefined): Region[] {
  const regions = [];
  for (let each: Region | undefined = region; each && each !== last; each = each.parent) regions.push(each);
  return regions;
}

export class Outline {
  readonly points: Point[] = [];
  readonly copies: tree.Copy[] = [];
  readonly whole: Region = { ownerStart: 0, ownerEnd: 0, siblings: [], start: 0, end: 0 };
  private readonly breaks: Point[] = [];
  private readonly pointsOf = new Map<tree.Stmt, Point>();
  private readonly occurrences = new Map<VariableSymbol, Occurrence[]>();
  private readonly homes = new Map<tree.Local, Region>();

  constructor(body: tree.Block) {
    this.number(body, this.whole);
    this.whole.end = this.whole.ownerEnd = this.points.length;
  }

  pointOf(copy: tree.Copy): Point {
    return sure(this.pointsOf.get(copy));
  }

  /** The scope of a local. Nothing for a formal, or for another routine's. */
  homeOf(local: tree.Local): Region | undefined {
    return this.homes.get(local);
  }

  scopeOf({ operand }: VariableSymbol): Region {
    const variable = operand?.kind === "value" ? variableOf(operand.expr) : undefined;
    return (variable?.kind === "local" ? this.homeOf(variable) : undefined) ?? this.whole;
  }

  mentionsOf(variable: VariableSymbol): readonly Occurrence[] {
    return this.occurrences.get(variable) ?? [];
  }

  get variables(): Iterable<VariableSymbol> {
    return this.occurrences.keys();
  }

  /** Whether nothing that follows the region can run after this position in it. */
  leavesFrom(position: number, region: Region, scope: Region): boolean {
    if (!region.leaves || firstWithin(this.breaks, position, region.end)) return false;
    // A handler goes on past a `throw`, and past a `return` that was never reached.
    return !regionsUpTo(region, scope).some(
      (each) => each.owner?.kind === "try" && each === each.siblings[0],
    );
  }

  /** One of the things that may be reached after a point, before `scope` ends. */
  firstAfter<T extends { readonly position: number }>(
    { position, region }: Omit<Point, "stmt">,
    items: readonly T[],
    scope: Region,
  ): T | undefined {
    let from = position + 1;
    for (let current: Region | undefined = region; current; current = current.parent) {
      const next = firstWithin(items, from, current.end);
      if (next || current === scope || this.leavesFrom(from, current, scope)) return next;
      const { owner, ownerStart, ownerEnd }: Region = current;
      // A loop's own mentions stand with its statement, just ahead of it.
      const again = owner && isLoop(owner) ? firstWithin(items, ownerStart, ownerEnd) : undefined;
      const handled = owner?.kind === "try" ? firstWithin(items, current.end, ownerEnd) : undefined;
      if (again ?? handled) return again ?? handled;
      from = ownerEnd;
    }
    return undefined;
  }

  private number(block: tree.Block, region: Region): void {
    for (const stmt of block) {
      const point = { stmt, position: this.points.length, region };
      this.points.push(point);
      this.note(point);
      const blocks = blocksOf(stmt);
      if (isTransparent(stmt)) for (const inner of blocks) this.number(inner, region);
      else if (blocks.length > 0) this.numberScopes(point, blocks);
    }
  }

  private numberScopes({ stmt, position, region }: Point, blocks: readonly tree.Block[]): void {
    const siblings: Region[] = [];
    for (const block of blocks) {
      const start = this.points.length;
      const inner: Region = {
        owner: stmt,
        ownerStart: position,
        ownerEnd: 0,
        parent: region,
        siblings,
        start,
        end: 0,
      };
      siblings.push(inner);
      this.number(block, inner);
      inner.end = this.points.length;
    }
    const last = sure(siblings.at(-1));
    for (const each of siblings) each.ownerEnd = last.end;
    if (stmt.kind === "forEach") for (const { index } of stmt.sources) if (index) this.homes.set(index, last);
    const isPlain = stmt.kind === "if" || stmt.kind === "block";
    if (isPlain && siblings.every((each) => each.leaves) && !firstWithin(this.breaks, position, last.end))
      region.leaves ??= last.leaves;
  }

  private note(point: Point): void {
    const { stmt, position, region } = point;
    switch (stmt.kind) {
      case "statement":
        for (const { variable, syntax, isAssigned } of stmt.mentions) {
          const occurrence = { variable, syntax, isAssigned, position, region };
          if (!this.occurrences.get(variable)?.push(occurrence)) this.occurrences.set(variable, [occurrence]);
        }
        break;
      case "declare":
        this.homes.set(stmt.local, region);
        break;
      case "call":
      case "extern":
        if (stmt.result) this.homes.set(stmt.result, region);
        break;
      case "copy":
        this.copies.push(stmt);
        this.pointsOf.set(stmt, point);
        this.homes.set(stmt.result, region);
        break;
      case "break":
        this.breaks.push(point);
        break;
      case "return":
      case "throw":
        region.leaves ??= stmt.kind;
        break;
      default:
    }
  }
}
