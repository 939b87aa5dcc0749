// Expands every `forEach`, so that no iterator is reached any more. An iterator's own loops are expanded before
// it is used. It is inlined where it can be. One that recurses calls the loop's body instead. Frames are for what is
// left: zippering, and iterators that inlining would copy too much of.

import { CompileError } from "../../diagnostics/diagnostic.js";
import { func, local, not } from "../../ir/build.js";
import { callOrder, functionsOf } from "../../ir/calls.js";
import { closeOver } from "../../ir/closure.js";
import { contentsOf, holds } from "../../ir/contents.js";
import { countStmts, hasYield, isYield, jumpsOut, mutableLocals } from "../../ir/facts.js";
import type { Block, ForEach, Func, IteratorCall, Label, Local, Program, Stmt } from "../../ir/ir.js";
import { SITE_LINE_BITS } from "../../ir/ir.js";
import { breakTo, call, scope, when } from "../../ir/statements.js";
import { Usage } from "../../ir/usage.js";
import { nth, rewrite, someStmt } from "../../ir/walk.js";
import { CallingIterator } from "./callbacks.js";
import type { Cursor } from "./frames.js";
import { Resumable } from "./frames.js";
import { withInPlaceCopy } from "./in-place.js";
import type { LoopBody } from "./inline.js";
import { bindIndex, inlineLoop, instantiate, yieldsInTask } from "./inline.js";
import { expandZippered } from "./zipper.js";

/** Limits in statements: on the extra copies of one loop's body, and on an iterator that is inlined. */
const MOST_COPIED = 400;
const LARGEST_INLINED = 3000;

/** `seeds`, and the iterators that yield from a loop over one of those, directly or not. */
function withWrappers(seeds: readonly Func[], iterators: readonly Func[]): Set<Func> {
  const found = new Set(seeds);
  const wraps = (stmt: Stmt): boolean =>
    stmt.kind === "forEach" && found.has(nth(stmt.sources, 0).iterator) && hasYield(stmt.body);
  for (let known = 0; known < found.size;) {
    known = found.size;
    for (const iterator of iterators) if (someStmt(iterator.body, wraps)) found.add(iterator);
  }
  return found;
}

class IteratorLowering {
  private readonly recursive: ReadonlySet<Func>;
  /** Those that yield inside tasks, and among them those that must call their loop's body. */
  private readonly parallel: ReadonlySet<Func>;
  private readonly calling: ReadonlySet<Func>;
  /** The code, before any is expanded, of the serial iterators that recurse or pass on the values of one that does. */
  private readonly unexpanded = new Map<Func, Block>();
  private readonly expanded = new Set<Func>();
  private readonly resumables = new Map<Func, Resumable>();
  private readonly callers = new Map<Func, CallingIterator>();

  constructor(
    iterators: readonly Func[],
    private readonly files: readonly string[],
  ) {
    const order = callOrder(iterators, (func) =>
      contentsOf(func).callees.filter((callee) => callee.iterator),
    );
    this.recursive = order.recursive;
    this.parallel = withWrappers(iterators.filter(yieldsInTask), order.bottomUp);
    const both = [...this.parallel].filter((iterator) => this.recursive.has(iterator));
    this.calling = withWrappers(both, order.bottomUp);
    for (const iterator of withWrappers([...this.recursive], order.bottomUp))
      if (!this.parallel.has(iterator)) this.unexpanded.set(iterator, iterator.body);
  }

  expand(owner: Func): void {
    if (this.expanded.has(owner)) return;
    this.expanded.add(owner);
    if (!holds(owner, "forEach")) return;
    const mutable = mutableLocals(owner.body);
    let original: Usage | undefined;
    // A zippered loop adds locals of its own and of its sources, which its body may change.
    const shared = (outer: Local): boolean =>
      mutable.has(outer) || !(original ??= new Usage(owner)).has(outer);
    const single = (loop: ForEach): Block => this.single(loop, owner, shared);
    const expander = { single, canInline: this.canInline, cursor: this.cursor };
    owner.body = rewrite(owner.body, (stmt) => {
      if (stmt.kind !== "forEach") return undefined;
      if (stmt.sources.length === 1) return single(stmt);
      const parallel = stmt.sources.find(({ iterator }) => this.parallel.has(iterator));
      if (parallel) throw this.unsupported(stmt, parallel.iterator, "zippering");
      return expandZippered(stmt, expander);
    });
  }

