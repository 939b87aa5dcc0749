// What each reference, slice and borrow of a routine may point into. The answer holds for the whole routine,
// as in Chapel, and not for one point of it.

import { sure } from "../../sure.js";
import type { VariableSymbol } from "../scopes/symbols.js";
import * as build from "../tree/build.js";
import type * as tree from "../tree/tree.js";
import { isManaged, isView, type Type, VOID } from "../types/types.js";
import { encloses, type Occurrence, type Outline, type Point } from "./outline.js";

/** Storage: a local, what the caller passed, or what an iterator keeps for one iteration. */
export type Lender =
  | tree.Local
  | tree.Global
  | ({ readonly kind: "formal" } & tree.FormalPart)
  | { readonly kind: "iteration"; readonly index: tree.Local };

const NONE: readonly Lender[] = [];
/** How deep into fields a borrow is sought. */
const MAX_DEPTH = 4;

/** Whether a value of the type can point into storage that it does not own. */
export function mayBorrow(type: Type, depth = 0): boolean {
  switch (type.kind) {
    case "pointer":
      return type.form === "chpl_ptr";
    case "class":
      return type.manager === "borrowed";
    case "tuple":
      return type.elements.some((each) => mayBorrow(each, depth));
    case "composite": {
      if (isView(type)) return true;
      const args = type.args.flatMap((arg) => (arg?.kind === "type" ? [arg.type] : []));
      const parts = type.symbol.scope.isLibrary ? args : [...args, ...type.fieldTypes.values()];
      return depth < MAX_DEPTH && parts.some((each) => each !== "resolving" && mayBorrow(each, depth + 1));
    }
    default:
      return false;
  }
}

const isAlias = ({ type, isOwner, symbol }: tree.Local): boolean => isManaged(type) && !isOwner && !symbol;

export class Loans {
  /** What is borrowed by the value in each piece of storage. */
  private readonly held = new Map<Lender, Set<Lender>>();
  private readonly iterations = new Map<tree.Local, Lender>();
  private isGrowing = true;

  constructor(
    { params }: tree.Routine,
    private readonly outline: Outline,
  ) {
    params.forEach((param, position) => {
      const [outer, inner] = [false, true].map((isInner): Lender => ({
        kind: "formal",
        position,
        isInner,
      })) as [Lender, Lender];
      if (mayBorrow(param.type) || isAlias(param)) this.add(param, [outer]);
      this.add(outer, [inner]);
      this.add(inner, [inner]);
    });
    while (this.isGrowing) {
      this.isGrowing = false;
      for (const { stmt } of outline.points) this.follow(stmt);
    }
  }

  /** What a place lies in. An object lies in the storage that owns it. */
  storageOf(place: tree.Place): readonly Lender[] {
    if (place.kind === "local" || place.kind === "global") return [place];
    return "of" in place ? this.storageOf(place.of) : this.of(place.pointer);
  }

  /** What a value points into, if it is used as a borrow. */
  of(expr: tree.Expr): readonly Lender[] {
    switch (expr.kind) {
      case "address":
        return this.storageOf(expr.of);
      case "components":
        return expr.parts.flatMap((part) => (mayBorrow(part.type) ? this.of(part) : NONE));
      case "choose":
        return [...this.of(expr.then), ...this.of(expr.else)];
      case "convert":
        return this.of(expr.operand);
      case "moved":
        return mayBorrow(expr.type) ? this.of(expr.operand) : NONE;
      default:
        if (!build.isPlace(expr)) return NONE;
        if (expr.kind === "local" && isAlias(expr)) return this.heldBy([expr]);
        if (isManaged(expr.type)) return this.storageOf(expr);
        return mayBorrow(expr.type) ? this.heldBy(this.storageOf(expr)) : NONE;
    }
  }

  heldBy(storage: readonly Lender[]): readonly Lender[] {
    return storage.flatMap((each) => [...(this.held.get(each) ?? NONE)]);
  }

  /** What an actual lends to a formal that is then stored: for one passed by address, what lies there. */
  valueOf(arg: tree.Expr): readonly Lender[] {
    if (arg.kind === "address") return this.of(arg.of);
    return arg.type.kind === "pointer" ? this.heldBy(this.of(arg)) : this.of(arg);
  }

  /** What a named reference, slice or borrow leads to. */
  behind({ operand }: VariableSymbol): readonly Lender[] {
    if (operand?.kind !== "value" || !build.isPlace(operand.expr)) return NONE;
    return [...this.storageOf(operand.expr), ...(mayBorrow(operand.type) ? this.of(operand.expr) : NONE)];
  }

