// Where resolution stands: the scope for names, and the statement list that receives the IR.

import type { Location } from "../diagnostics/diagnostic.js";
import * as build from "../ir/build.js";
import type * as ir from "../ir/ir.js";
import type * as ast from "../syntax/ast.js";
import type { Returns } from "./calls/returns.js";
import type { Compilation } from "./compilation.js";
import type { Scope } from "./scopes/scope.js";
import type { TaskGroup } from "./tasks/groups.js";

/** The function being written. */
export interface Frame {
  readonly func: ir.Func;
  /** Absent in module-level and generated code. */
  readonly returns?: Returns;
  readonly isModuleCode?: boolean;
  /** Conditionals whose condition was a param. */
  folded?: Set<ast.Stmt>;
}

/** What receives an error thrown here: a `try`, a task's join, or the caller. */
export interface Sink {
  reached?: boolean;
}

export interface LoopTarget {
  readonly label?: string;
  readonly exit: ir.Label;
  readonly next: ir.Label;
  readonly outer?: LoopTarget;
}

type State = Pick<
  Context,
  "frame" | "scope" | "out" | "sink" | "loop" | "syncScope" | "haltsAt" | "lasting" | "inFormal"
>;

export class Context {
  // Only declared, as one is made for nearly every expression and a real field would be written twice.
  declare readonly frame: Frame;
  declare readonly scope: Scope;
  declare readonly out: ir.Stmt[];
  declare readonly sink?: Sink;
  declare readonly loop?: LoopTarget;
  /** The enclosing `sync` statement, which gathers the errors of `begin` tasks. */
  declare readonly syncScope?: TaskGroup;
  /** The enclosing `try!`. */
  declare readonly haltsAt?: Location;
  /** Temporaries live as long as the program, for a module-level `ref` or `type`. */
  declare readonly lasting?: boolean;
  /** In a formal's type, where an array's domain is no part of the type. */
  declare readonly inFormal?: boolean;
  declare readonly compilation: Compilation;

  constructor(state: State) {
    this.frame = state.frame;
    this.scope = state.scope;
    this.out = state.out;
    this.sink = state.sink;
    this.loop = state.loop;
    this.syncScope = state.syncScope;
    this.haltsAt = state.haltsAt;
    this.lasting = state.lasting;
    this.inFormal = state.inFormal;
    this.compilation = state.scope.compilation;
  }

  /** Writes the body of `func`. */
  static forFunc(scope: Scope, func: ir.Func, returns?: Returns): Context {
    const out: ir.Stmt[] = [];
    func.body = out;
    const sink: Sink | undefined = func.throws ? {} : undefined;
    return new Context({ frame: { func, returns, folded: undefined }, scope, out, sink });
  }

  /** For questions about types and params: the code is dropped. */
  static detached(scope: Scope): Context {
    return Context.forFunc(scope, build.func("detached", { throws: true }));
  }

  with(changes: Partial<State>): Context {
    return Object.assign(new Context(this), changes);
  }

  /** The same place with a statement list of its own, for the caller to put somewhere or to drop. */
  branch(): Context {
    return this.with({ out: [], lasting: false });
  }

  /** The same place, to learn a type from code that is then dropped. */
  trial(): Context {
    return this.with({ out: [], sink: {}, lasting: false });
  }

  /** A `branch` with a new scope. */
  block(): Context {
    return this.with({ out: [], scope: this.scope.child(), lasting: false });
  }

  emit(stmt: ir.Stmt): void {
    this.out.push(stmt);
  }

  /** Emits a branch's statements as a scope, which ends their temporaries. */
  enclose(inner: Context, label?: ir.Label): void {
    if (inner.out.length > 0) this.emit({ kind: "block", label, body: inner.out });
  }

  /** Marks this point, so that statements can be put here later. */
  bookmark(): (...stmts: ir.Stmt[]) => void {
    const marker: ir.Stmt = { kind: "block", body: [] };
    this.emit(marker);
    return (...stmts) => void this.out.splice(this.out.lastIndexOf(marker), 0, ...stmts);
  }

  declare(name: string, type: ir.Type, init?: ir.Expr): ir.Local {
    const local = build.local(name, type);
    this.emit({ kind: "declare", local, init });
    return local;
  }

  temp(init: ir.Expr): ir.Local | ir.Global {
    if (!this.lasting) return this.declare("tmp", init.type, init);
    const global: ir.Global = { kind: "global", name: "tmp", type: init.type };
    this.assign(global, init);
    return global;
  }

  /** A temporary that holds an address for good. */
  reference(address: ir.Expr): ir.Expr {
    const pointer = this.temp(address);
    if (pointer.kind === "local") this.compilation.references.add(pointer);
    return pointer;
  }

  assign(target: ir.Place, value: ir.Expr): void {
    this.emit({ kind: "assign", target, value });
  }

  when(condition: ir.Expr, then: (cx: Context) => void): void {
    const inner = this.branch();
    then(inner);
    this.emit({ kind: "if", condition, then: inner.out, else: [] });
  }

  /** Gives the statements, which may be changed later. */
  defer(body: (cx: Context) => void): ir.Stmt[] {
    const inner = this.with({ out: [], sink: undefined, loop: undefined, lasting: false });
    body(inner);
    this.emit({ kind: "defer", body: inner.out });
    return inner.out;
  }

  /** Calls a function that does not throw. */
  call(callee: ir.Func, args: readonly ir.Expr[], at: Location): ir.Local | undefined {
    const result = callee.result && build.local(callee.name, callee.result);
    this.emit({ kind: "call", callee, args, result, site: this.compilation.site(at) });
    return result;
  }

  core(name: string, args: readonly ir.Expr[]): void {
    this.emit({ kind: "core", name, args });
  }

  coreValue(name: string, args: readonly ir.Expr[], type: ir.Type): ir.Local {
    const result = build.local(name, type);
    this.emit({ kind: "core", name, args, result });
    return result;
  }

  siteExpr(at: Location): ir.Expr {
    const site = this.compilation.site(at);
    return site === undefined ? { kind: "callerSite", type: "u32" } : build.constant("u32", site);
  }
}
