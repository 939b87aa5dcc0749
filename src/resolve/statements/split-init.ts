// Split initialization: a variable with no initializer takes its first value from the first assignment on
// each path, or from an `out` formal, if nothing uses it before. An `out` formal itself is such a variable.

import type { Location } from "../../diagnostics/diagnostic.js";
import * as build from "../../ir/build.js";
import type * as ir from "../../ir/ir.js";
import type * as ast from "../../syntax/ast.js";
import type { Slot } from "../calls/slots.js";
import type { Context } from "../context.js";
import { resolveExpr, resolveReference, resolveType } from "../expressions/expressions.js";
import { isName } from "../expressions/members.js";
import { fail } from "../problems.js";
import { lookup } from "../scopes/lookup.js";
import { hasQuery, mentionCount, mentions, mentionsIn, someWithin } from "../scopes/mentions.js";
import { irType } from "../types/representation.js";
import { pinType, withRuntime } from "../types/runtime-types.js";
import { isGeneric, isKnown, type Type } from "../types/types.js";
import { failMismatch, isNumberOrBool } from "../values/convert.js";
import { isView, take } from "../values/copy.js";
import {
  addressOf,
  lvalue,
  type Operand,
  pointee,
  staticKey,
  typeOperand,
  type TypeOperand,
  type Value,
} from "../values/operand.js";
import { needsDeinit } from "../values/traits.js";
import { registerGlobal } from "./globals.js";
import { type Declaration, firstValue, nonValue, ownVariable, variableAt } from "./variables.js";

/** What a statement list does with the variable first. */
type First = "nothing" | "initializes" | "uses" | "exits";

class Search {
  readonly points = new Set<ast.Name>();

  constructor(
    private readonly cx: Context,
    private readonly name: string,
    /** Whether a procedure mentions the variable, so that any call may use it. */
    private readonly isCaptured: boolean,
    private readonly returnUses: boolean,
  ) {}

  list(stmts: readonly ast.Stmt[], from = 0): First {
    for (let i = from; i < stmts.length; i++) {
      const stmt = stmts[i] as ast.Stmt;
      const isHidden =
        stmt.kind === "variables" &&
        stmt.variables.some(({ pattern }) => pattern.kind === "name" && pattern.name === this.name);
      const first = isHidden ? "nothing" : this.stmt(stmt);
      if (first !== "nothing" || isHidden) return first;
    }
    return "nothing";
  }

  private stmt(stmt: ast.Stmt): First {
    const { name } = this;
    switch (stmt.kind) {
      case "proc":
      case "aggregate":
      case "module":
        return "nothing";
      case "return":
      case "throw":
        return mentions(stmt, name) || (stmt.kind === "return" && this.returnUses) ? "uses" : "exits";
      case "block":
        return this.list(stmt.body);
      case "local":
      case "serial":
        return stmt.subject && mentions(stmt.subject, name) ? "uses" : this.list(stmt.body.body);
      case "if":
        return mentions(stmt.condition, name) ? "uses" : this.branches([stmt.then, stmt.else]);
      case "select": {
        const heads = [stmt.subject, ...stmt.whens.flatMap((when) => when.cases)];
        const rest = stmt.whens.some((when) => when.cases.length === 0) ? [] : [undefined];
        return heads.some((each) => mentions(each, name))
          ? "uses"
          : this.branches([...stmt.whens.map((when) => when.body), ...rest]);
      }
      case "try": {
        const first = this.list(stmt.body.body);
        const handlers = stmt.catches.map((clause) =>
          mentions(clause.body, name) ? "uses" : this.list(clause.body.body),
        );
        if (first === "initializes") return handlers.every((each) => each === "exits") ? first : "uses";
        return first === "uses" || handlers.includes("uses") ? "uses" : "nothing";
      }
      default:
        return this.simple(stmt);
    }
  }

