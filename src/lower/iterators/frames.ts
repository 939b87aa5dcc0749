// Turns an iterator into a procedure that runs to its next `yield` each time it is called.
//
//   frame:  state | value | the parameters | the locals that outlive a yield
//   advance(frame, closing): whether it yielded. With `closing`, it only runs its pending defers.
//
// Yields are numbered from 1 in the order of the text, and `state` is the one to go on from. To get back there,
// `advance` enters the statements around it and skips all others until the local `resume` is cleared.

import { FALSE, TRUE, address, binary, choose, constant, deref, field, func, local } from "../../ir/build.js";
import { Cloner } from "../../ir/clone.js";
import { countStmts, eachMention, hasYield, isYield, mutableLocals } from "../../ir/facts.js";
import type { Block, Counted, Expr, Field, Func, IteratorCall, Label, Local } from "../../ir/ir.js";
import type { Place, Site, Stmt, StructType, Switch } from "../../ir/ir.js";
import { sizeOf } from "../../ir/layout.js";
import { assign, breakTo, call, core, declare, hold, returns, scope, when } from "../../ir/statements.js";
import { append, declaredBy, eachStmt, mapBlocks, nth, rewrite } from "../../ir/walk.js";
import { hasDefer, runDefers } from "../defers.js";

const STATE = 0;
const VALUE = 1;
const FIRST_PARAM = 2;
const u32 = (value: number): Expr => constant("u32", value);
const FRESH = u32(0);
const FINISHED = u32(0xffffffff);

function asPlainLoop({ index, start, step, iterations, body }: Counted): Block {
  const out: Stmt[] = [];
  const [next, stride, left] = [
    hold(out, "next", start),
    hold(out, "step", step),
    hold(out, "left", iterations),
  ];
  const end: Label = { name: "counted" };
  const iteration = [
    when(binary("eq", left, constant("u64", 0)), [breakTo(end)]),
    declare(index, next),
    assign(next, binary("add", next, stride)),
    assign(left, binary("sub", left, constant("u64", 1))),
  ];
  return [...out, scope([{ kind: "loop", body: [...iteration, ...body] }], end)];
}

function asIfs({ subject, cases, default: otherwise }: Switch): Block {
  const matches = (values: readonly number[]): Expr =>
    values.reduce((any, value) => binary("or", any, binary("eq", subject, u32(value))), FALSE);
  return cases.reduceRight((rest, arm) => [when(matches(arm.values), arm.body, rest)], otherwise);
}

/** The locals that must be kept across a yield: all but constants that are used up before the next one. */
function lastingLocals(body: Block, yielding: ReadonlySet<Stmt>): Set<Local> {
  const mutable = mutableLocals(body);
  const lasting = new Set<Local>();
  const stretches = new Map<Local, number>();
  let stretch = 0;
  const mention = (name: Local): void => {
    if ((stretches.get(name) ?? stretch) !== stretch) lasting.add(name);
  };
  const walk = (block: Block): Block => {
    const resumable = block.some((stmt) => yielding.has(stmt));
    for (const stmt of block) {
      if (yielding.has(stmt)) stretch++;
      eachMention(stmt, mention);
      mapBlocks(stmt, walk);
      if (yielding.has(stmt)) stretch++;
      const name = resumable ? declaredBy(stmt) : undefined;
      if (name && mutable.has(name)) lasting.add(name);
      if (name) stretches.set(name, stretch);
    }
    return block;
  };
  walk(body);
  return lasting;
}

class StateMachine {
  private readonly resume = local("resume", "u32");
  private readonly running = binary("eq", this.resume, FRESH);
  private yields = 0;

  constructor(private readonly frame: Place) {}

  build(body: Block, closing: Local): Block {
    const state = field(this.frame, STATE);
    const idle = binary("or", binary("eq", this.resume, FINISHED), binary("and", closing, this.running));
    return [
      declare(this.resume, state),
      when(idle, [returns(FALSE)]),
      ...this.block(body),
      assign(state, FINISHED),
      returns(FALSE),
    ];
  }

  /** `resume` is 0 or names a yield that is not yet passed, so one comparison finds whether it lies here. */
  private reaches(last: number): Expr {
    return binary("le", this.resume, u32(last));
  }

  private block(block: Block): Block {
    const last = block.findLastIndex((stmt) => hasYield([stmt]));
    const out: Stmt[] = [];
    let skipped: Stmt[] = [];
    block.forEach((stmt, position) => {
      if (position > last) return void out.push(stmt);
      if (!hasYield([stmt])) return void skipped.push(stmt);
      if (skipped.length > 0) out.push(when(this.running, skipped));
      skipped = [];
      const code = this.stmt(stmt);
      append(out, position === last ? code : [when(this.reaches(this.yields), code)]);
    });
    return out;
  }

