// What passes between the coordinator, which never blocks, and the workers that run a program's threads.
//
// The coordinator never holds a program's memory: it would stay reserved until the caller's own heap
// happened to be collected. So the main thread creates the memory, and a spawning thread posts it into
// a message port that the coordinator passes on unread.

/** All that the threads of one run have in common, apart from memory. */
export interface Program {
  module: WebAssembly.Module;
  /** The program's name comes first. */
  args: string[];
  /** As NAME=value. */
  environment: string[];
  /** 32-bit words, indexed by `Control`. */
  control: SharedArrayBuffer;
  output: SharedArrayBuffer;
  input: SharedArrayBuffer;
  /** The wall clock less the monotonic clock, in nanoseconds. */
  clockOffset: bigint;
}

export const Control = { hasEnded: 0, lastThreadId: 1, spawnedThreads: 2 } as const;
export const CONTROL_SIZE = 12;

/** The most threads that one program may have. */
export const THREAD_LIMIT = 1024;

/** The one message in a spawned thread's port. */
export interface Spawn {
  program: Program;
  memory: WebAssembly.Memory;
  id: number;
  argument: number;
}

export type Job = { kind: "main"; program: Program } | { kind: "spawned"; port: MessagePort };

export type Ending = { kind: "exit"; status: number } | { kind: "fault"; message: string };

export type Report =
  | { kind: "ready" }
  | { kind: "output" }
  | { kind: "input" }
  | { kind: "spawn"; port: MessagePort }
  /** The worker is free again. `ending` is there if its thread was the one to end the program. */
  | { kind: "finished"; ending: Ending | undefined };

/** The objects that must move with a message instead of being copied. */
export function portsOf(message: Job | Report): MessagePort[] {
  return "port" in message ? [message.port] : [];
}
