import type { DiagnosticCode } from "./codes.js";

/** A place in a source file. Lines and columns count from 1. */
export interface Location {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** A secondary remark: a rejected candidate, a call that led here, the spelling to use. */
export interface Note {
  message: string;
  at?: Location;
}

export interface Diagnostic {
  severity: "error" | "warning";
  /** `syntax`, `unsupported`, `internal`, or the name of the rule that was broken. */
  code: DiagnosticCode;
  message: string;
  file: string;
  line: number;
  column: number;
  notes?: Note[];
}

/** Thrown to abandon the construct being compiled. Whoever catches it reports the diagnostic. */
export class CompileError extends Error {
  constructor(readonly diagnostic: Diagnostic) {
    super(diagnostic.message);
  }
}