  private simple(stmt: ast.Stmt): First {
    const count = mentionCount(stmt, this.name);
    if (count === 0) {
      const mayUse = someWithin(
        stmt,
        ({ kind }) => (kind === "call" && this.isCaptured) || (kind === "return" && this.returnUses),
      );
      return (this.isCaptured || this.returnUses) && mayUse ? "uses" : "nothing";
    }
    if (count > 1) return "uses";
    const point =
      stmt.kind === "assign" && stmt.op === "=" && isName(stmt.target, this.name)
        ? stmt.target
        : this.outActual(stmt);
    if (point?.kind !== "name") return "uses";
    this.points.add(point);
    return "initializes";
  }

  /** Whether the formal really is `out` shows only later. If not, the variable gets its default there. */
  private outActual(stmt: ast.Stmt): ast.Expr | undefined {
    const [only, other] = stmt.kind === "variables" ? stmt.variables : [];
    let call =
      stmt.kind === "expr" ? stmt.expr : stmt.kind === "assign" ? stmt.value : other ? undefined : only?.init;
    if (call?.kind === "tryExpr") call = call.operand;
    if (call?.kind !== "call" || (call.callee.kind !== "name" && call.callee.kind !== "dot"))
      return undefined;
    return this.cx.compilation.withOutFormals.has(call.callee.name)
      ? call.actuals.find(({ value }) => isName(value, this.name))?.value
      : undefined;
  }

  private branches(blocks: readonly (ast.Block | undefined)[]): First {
    const firsts = blocks.map((block) => (block ? this.list(block.body) : "nothing"));
    if (firsts.includes("uses")) return "uses";
    if (firsts.includes("initializes")) return firsts.includes("nothing") ? "uses" : "initializes";
    return firsts.includes("nothing") ? "nothing" : "exits";
  }
}

function initPoints(
  cx: Context,
  { symbol, declared, body, storage }: Declaration,
  from: number,
  isOut: boolean,
): ReadonlySet<ast.Name> | undefined {
  const { name } = symbol;
  const hasDefault =
    declared !== undefined &&
    !isGeneric(declared.type) &&
    (declared.type.kind !== "class" || declared.type.nilable === true);
  const isCaptured =
    hasDefault &&
    storage === "var" &&
    mentionsIn(body, name).some((i) => body[i]?.kind === "proc" || body[i]?.kind === "aggregate");
  if (mentionsIn(body, name).length === 0) return undefined;
  const search = new Search(cx, name, isCaptured, isOut);
  return search.list(body, from) === "initializes" ? search.points : undefined;
}

