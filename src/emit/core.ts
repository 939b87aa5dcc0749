// The runtime core as one program sees it: a fresh copy of the module, and a record of what was called,
// so that the rest can be left out.

import { addFunction, readModule, typeId } from "./binaryen.js";
import type { Code, Module, Signature, WasmType } from "./binaryen.js";
import { coreImages } from "./core-image.js";
import type { CoreFunction, CoreImage } from "./core-image.js";
import type { Target } from "./options.js";

/** These return whether the task must park, and leave any result in the global `chpl_result`. */
export const PARKING_EXPORTS: ReadonlySet<string> = new Set([
  "chpl_taskSpawn",
  "chpl_groupJoin",
  "chpl_syncLeave",
  "chpl_yield",
  "chpl_sleep",
  "chpl_poll",
  "chpl_syncLock",
  "chpl_waitFor",
  "chpl_barrierAwait",
  "chpl_awaitInput",
  "chpl_interleave",
]);

const ENTRY_POINTS = ["_start", "wasi_thread_start", "malloc", "free"];

export interface Segment {
  readonly address: number;
  readonly bytes: Uint8Array;
}

/** One byte for each character. */
export function bytesOf(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

function lookUp<T>(table: Readonly<Record<string, T>>, name: string): T {
  const entry = Object.hasOwn(table, name) ? table[name] : undefined;
  if (entry === undefined) throw new Error(`the runtime core has no '${name}'`);
  return entry;
}

const codes: Partial<Record<Target, Uint8Array>> = {};

export class Core {
  /** The owner disposes of it. */
  readonly module: Module;
  readonly memory: string;
  readonly staticEnd: number;
  readonly hasThreads: boolean;
  private readonly image: CoreImage;
  private readonly used: Set<CoreFunction>;

  constructor(target: Target) {
    const image = coreImages[target];
    this.image = image;
    this.hasThreads = target === "threads";
    this.module = readModule((codes[target] ??= bytesOf(atob(image.code))), this.hasThreads);
    this.memory = image.memory;
    this.staticEnd = image.staticEnd;
    this.used = new Set(ENTRY_POINTS.flatMap((name) => image.functions[name] ?? []));
  }

  signature(name: string): Signature {
    return lookUp(this.image.functions, name);
  }

  call(name: string, args: readonly Code[]): Code {
    const callee = lookUp(this.image.functions, name);
    this.used.add(callee);
    return this.module.call(callee.name, args, typeId(callee.result));
  }

  /** All of the core's exported globals are `i32`. */
  get(global: string): Code {
    return this.module.global.get(lookUp(this.image.globals, global), typeId("i32"));
  }

  set(global: string, value: Code): Code {
    return this.module.global.set(lookUp(this.image.globals, global), value);
  }

  /** Replaces a function that the core imports from the program. */
  supply(hook: string, params: readonly WasmType[], result: WasmType | undefined, body: Code): void {
    const name = lookUp(this.image.hooks, hook);
    this.module.removeFunction(name);
    addFunction(this.module, name, { params, result }, [], body);
  }

  /** The static data that the calls made so far can reach, by rising address. */
  segments(): Segment[] {
    const reached = new Set([...this.used].flatMap((callee) => callee.segments));
    return this.image.segments
      .filter((_, position) => reached.has(position))
      .map(({ address, bytes }) => ({ address, bytes: bytesOf(atob(bytes)) }));
  }

  /** Leaves only the entry points exported, and only what they reach. */
  strip(): void {
    for (const name of [...Object.keys(this.image.functions), ...Object.keys(this.image.globals)]) {
      if (!ENTRY_POINTS.includes(name)) this.module.removeExport(name);
    }
    this.module.runPasses(["remove-unused-module-elements"]);
  }
}
