// What passes between the coordinator, which never blocks, and the workers that run a program's threads.
//
// The coordinator never holds a program's memory: it would stay reserved until the caller's own heap
// happened to be collected. So the main thread creates the memory, and a spawning thread posts it into
// a message port that the coordinator passes on unread.

import type { FileRequest } from "./files/table.js";

/** What to run, and how. */
export interface Program {
  module: WebAssembly.Module;
  /** The program's name comes first. */
  args: string[];
  /** As NAME=value. */
  environment: string[];
  /** The most memory that it may have. */
  memoryPages: number;
  /** Whether the main thread should leave the memory in a port, so that the tasks can be listed later. */
  isInterruptible: boolean;
  /** The wall clock less the monotonic clock, in nanoseconds. */
  clockOffset: bigint;
}

/** All that the threads of one run share with the coordinator. */
export interface Buffers {
  /** 32-bit words, indexed by `Control`. */
  control: SharedArrayBuffer;
  output: SharedArrayBuffer;
  input: SharedArrayBuffer;
  mailbox: SharedArrayBuffer;
}

export const Control = { hasEnded: 0, lastThreadId: 1, spawnedThreads: 2 } as const;
/** After the words: the latest time that any thread has read, in 64 bits. */
export const LATEST_TIME_OFFSET = 16;
export const CONTROL_SIZE = 24;

/** The most threads that one program may have. */
export const THREAD_LIMIT = 1024;

/** What a shell reports for a program ended by Ctrl-C. */
export const INTERRUPTED_STATUS = 130;

export const PAGE_SIZE = 65536;
export const MOST_PAGES = 65536;

/** The one message in a spawned thread's port. */
export interface Spawn {
  program: Program;
  buffers: Buffers;
  memory: WebAssembly.Memory;
  id: number;
  argument: number;
}

export type Job =
  | { kind: "main"; program: Program; buffers: Buffers }
  | { kind: "spawned"; port: MessagePort }
  /** Lists the tasks of an interrupted run, whose memory is in the port. */
  | { kind: "listing"; program: Program; buffers: Buffers; port: MessagePort };

export interface Fault {
  kind: "fault";
  message: string;
  isStackOverflow?: boolean;
}

export type Ending = { kind: "exit"; status: number } | { kind: "interrupted" } | Fault;

export type Report =
  | { kind: "ready" }
  | { kind: "output" }
  | { kind: "input" }
  /** `size` bytes of the mailbox go with the request. */
  | { kind: "file"; request: FileRequest; size: number }
  | { kind: "spawn"; port: MessagePort }
  | { kind: "memory"; port: MessagePort }
  /** The worker is free again. `ending` is there if its thread was the one to end the program. */
  | { kind: "finished"; ending: Ending | undefined };

/** The objects that must move with a message instead of being copied. */
export function portsOf(message: Job | Report): MessagePort[] {
  return "port" in message ? [message.port] : [];
}
