// The calls that a library has not yet answered: checks their arguments, and settles their promises.

import type { CallOptions } from "./api.js";
import type { Allocations } from "./arrays.js";
import { type Command, type Event, isLent } from "./exchange.js";
import { thrownError } from "./failures.js";
import type { Signature, TypedArray } from "./signatures.js";
import { type Grid, type Value, checkValue } from "./values.js";
import { bytesOf } from "./wire.js";

type Outcome = Extract<Event, { kind: "returned" | "threw" }>;

interface PendingCall {
  signature: Signature;
  given: unknown[];
  actuals: Value[];
  resolve(result: unknown): void;
  reject(reason: unknown): void;
  /** Lets go of its arrays and its signal. */
  release(): void;
}

const dataOf = (actual: Value): TypedArray => (actual as Grid).data as TypedArray;

function signalAfter({ name, formals }: Signature, given: unknown[]): AbortSignal | undefined {
  const [options, ...more] = given.slice(formals.length) as [CallOptions?, ...unknown[]];
  if (options === undefined && more.length === 0) return undefined;
  const isPlain = Object.prototype.toString.call(options) === "[object Object]";
  if (!isPlain || more.length > 0 || Object.keys(options as object).some((key) => key !== "signal")) {
    const names = formals.map((formal) => formal.name).join(", ");
    throw new TypeError(`too many arguments for ${name}(${names}); only { signal } may follow them`);
  }
  if (options?.signal === undefined || options.signal instanceof AbortSignal) return options?.signal;
  throw new TypeError(`${name}: signal must be an AbortSignal`);
}

/** Puts what the procedure left in its formals into the arrays and objects that the caller passed. */
function copyBack({ signature, given, actuals }: PendingCall, changed: unknown[]): void {
  signature.formals.forEach((formal, i) => {
    if (changed[i] === undefined) return;
    if (isLent(formal)) bytesOf(dataOf(actuals[i])).set(changed[i] as Uint8Array);
    else Object.assign(given[i] as object, changed[i]);
  });
}

export class PendingCalls {
  private readonly calls = new Map<number, PendingCall>();
  /** Those that were not aborted. */
  private readonly awaited = new Set<PendingCall>();
  private lastId = 0;

  constructor(
    private readonly send: (command: Command) => void,
    private readonly setBusy: (isBusy: boolean) => void,
  ) {}

  get size(): number {
    return this.calls.size;
  }

  start(signature: Signature, position: number, given: unknown[], arrays: Allocations): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const { name, formals } = signature;
      const signal = signalAfter(signature, given);
      const actuals = formals.map((formal, i) =>
        checkValue(formal.type, given[i], `${name}: '${formal.name}'`),
      );
      const blocks = formals.flatMap((formal, i) =>
        isLent(formal) ? (arrays.blockOf(dataOf(actuals[i]), `${name}: '${formal.name}'`) ?? []) : [],
      );
      signal?.throwIfAborted();
      const id = (this.lastId = (this.lastId + 1) >>> 0);
      this.send({ kind: "call", id, position, actuals });

      const letGo = arrays.hold(blocks);
      const onAbort = (): void => {
        this.stopAwaiting(call);
        reject(signal?.reason);
      };
      function release(): void {
        letGo();
        signal?.removeEventListener("abort", onAbort);
      }
      const call = { signature, given, actuals, resolve, reject, release };
      signal?.addEventListener("abort", onAbort);
      this.calls.set(id, call);
      if (this.awaited.add(call).size === 1) this.setBusy(true);
    });
  }

  settle(outcome: Outcome): void {
    const call = this.calls.get(outcome.id) as PendingCall;
    this.calls.delete(outcome.id);
    call.release();
    if (!this.awaited.has(call)) return;
    this.stopAwaiting(call);
    if (outcome.kind === "threw") return call.reject(thrownError(outcome));
    try {
      copyBack(call, outcome.changed);
      call.resolve(outcome.result);
    } catch (error) {
      // The caller has frozen or detached what it passed.
      call.reject(error);
    }
  }

  rejectAll(reason: unknown): void {
    for (const call of this.calls.values()) {
      call.release();
      call.reject(reason);
    }
    this.calls.clear();
    this.awaited.clear();
  }

  private stopAwaiting(call: PendingCall): void {
    this.awaited.delete(call);
    if (this.awaited.size === 0) this.setBusy(false);
  }
}
