// Turns `throw` and `try` into jumps. An error stays in a local, since its task may change threads.
//
// A throwing procedure without a result returns its error, or null. Any other throwing function takes a last
// parameter: the address of its caller's null pointer, to store the error in.
// Iterators are not inlined yet, so an iterator's `try` cannot catch what a loop's body throws.

import { NULL, address, binary, deref, local, zero } from "../ir/build.js";
import { functionsOf } from "../ir/calls.js";
import { callsSome, holds } from "../ir/contents.js";
import { fallsThrough } from "../ir/facts.js";
import type { Block, Call, Expr, ForEach, Func, Label, Local, Program, Stmt, Try } from "../ir/ir.js";
import { TRAP, assign, breakTo, declare, hold, returns, scope, when } from "../ir/statements.js";
import { append, mapBlocks } from "../ir/walk.js";

/** Sends an error on from where it arose. */
type Raise = (error: Expr) => Block;

const UNCAUGHT: Raise = () => [TRAP];
const failing = new WeakSet<Func>();

/** Whether the iterator's last parameter is the address of its error. */
export const reportsError = (iterator: Func): boolean => failing.has(iterator);

const check = (error: Local, raise: Raise): Stmt => when(binary("ne", error, NULL), raise(error));

class ErrorLowering {
  constructor(
    private readonly returnsError: ReadonlySet<Func>,
    private readonly func: Func,
  ) {}

  run(): void {
    const { func } = this;
    if (this.returnsError.has(func)) {
      func.result = "ptr";
      func.body = this.block(fallsThrough(func.body) ? [...func.body, returns()] : func.body, (error) => [
        returns(error),
      ]);
    } else if (func.throws) {
      const slot = local("errorSlot", "ptr");
      const leave = returns(func.result && !func.iterator ? zero(func.result) : undefined);
      func.params = [...func.params, slot];
      func.body = this.block(func.body, (error) => [assign(deref(slot, "ptr"), error), leave]);
    } else {
      func.body = this.block(func.body, UNCAUGHT);
    }
  }

  private block(block: Block, raise: Raise): Block {
    const out: Stmt[] = [];
    const nested = (inner: Block): Block => this.block(inner, raise);
    for (const stmt of block) {
      if (stmt.kind === "throw") append(out, raise(stmt.error));
      else if (stmt.kind === "try") out.push(this.attempt(stmt, raise));
      else if (stmt.kind === "call" && stmt.callee.throws) this.call(stmt, raise, out);
      else if (stmt.kind === "return" && this.returnsError.has(this.func)) out.push(returns(NULL));
      else if (stmt.kind === "forEach") this.forEach(mapBlocks(stmt, nested) as ForEach, raise, out);
      else if (stmt.kind !== "defer" && stmt.kind !== "spawn") out.push(mapBlocks(stmt, nested));
      else out.push(mapBlocks(stmt, (inner) => this.block(inner, UNCAUGHT)));
    }
    return out;
  }

  private attempt(stmt: Try, raise: Raise): Stmt {
    const caught: Label = { name: "caught" };
    const done: Label = { name: "tried" };
    let throwers = 0;
    const body = this.block(stmt.body, (error) => {
      throwers++;
      return [assign(stmt.error, error), breakTo(caught)];
    });
    if (throwers === 0) return scope(body);
    const attempt = scope([scope(body), breakTo(done)], caught);
    return scope([declare(stmt.error), attempt, ...this.block(stmt.handler, raise)], done);
  }

  private call(stmt: Call, raise: Raise, out: Stmt[]): void {
    if (this.returnsError.has(stmt.callee)) {
      const error = local("error", "ptr");
      out.push({ ...stmt, result: error }, check(error, raise));
    } else {
      const error = hold(out, "error", NULL);
      out.push({ ...stmt, args: [...stmt.args, address(error)] }, check(error, raise));
    }
  }

  private forEach(stmt: ForEach, raise: Raise, out: Stmt[]): void {
    if (!stmt.sources.some(({ iterator }) => iterator.throws)) return void out.push(stmt);
    const error = hold(out, "error", NULL);
    const sources = stmt.sources.map((s) =>
      s.iterator.throws ? { ...s, args: [...s.args, address(error)] } : s,
    );
    // A source that throws ends early, which is no mismatch of lengths.
    const onUnequal = stmt.onUnequal && [check(error, raise), ...stmt.onUnequal];
    out.push({ ...stmt, sources, onUnequal }, check(error, raise));
  }
}

const throws = (func: Func): boolean => func.throws;
const involvesErrors = (func: Func): boolean =>
  func.throws || holds(func, "try") || holds(func, "throw") || callsSome(func, throws);

export function lowerErrors(program: Program): Program {
  const functions = functionsOf(program);
  const returnsError = new Set(functions.filter((func) => func.throws && !func.iterator && !func.result));
  for (const func of functions.filter(involvesErrors)) new ErrorLowering(returnsError, func).run();
  for (const func of functions) {
    if (func.throws && func.iterator) failing.add(func);
    func.throws = false;
  }
  return program;
}
