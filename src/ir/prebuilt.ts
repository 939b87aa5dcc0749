// The procedures of the library that the build has compiled ahead, as the passes and the emitter see them.

import type { Global, RealType, Routine, Simplified, VectorType } from "./ir.js";

/** What the build made of a procedure of the library. All programs share it. */
export interface Prebuilt extends Simplified {
  /** It had an `observe`, or calls a function that had. */
  readonly observes: boolean;
  readonly inlinable?: () => Routine;
  readonly compiled: () => Compiled;
}

export type WasmType = "i32" | "i64" | RealType | VectorType;

/** A Wasm function. */
export interface Compiled {
  readonly name: string;
  readonly params: readonly WasmType[];
  readonly result?: WasmType;
  readonly parks: boolean;
  /** Its locals and instructions, in base 64, less the numbers that only a program can give. */
  readonly code: string;
  /** By rising offset. */
  readonly relocations: readonly Relocation[];
  /** Present if it has atomic operations. */
  readonly withoutThreads?: Pick<Compiled, "code" | "relocations">;
}
export type Relocation = { readonly offset: number } & Unknown;
export type Unknown =
  | { readonly kind: "function" | "task"; readonly callee: Compiled }
  | { readonly kind: "coreFunction" | "coreGlobal"; readonly name: string }
  | { readonly kind: "result"; readonly position: number; readonly type: WasmType }
  | { readonly kind: "addressOf"; readonly of: Global | string }
  /** The number by which a saved frame names the function. */
  | { readonly kind: "resumption" };
