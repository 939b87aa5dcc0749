// Everything that depends on an object's run-time class is a function that switches on its id.
// The switches are filled last, when all the classes that the program makes are known.

import type { Location } from "../../diagnostics/diagnostic.js";
import * as build from "../../ir/build.js";
import type * as ir from "../../ir/ir.js";
import { isLibraryFile } from "../../syntax/library.js";
import type { Compilation } from "../compilation.js";
import { Context } from "../context.js";
import { textParam } from "../expressions/literals.js";
import { fail, GENERATED, sure } from "../problems.js";
import { structFor } from "../types/representation.js";
import { typeName } from "../types/type-name.js";
import { type Composite, isSealed } from "../types/types.js";
import { deinitOwnParts } from "../values/deinit.js";
import { read } from "../values/operand.js";
import { headerField } from "./classes.js";
import { ancestorsOf, compositeFor } from "./fields.js";

/** Writes what the function does for one class. Writing nothing leaves the class to the default. */
type Arm = (cx: Context, type: Composite) => void;

interface Dispatcher {
  readonly func: ir.Func;
  readonly base: Composite;
  readonly at: Location;
  readonly arm: Arm;
  add(id: number, body: ir.Block): void;
  /** How many of the classes it has seen. */
  seen: number;
}

const MAX_GENERATIONS = 256;

export class Dispatch {
  /** By class: how many overrides, each making the next one's class, led to it. */
  private readonly generations: number[] = [];
  private readonly classes: Composite[] = [];
  readonly classIds = new Map<Composite, ir.Expr>();
  /** Must run before any prebuilt code. */
  readonly setUp: ir.Stmt[] = [];
  private readonly dispatchers: Dispatcher[] = [];
  private readonly virtuals = new Map<ir.Func, ir.Func>();

  constructor(private readonly compilation: Compilation) {}

  classId(type: Composite): ir.Expr {
    let id = this.classIds.get(type);
    if (!id) {
      this.classIds.set(type, (id = build.constant("u32", this.classes.push(type) - 1)));
      this.compilation.wholeProgram.add(id);
    }
    return id;
  }

  /** For prebuilt code, which cannot know the id. */
  storeClassId(target: ir.Global, type: Composite): void {
    this.setUp.push({ kind: "assign", target, value: this.classId(type) });
  }

  /** Gives `func`, whose first parameter is an object of `base` or a descendant, its body. */
  define(func: ir.Func, base: Composite, at: Location, arm: Arm, otherwise?: (cx: Context) => void): void {
    const cases: { values: number[]; body: ir.Block }[] = [];
    const cx = Context.forFunc(this.compilation.root, func);
    const fallback = cx.branch();
    otherwise?.(fallback);
    const subject = headerField(sure(func.params[0]), "classId");
    cx.emit({ kind: "switch", subject, cases, default: fallback.out });
    if (func.result && !func.iterator) cx.emit({ kind: "intrinsic", op: "trap", args: [] });
    this.dispatchers.push({
      func,
      base,
      at,
      arm,
      seen: 0,
      add: (id, body) => cases.push({ values: [id], body }),
    });
    this.compilation.wholeProgram.add(func);
  }

  /** A sealed class needs no switch, so its function is the same in every program. */
  private defineForOne(func: ir.Func, base: Composite, at: Location, arm: Arm): void {
    this.classId(base);
    this.dispatchers.push({ func, base, at, arm, seen: 0, add: (_, body) => (func.body = body) });
  }

  /** The function that stands for `method` and its overrides. */
  virtual(method: ir.Func, define: (func: ir.Func) => void): ir.Func {
    let func = this.virtuals.get(method);
    if (!func) {
      const { name, result, iterator, throws, params } = method;
      func = build.func(name, {
        result,
        iterator,
        throws,
        params: params.map((each) => build.local(each.name, each.type)),
      });
      this.virtuals.set(method, func);
      define(func);
    }
    return func;
  }

  private unary(
    purpose: string,
    base: Composite,
    result: ir.Type | undefined,
    define: (func: ir.Func, object: ir.Local) => void,
  ): ir.Func {
    const object = build.local("object", "ptr");
    return this.compilation.generate(
      purpose,
      base,
      () => build.func(purpose, { params: [object], result }),
      (func) => define(func, object),
    );
  }

  private get root(): Composite {
    return compositeFor(this.compilation.aggregate("RootClass"));
  }

  /** Deinitializes and frees an object. */
  destroyer(base: Composite): ir.Func {
    return this.unary("delete", base, undefined, (func, object) => {
      const destroy: Arm = (cx, type) => {
        const lineage = ancestorsOf(type).slice(0, -1);
        for (const [i, each] of lineage.entries()) {
          // A parent's `deinit` must not reach the overrides of a child that is already gone.
          if (i > 0 && !each.symbol.scope.isLibrary)
            cx.assign(headerField(object, "classId"), this.classId(each));
          deinitOwnParts(cx, each, build.deref(object, structFor(each)));
        }
        cx.core("chpl_free", [object]);
      };
      if (isSealed(base)) this.defineForOne(func, base, GENERATED, destroy);
      else this.define(func, base, GENERATED, destroy);
    });
  }

  /** Whether an object is of this class or a descendant. */
  tester(target: Composite): ir.Func {
    const answer = (value: ir.Expr) => (cx: Context) => cx.emit({ kind: "return", value });
    return this.unary("isA", target, "bool", (func) =>
      this.define(func, target, GENERATED, answer(build.TRUE), answer(build.FALSE)),
    );
  }

  namer(): ir.Func {
    const empty = read(textParam(Context.detached(this.compilation.root), ""));
    return this.unary("className", this.root, empty.type, (func) =>
      this.define(func, this.root, GENERATED, (cx, type) =>
        cx.emit({ kind: "return", value: read(textParam(cx, typeName(type))) }),
      ),
    );
  }

  /** Writing an arm may bring new classes and new dispatchers, so this goes on until none come. */
  finish(): void {
    for (let pending = true; pending;) {
      pending = false;
      for (const dispatcher of this.dispatchers) {
        while (dispatcher.seen < this.classes.length) {
          pending = true;
          this.addArm(dispatcher, dispatcher.seen++);
        }
      }
    }
  }

  private addArm({ func, base, at, arm, add }: Dispatcher, id: number): void {
    const type = sure(this.classes[id]);
    if (!ancestorsOf(type).some((each) => each === base || (base.generic && each.symbol === base.symbol)))
      return;
    // Past a limit, each arm could run into it again and leave yet more classes.
    if (this.compilation.diagnostics.some(({ code }) => code === "limit")) return;
    const [known, generation] = [this.classes.length, this.generations[id] ?? 0];
    const { body } = func;
    const cx = Context.forFunc(this.compilation.root, func);
    func.body = body;
    this.compilation.recover(
      [at, type.symbol.at].find((each) => !isLibraryFile(each.file)) ?? this.compilation.start,
      () => {
        if (generation >= MAX_GENERATIONS)
          fail(
            type.symbol.at,
            "limit",
            `the methods of '${type.symbol.name}' make new classes more than ${MAX_GENERATIONS} deep`,
          );
        arm(cx, type);
      },
    );
    for (let made = known; made < this.classes.length; made++) this.generations[made] = generation + 1;
    if (cx.out.length > 0) add(id, cx.out);
  }
}