  private stmt(stmt: Stmt): Block {
    if (stmt.kind === "yield") {
      const store = stmt.value ? [assign(field(this.frame, VALUE), stmt.value)] : [];
      const suspend = [...store, assign(field(this.frame, STATE), u32(++this.yields)), returns(TRUE)];
      return [when(this.running, suspend), assign(this.resume, FRESH)];
    }
    if (stmt.kind !== "if") return [mapBlocks(stmt, (inner) => this.block(inner))];
    const inThen = this.reaches(this.yields + countStmts(stmt.then, isYield));
    return [when(choose(this.running, stmt.condition, inThen), this.block(stmt.then), this.block(stmt.else))];
  }
}

/** One run of a resumable iterator. */
export interface Cursor {
  /** Makes the frame, and defers its release. */
  readonly open: Block;
  advance(yielded: Local): Stmt;
  readonly value: Expr;
}

/** Loops may use it before `build` only if it is `recursive`, which puts its frames on the heap. */
export class Resumable {
  private readonly fields: Field[];
  private readonly type: StructType;
  private readonly advance: Func;
  private readonly allocate: Func;
  private needsClosing = true;

  constructor(
    private readonly iterator: Func,
    private readonly recursive: boolean,
  ) {
    const { name, params, result } = iterator;
    this.fields = [{ name: "state", type: "u32" }, { name: "value", type: result ?? "bool" }, ...params];
    this.type = { name: `${name}.frame`, fields: this.fields };
    const advanceParams = [local("frame", "ptr"), local("closing", "bool")];
    this.advance = func(`${name}.advance`, { params: advanceParams, result: "bool" });
    this.allocate = func(`${name}.allocate`, { params: [local("site", "u32")], result: "ptr" });
  }

  /** The iterator's own loops must be expanded by now. */
  build(): void {
    const frame = deref(nth(this.advance.params, 0), this.type);
    const closing = nth(this.advance.params, 1);
    const end: Label = { name: "finished" };
    this.needsClosing = hasDefer(this.iterator.body);
    const plain = rewrite(this.iterator.body, (stmt) => {
      if (stmt.kind === "return") return [breakTo(end)];
      if (stmt.kind === "yield") return [stmt, when(closing, [breakTo(end)])];
      if (stmt.kind === "counted" && hasYield(stmt.body)) return asPlainLoop(stmt);
      return stmt.kind === "switch" && hasYield([stmt]) ? asIfs(stmt) : undefined;
    });
    const body = this.moveToFrame(runDefers([scope(plain, end)]), frame);
    this.advance.body = new StateMachine(frame).build(body, closing);

    const memory = local("frame", "ptr");
    const size = constant("u64", sizeOf(this.type));
    this.allocate.body = [core("chpl_alloc", [size, nth(this.allocate.params, 0)], memory), returns(memory)];
  }

  private moveToFrame(body: Block, frame: Place): Block {
    const yielding = new Set<Stmt>();
    eachStmt(body, (stmt) => void (hasYield([stmt]) && yielding.add(stmt)));
    const lasting = lastingLocals(body, yielding);
    const cloner: Cloner = new Cloner((stmt) => {
      const name = declaredBy(stmt);
      if (name === undefined || !lasting.has(name)) return undefined;
      const slot = field(frame, this.fields.push({ name: name.name, type: name.type }) - 1);
      const copy = cloner.stmt(stmt);
      const store = assign(slot, cloner.expr(name));
      cloner.locals.set(name, slot);
      if (copy.kind !== "declare") return [copy, store];
      return copy.init ? [assign(slot, copy.init)] : [];
    });
    this.iterator.params.forEach((param, index) =>
      cloner.locals.set(param, field(frame, FIRST_PARAM + index)),
    );
    return cloner.block(body);
  }

  start({ args }: IteratorCall, site: Site | undefined): Cursor {
    const held = local("frame", this.recursive ? "ptr" : this.type);
    const frame = this.recursive ? deref(held, this.type) : held;
    const release = [
      ...(this.needsClosing ? [call(this.advance, [address(frame), TRUE], local("yielded", "bool"))] : []),
      ...(this.recursive ? [core("chpl_free", [held])] : []),
    ];
    const open: Block = [
      this.recursive ? call(this.allocate, [u32(site ?? 0)], held) : declare(held),
      assign(field(frame, STATE), FRESH),
      ...args.map((arg, index) => assign(field(frame, FIRST_PARAM + index), arg)),
      ...(release.length > 0 ? [{ kind: "defer", body: release } as const] : []),
    ];
    const advance = (yielded: Local): Stmt => call(this.advance, [address(frame), FALSE], yielded);
    return { open, advance, value: field(frame, VALUE) };
  }
}