  /** A mention, after a point, of another name that leads to the variable. */
  useOfAlias(variable: VariableSymbol, point: Point): Occurrence | undefined {
    const { operand } = variable;
    const storage = operand?.kind === "value" ? operand.expr : undefined;
    if (storage?.kind !== "local") return undefined;
    for (const other of this.aliasesOf(storage)) {
      // A reference's own scope does not show in the tree, but no mention of it lies outside.
      const scope = this.outline.scopeOf(variable);
      const use = other !== variable && this.outline.firstAfter(point, this.outline.mentionsOf(other), scope);
      if (use && (use.position > point.position || encloses(use.region, point.region))) return use;
    }
    return undefined;
  }

  private aliases?: Map<Lender, VariableSymbol[]>;

  private aliasesOf(storage: Lender): readonly VariableSymbol[] {
    if (!this.aliases) {
      this.aliases = new Map();
      for (const variable of this.outline.variables)
        for (const each of new Set(this.behind(variable)))
          if (!this.aliases.get(each)?.push(variable)) this.aliases.set(each, [variable]);
    }
    return this.aliases.get(storage) ?? [];
  }

  private add(holder: Lender, lenders: readonly Lender[]): void {
    if (lenders.length === 0) return;
    let held = this.held.get(holder);
    if (!held) this.held.set(holder, (held = new Set()));
    const { size } = held;
    for (const lender of lenders) held.add(lender);
    this.isGrowing ||= held.size > size;
  }

  private store(target: tree.Place, lenders: readonly Lender[]): void {
    // What the caller's storage holds is the caller's business.
    if (lenders.length > 0)
      for (const holder of this.storageOf(target)) if (holder.kind === "local") this.add(holder, lenders);
  }

  private follow(stmt: tree.Stmt): void {
    switch (stmt.kind) {
      case "declare":
        if (stmt.init && (mayBorrow(stmt.local.type) || isAlias(stmt.local)))
          this.add(stmt.local, this.of(stmt.init));
        break;
      case "assign":
        if (mayBorrow(stmt.target.type) && !isInObject(stmt.target))
          this.store(stmt.target, this.of(stmt.value));
        break;
      case "copy": {
        const { operand } = stmt.variable;
        if (operand?.kind === "value" && mayBorrow(stmt.result.type))
          this.add(stmt.result, this.of(operand.expr));
        break;
      }
      case "call":
        if (stmt.result) this.followResult(stmt.result, stmt.callee, stmt.args);
        for (const [target, source] of stmt.callee.lifetimes?.stores ?? [])
          this.store(build.deref(sure(stmt.args[target]), VOID), this.valueOf(sure(stmt.args[source])));
        break;
      case "forEach":
        for (const { iterator, args, index } of stmt.sources)
          if (index) this.followResult(index, iterator, args);
        break;
      default:
    }
  }

  private followResult(result: tree.Local, callee: tree.Routine, args: readonly tree.Expr[]): void {
    if (!mayBorrow(result.type)) return;
    const { lifetimes } = callee.dispatches ?? callee;
    if (!lifetimes) return this.add(result, this.lentByLibrary(result.type, args));
    for (const { position, isInner } of lifetimes.resultBorrows) {
      const lenders = this.of(sure(args[position]));
      this.add(result, isInner ? this.heldBy(lenders) : lenders);
    }
    if (!lifetimes.yieldsLocal) return;
    if (!this.iterations.has(result)) this.iterations.set(result, { kind: "iteration", index: result });
    this.add(result, [sure(this.iterations.get(result))]);
  }

  /** The library gives references and slices into its receiver, and copies whatever borrows it is given. */
  private lentByLibrary(type: Type, args: readonly tree.Expr[]): readonly Lender[] {
    const [receiver] = args;
    if (!receiver) return NONE;
    if (type.kind !== "pointer" && !isView(type))
      return args.flatMap((arg) => (isView(pointeeOf(arg)) ? NONE : this.valueOf(arg)));
    if (receiver.type.kind !== "pointer") return NONE;
    return isView(pointeeOf(receiver)) ? this.valueOf(receiver) : this.of(receiver);
  }
}

const pointeeOf = (expr: tree.Expr): Type =>
  expr.kind === "address" ? expr.of.type : expr.type.kind === "pointer" ? expr.type.pointee : VOID;

/** An object's fields often borrow what the same structure owns, so they are not followed. */
export function isInObject(place: tree.Place): boolean {
  if (place.kind === "field" && place.field.owner.decl.form === "class") return true;
  return "of" in place && isInObject(place.of);
}