export function trySplitInit(cx: Context, declaration: Declaration, from: number): boolean {
  const { symbol, storage, declared, body } = declaration;
  // For a number, starting as zero and being assigned comes to the same.
  if (storage === "var" && declared && isNumberOrBool(declared.type)) return false;
  const points = initPoints(cx, declaration, from, false);
  if (!points) return false;
  const isRef = storage === "ref" || storage === "const ref";
  const isGlobal = symbol.scope.isModuleLevel;
  const insert = cx.bookmark();
  const storageFor = (type: ir.Type, init?: ir.Expr): ir.Local | ir.Global => {
    if (isGlobal) return { kind: "global", name: symbol.name, type };
    const local = build.local(symbol.name, type);
    insert({ kind: "declare", local, init });
    return local;
  };
  let place: ir.Place | undefined;
  let alive: ir.Local | undefined;

  /** A temporary that a `const ref` refers to must last as long as the reference. */
  const kept = (inner: Context, at: Location, given: Operand): Value => {
    const { type, expr } = take(inner, given, at);
    const variable = lvalue(type, storageFor(expr.type));
    inner.assign(variable.expr as ir.Place, expr);
    if (isGlobal || !needsDeinit(type)) return variable;
    const isSet = storageFor("bool", build.FALSE) as ir.Local;
    ownVariable(cx, cx.scope.bind("_", at), variable, [], isSet);
    inner.assign(isSet, build.TRUE);
    return variable;
  };

  const initialize = (inner: Context, at: Location, operand: Operand | undefined): void => {
    const isTemporary =
      operand &&
      storage === "const ref" &&
      !(operand.kind === "value" && (operand.lvalue || isView(operand.type)));
    const given = isTemporary ? kept(inner, at, operand) : operand;
    const value =
      storage === "var" || storage === "const"
        ? firstValue(inner, declared, given, { at })
        : nonValue(inner.with({ lasting: isGlobal }), declaration, given, at);
    const earlier = symbol.operand;
    if (earlier && earlier.type !== value.type)
      failMismatch(`initialize '${symbol.name}', which is elsewhere`, earlier.type, value, at);
    if (value.kind !== "value") {
      const differs =
        earlier?.kind === "param" && value.kind === "param" && staticKey(earlier) !== staticKey(value);
      if (differs)
        fail(at, "not-param", `the param '${symbol.name}' has different values on different paths`);
      if (value.kind !== "type" || !value.runtime) return void (symbol.operand = value);
      const part = value.runtime(inner);
      inner.assign((place ??= storageFor(part.type)), part);
      return void (symbol.operand = withRuntime(value.type, place));
    }
    if (isRef) {
      inner.assign((place ??= storageFor("ptr")), addressOf(inner, value));
      return void (symbol.operand = {
        ...value,
        expr: pointee(value.type, place).expr,
        storageDepth: undefined,
      });
    }
    if (!place) {
      const variable = (symbol.operand = variableAt(
        declaration,
        value.type,
        (place = storageFor(irType(value.type))),
      ));
      alive =
        !isGlobal && needsDeinit(value.type) ? (storageFor("bool", build.FALSE) as ir.Local) : undefined;
      // This lands just ahead of the statement being resolved, so variables die in the reverse order of their initialization.
      if (isGlobal) registerGlobal(cx, symbol, variable);
      else ownVariable(cx, symbol, variable, body, alive);
    }
    inner.assign(place, value.expr);
    if (alive) inner.assign(alive, build.TRUE);
  };
  symbol.split = { points, declaredType: declared?.type, isRef, initialize };
  return true;
}

/** The formal's storage is the caller's, at `pointer`. `noteType` is told its type. */
export function declareOutFormal(
  cx: Context,
  slot: Slot,
  name: ast.Name,
  pointer: ir.Expr,
  body: readonly ast.Stmt[],
  noteType: (type: Type) => void,
): void {
  const { formal } = slot;
  const symbol = cx.scope.bind(name.name, name.at);
  const isOpen =
    formal.type &&
    (hasQuery(formal.type) || (formal.type.kind === "loopExpr" && formal.type.iterands.length === 0));
  const declared: TypeOperand | undefined =
    formal.type && pinType(cx, resolveType(cx.with({ inFormal: isOpen }), formal.type));
  const declaration: Declaration = { symbol, storage: "var", declared, body };
  const initialize = (inner: Context, at: Location, given: Operand | undefined): void => {
    const isInferred = !given && (!declared || isGeneric(declared.type)) && !isKnown(slot.type, "_array");
    const value = firstValue(inner, isInferred ? typeOperand(slot.type) : declared, given, { at });
    if (symbol.operand && symbol.operand.type !== value.type)
      failMismatch(`initialize '${symbol.name}', which is elsewhere`, symbol.operand.type, value, at);
    const variable: Value = (symbol.operand = pointee(value.type, pointer));
    inner.assign(variable.expr as ir.Place, value.expr);
    noteType(value.type);
  };
  const points = formal.default ? undefined : initPoints(cx, declaration, 0, true);
  if (points) symbol.split = { points, declaredType: declared?.type, isRef: false, initialize };
  else initialize(cx, formal.at, formal.default && resolveExpr(cx, formal.default));
}

/** Says whether the assignment was one that initializes its variable, and so is resolved. */
export function resolveSplitInit(cx: Context, { target, value, at }: ast.Assign): boolean {
  if (target.kind !== "name") return false;
  const [variable] = lookup(cx.scope, target.name);
  if (variable?.kind !== "variable" || !variable.split?.points.has(target)) return false;
  const { split } = variable;
  const initial = (): void =>
    split.initialize(cx, at, (split.isRef ? resolveReference : resolveExpr)(cx, value));
  if (!cx.compilation.recover(at, initial)) variable.failed = true;
  return true;
}