  private readonly canInline = (iterator: Func): boolean => {
    if (this.recursive.has(iterator)) return false;
    this.expand(iterator);
    return countStmts(iterator.body) <= LARGEST_INLINED;
  };

  private readonly cursor = (source: IteratorCall, { site }: ForEach): Cursor => {
    const { iterator } = source;
    let resumable = this.resumables.get(iterator);
    if (resumable === undefined) {
      resumable = new Resumable(iterator, this.recursive.has(iterator));
      this.resumables.set(iterator, resumable);
      this.expand(iterator);
      resumable.build();
    }
    return resumable.start(source, site);
  };

  private single(stmt: ForEach, owner: Func, shared: (outer: Local) => boolean): Block {
    const source = nth(stmt.sources, 0);
    const { iterator, index } = source;
    const { perTask = [], body, independent, site } = stmt;
    const loop: LoopBody = { index, perTask, body, independent, site };
    const parallel = this.parallel.has(iterator);
    if (parallel && jumpsOut([...perTask, ...body])) {
      throw this.unsupported(stmt, iterator, "jumping or throwing out of a loop over");
    }
    if (this.calling.has(iterator) || (this.unexpanded.has(iterator) && !hasYield(body)))
      return this.caller(iterator).run(source.args, loop, shared);
    if (!this.canInline(iterator) && !parallel) return this.resumed(stmt);

    const copied = (countStmts(iterator.body, isYield) - 1) * countStmts(body);
    if (copied <= MOST_COPIED) {
      const code = inlineLoop(instantiate(source), loop);
      return stmt.mayBeShort ? withInPlaceCopy(code) : code;
    }
    if (hasYield(body) || jumpsOut(body))
      return parallel ? inlineLoop(instantiate(source), loop) : this.resumed(stmt);
    const closure = closeOver(body, shared);
    const outlined = func(`${owner.name}.body`, { params: closure.params, body: closure.body });
    return inlineLoop(instantiate(source), { ...loop, body: [call(outlined, closure.args)] });
  }

  private resumed(stmt: ForEach): Block {
    const source = nth(stmt.sources, 0);
    const cursor = this.cursor(source, stmt);
    const end: Label = { name: source.iterator.name };
    const yielded = local("yielded", "bool");
    const next = [cursor.advance(yielded), when(not(yielded), [breakTo(end)])];
    const body = [...next, ...bindIndex(source.index, cursor.value), ...stmt.body];
    return [scope([...(stmt.perTask ?? []), ...cursor.open, { kind: "loop", body }], end)];
  }

  private caller(iterator: Func): CallingIterator {
    let caller = this.callers.get(iterator);
    if (caller === undefined) {
      caller = new CallingIterator(
        iterator,
        this.unexpanded.get(iterator) ?? iterator.body,
        this.parallel.has(iterator),
      );
      this.callers.set(iterator, caller);
      this.expand(caller.procedure);
    }
    return caller;
  }

  private unsupported({ site = 0 }: ForEach, iterator: Func, what: string): CompileError {
    return new CompileError({
      severity: "error",
      code: "unsupported",
      message: `${what} '${iterator.name}', an iterator that yields inside a task, is not supported`,
      file: this.files[site >>> SITE_LINE_BITS] ?? "",
      line: Math.max(site & ((1 << SITE_LINE_BITS) - 1), 1),
      column: 1,
    });
  }
}

export function lowerIterators(program: Program): Program {
  const functions = functionsOf(program);
  const iterators = functions.filter(({ iterator }) => iterator);
  const lowering = new IteratorLowering(iterators, program.files);
  for (const owner of functions) if (!owner.iterator) lowering.expand(owner);
  for (const owner of program.exports ?? []) lowering.expand(owner);
  return program;
}
