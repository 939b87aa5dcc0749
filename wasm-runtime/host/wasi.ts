// The calls of WASI preview 1, for one thread. Those that are not here answer ENOSYS.
// Pointers arrive as signed numbers and are made unsigned before use.

import { Errno } from "./errno.js";
import type { Program } from "./protocol.js";
import type { Link } from "./thread.js";
import { fileCalls } from "./wasi-files.js";

const Clock = { realtime: 0, monotonic: 1 } as const;

const SUBSCRIPTION_SIZE = 48;
const EVENT_SIZE = 32;
const EVENT_TYPE_CLOCK = 0;
const EVENT_TYPE_READ = 1;
const ABSOLUTE_TIME = 1;

/** The most that getRandomValues gives at once. */
const RANDOM_LIMIT = 65536;

/** What the calls need from the thread that makes them. */
export interface Caller {
  program: Program;
  link: Link;
  memory(): { bytes: Uint8Array; view: DataView };
  /** Unwinds the thread if the program has ended. */
  stopIfEnded(): void;
  exit(status: number): never;
}

export type Calls = Record<string, (...operands: never[]) => number>;

/** The imports that `module` asks of WASI. */
export function wasiImports(module: WebAssembly.Module, caller: Caller): Calls {
  const calls: Calls = {
    ...fileCalls(caller),
    args_sizes_get: (count: number, size: number) => putSizes(caller, caller.program.args, count, size),
    args_get: (pointers: number, text: number) => putTexts(caller, caller.program.args, pointers, text),
    environ_sizes_get: (count: number, size: number) =>
      putSizes(caller, caller.program.environment, count, size),
    environ_get: (pointers: number, text: number) =>
      putTexts(caller, caller.program.environment, pointers, text),
    clock_res_get: (clock: number, result: number) =>
      putTime(caller, timeOf(caller, clock) === undefined ? undefined : 1000n, result),
    clock_time_get: (clock: number, _precision: bigint, result: number) =>
      putTime(caller, timeOf(caller, clock), result),
    poll_oneoff: (subscriptions: number, events: number, count: number, result: number) =>
      poll(caller, subscriptions >>> 0, events >>> 0, count >>> 0, result >>> 0),
    proc_exit: (status: number) => caller.exit(status),
    random_get: (buffer: number, size: number) => fillRandom(caller, buffer >>> 0, size >>> 0),
    sched_yield: () => {
      caller.stopIfEnded();
      return Errno.success;
    },
  };
  for (const { module: from, name } of WebAssembly.Module.imports(module)) {
    if (from === "wasi_snapshot_preview1") calls[name] ??= () => Errno.nosys;
  }
  return calls;
}

function encode(texts: string[]): Uint8Array[] {
  const encoder = new TextEncoder();
  return texts.map((text) => encoder.encode(`${text}\0`));
}

function putSizes(caller: Caller, texts: string[], countResult: number, sizeResult: number): number {
  const { view } = caller.memory();
  const size = encode(texts).reduce((sum, text) => sum + text.length, 0);
  view.setUint32(countResult >>> 0, texts.length, true);
  view.setUint32(sizeResult >>> 0, size, true);
  return Errno.success;
}

function putTexts(caller: Caller, texts: string[], pointers: number, buffer: number): number {
  const { bytes, view } = caller.memory();
  let at = buffer >>> 0;
  for (const [index, text] of encode(texts).entries()) {
    view.setUint32((pointers >>> 0) + index * 4, at, true);
    bytes.set(text, at);
    at += text.length;
  }
  return Errno.success;
}

function timeOf(caller: Caller, clock: number): bigint | undefined {
  if (clock === Clock.monotonic) return caller.link.monotonicTime();
  return clock === Clock.realtime ? caller.link.monotonicTime() + caller.program.clockOffset : undefined;
}

function putTime(caller: Caller, time: bigint | undefined, result: number): number {
  if (time === undefined) return Errno.inval;
  caller.memory().view.setBigUint64(result >>> 0, time, true);
  return Errno.success;
}

function fillRandom(caller: Caller, buffer: number, size: number): number {
  const { bytes } = caller.memory();
  if (buffer + size > bytes.length) return Errno.fault;
  for (let done = 0; done < size; done += RANDOM_LIMIT) {
    // getRandomValues refuses views of shared memory.
    bytes.set(crypto.getRandomValues(new Uint8Array(Math.min(size - done, RANDOM_LIMIT))), buffer + done);
  }
  return Errno.success;
}

interface Subscription {
  userData: bigint;
  type: number;
  errno: number;
  /** On the monotonic clock. Absent for stdin, which is due when it has something to read. */
  due: bigint | undefined;
}

/** Output and files count as ready at once, since using them simply waits. */
function readSubscription(caller: Caller, at: number, now: bigint): Subscription {
  const { view } = caller.memory();
  const type = view.getUint8(at + 8);
  const ready = { userData: view.getBigUint64(at, true), type, errno: Errno.success, due: now };
  const clockOrFd = view.getUint32(at + 16, true);
  if (type === EVENT_TYPE_READ && clockOrFd === 0) return { ...ready, due: undefined };
  if (type !== EVENT_TYPE_CLOCK) return ready;
  if (timeOf(caller, clockOrFd) === undefined) return { ...ready, errno: Errno.inval };
  const timeout = view.getBigUint64(at + 24, true);
  if (!(view.getUint16(at + 40, true) & ABSOLUTE_TIME)) return { ...ready, due: now + timeout };
  return { ...ready, due: clockOrFd === Clock.realtime ? timeout - caller.program.clockOffset : timeout };
}

/** Waits until some are due, and returns those. */
function awaitDue({ link }: Caller, subscriptions: Subscription[]): Subscription[] {
  const wantsInput = subscriptions.some(({ due }) => due === undefined);
  for (let hasInput = wantsInput && link.awaitInput(0); ;) {
    const now = link.monotonicTime();
    const fired = subscriptions.filter(({ due }) => (due === undefined ? hasInput : due <= now));
    if (fired.length > 0) return fired;
    const waits = subscriptions.map(({ due }) => (due === undefined ? Infinity : Number(due - now) / 1e6));
    if (wantsInput) hasInput = link.awaitInput(Math.min(...waits));
    else link.sleep(Math.min(...waits));
  }
}

function poll(caller: Caller, first: number, events: number, count: number, result: number): number {
  if (count === 0) return Errno.inval;
  caller.stopIfEnded();
  const now = caller.link.monotonicTime();
  const subscriptions = Array.from({ length: count }, (_, index) =>
    readSubscription(caller, first + index * SUBSCRIPTION_SIZE, now),
  );
  const fired = awaitDue(caller, subscriptions);
  const { bytes, view } = caller.memory();
  for (const [index, { userData, errno, type }] of fired.entries()) {
    const at = events + index * EVENT_SIZE;
    bytes.fill(0, at, at + EVENT_SIZE);
    view.setBigUint64(at, userData, true);
    view.setUint16(at + 8, errno, true);
    view.setUint8(at + 10, type);
  }
  view.setUint32(result, fired.length, true);
  return Errno.success;
}
