// The whole pipeline, free of I/O: sources in, diagnostics and output out.

import type { Diagnostic } from "./diagnostics/diagnostic.js";

export interface Source {
  readonly file: string;
  readonly text: string;
}

export interface CompileOptions {
  /** Drops run-time checks and optimizes fully. */
  fast?: boolean;
  /** Chapel source text for the initializers of `config` declarations, by name. */
  configs?: Record<string, string>;
}

export interface BuildOptions extends CompileOptions {
  /** How far to go. `check` stops after diagnostics and never loads Binaryen. */
  emit: "check" | "ir" | "wat" | "wasm";
  mainModule?: string;
  /** Finds a file named by `use`, `include` or `require`, given its relative path and who names it. */
  findSource?(path: string, namedIn: string): Source | undefined;
}

export interface BuildResult {
  diagnostics: Diagnostic[];
  wasm?: Uint8Array;
  /** For `ir` and `wat`. */
  text?: string;
}

/** A wrong program never throws: it gives diagnostics and no output. */
export declare function build(sources: readonly Source[], options: BuildOptions): Promise<BuildResult>;
