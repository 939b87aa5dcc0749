// Lambda lifting. A function that names another's local, itself or through its callees, gets it as a hidden
// parameter: by value if it is small and constant, else by address.
//
// This pass also spells out the copies that `Spawn` promises, before later passes can take a constant's address
// or move it to a frame. `spawn moving x { … }` becomes `var t = x; spawn { var x2 = t; … }`, so `moved` is
// empty from here on.

import { address, deref, local } from "../ir/build.js";
import { calleesOf, functionsOf } from "../ir/calls.js";
import { Cloner } from "../ir/clone.js";
import { callsSome, contentsOf, holds } from "../ir/contents.js";
import { freeLocals, mutableLocals } from "../ir/facts.js";
import type { Block, Expr, Func, Local, Program, Spawn, Stmt } from "../ir/ir.js";
import { sizeOf } from "../ir/layout.js";
import { declare, hold } from "../ir/statements.js";
import { asPlace, eachDeclared, eachStmt, mapExprs } from "../ir/walk.js";

const LARGEST_BY_VALUE = 32;

function declaredIn(block: Block, params: readonly Local[] = []): Set<Local> {
  const declared = new Set(params);
  eachStmt(block, (stmt) => eachDeclared(stmt, (name) => declared.add(name)));
  return declared;
}

function findNeeds(functions: readonly Func[]): Map<Func, Set<Local>> {
  const needs = new Map<Func, Set<Local>>();
  const pending: [Func, Local][] = [];
  for (const func of functions) {
    if (func.stub) continue;
    const free = freeLocals(func.body);
    for (const param of func.params) free.delete(param);
    needs.set(func, free);
    for (const outer of free) pending.push([func, outer]);
  }
  if (pending.length === 0) return needs;

  const callers = new Map<Func, Func[]>(functions.map((func) => [func, []]));
  for (const func of functions)
    for (const callee of contentsOf(func).callees) callers.get(callee)?.push(func);
  const declared = new Map<Func, Set<Local>>();
  for (const [func, outer] of pending) {
    for (const caller of callers.get(func) ?? []) {
      if (!declared.has(caller)) declared.set(caller, declaredIn(caller.body, caller.params));
      if (declared.get(caller)?.has(outer) || needs.get(caller)?.has(outer)) continue;
      needs.get(caller)?.add(outer);
      pending.push([caller, outer]);
    }
  }
  return needs;
}

class Lifter {
  private readonly cloner: Cloner = new Cloner((stmt) => this.replace(stmt));

  constructor(
    private readonly needs: ReadonlyMap<Func, ReadonlySet<Local>>,
    private readonly mutable: ReadonlySet<Local>,
  ) {}

  lift(func: Func): void {
    const params = func.params.map((param) => this.cloner.bind(param));
    for (const outer of this.needs.get(func) ?? []) {
      const param = local(outer.name, this.byValue(outer) ? outer.type : "ptr");
      this.cloner.locals.set(outer, this.byValue(outer) ? param : deref(param, outer.type));
      params.push(param);
    }
    func.params = params;
    func.body = this.cloner.block(func.body);
  }

  private byValue(outer: Local): boolean {
    return !this.mutable.has(outer) && sizeOf(outer.type) <= LARGEST_BY_VALUE;
  }

  private extend(callee: Func, args: readonly Expr[]): readonly Expr[] {
    const outers = [...(this.needs.get(callee) ?? [])];
    return [...args, ...outers.map((outer) => (this.byValue(outer) ? outer : address(outer)))];
  }

  private replace(stmt: Stmt): Block | undefined {
    if (stmt.kind === "spawn") return this.spawn(stmt);
    if (stmt.kind === "call" && this.needs.get(stmt.callee)?.size) {
      return [this.cloner.stmt({ ...stmt, args: this.extend(stmt.callee, stmt.args) })];
    }
    if (stmt.kind !== "forEach") return undefined;
    const sources = stmt.sources.map((s) => ({ ...s, args: this.extend(s.iterator, s.args) }));
    return [this.cloner.stmt({ ...stmt, sources })];
  }

  private spawn(stmt: Spawn): Block {
    const { cloner } = this;
    const named = freeLocals(stmt.body);
    const inner = declaredIn(stmt.body);
    for (const callee of calleesOf(stmt.body)) {
      for (const outer of this.needs.get(callee) ?? []) if (!inner.has(outer)) named.add(outer);
    }
    const copied = [...named].filter((outer) => stmt.moved.includes(outer) || !this.mutable.has(outer));
    const head = mapExprs(stmt, cloner.expr) as Spawn;
    const outside = copied.map((outer) => [outer, asPlace(cloner.expr(outer))] as const);

    const out: Stmt[] = [];
    const copies = outside.map(([outer, place]) => declare(cloner.bind(outer), hold(out, outer.name, place)));
    out.push({ ...head, moved: [], body: [...copies, ...cloner.block(stmt.body)] });
    for (const [outer, place] of outside) cloner.locals.set(outer, place);
    return out;
  }
}

export function liftOuterLocals(program: Program): Program {
  const functions = functionsOf(program);
  const needs = findNeeds(functions);
  const [stray] = needs.get(program.main) ?? [];
  if (stray) throw new Error(`${stray.name} is named where no caller declares it`);
  const hasNeeds = (func: Func): boolean => Boolean(needs.get(func)?.size);
  const involved = functions.filter(
    (func) => hasNeeds(func) || holds(func, "spawn") || callsSome(func, hasNeeds),
  );
  const mutable = new Set<Local>();
  for (const func of involved) mutableLocals(func.body, mutable);
  for (const func of involved) new Lifter(needs, mutable).lift(func);
  return program;
}
