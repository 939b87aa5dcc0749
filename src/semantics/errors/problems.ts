// How the resolver gives up on a construct. `Compilation.recover` turns these into diagnostics.

import type { DiagnosticCode } from "../../diagnostics/codes.js";
import { CompileError, type Diagnostic, type Location, type Note } from "../../diagnostics/diagnostic.js";
import { isLibraryFile } from "../../syntax/library.js";

/** The place of code that the compiler writes itself. It counts as library code. */
export const GENERATED: Location = { file: "<library>/generated", line: 1, column: 1 };

/** Thrown on meeting something whose own error is already reported. */
export class AlreadyReported extends Error {}

/** Ends the whole compilation. */
export class TooLarge extends Error {
  constructor(readonly diagnostic: Diagnostic) {
    super(diagnostic.message);
  }
}

export function problem(at: Location, code: DiagnosticCode, message: string, notes?: Note[]): CompileError {
  const { file, line, column } = at;
  return new CompileError({ severity: "error", code, message, file, line, column, ...(notes && { notes }) });
}

export function fail(at: Location, code: DiagnosticCode, message: string, notes?: Note[]): never {
  throw problem(at, code, message, notes);
}

export function unsupported(at: Location, what: string): never {
  fail(at, "unsupported", `${what} is not supported yet`);
}

/** An error in library code is reported at the user's line that led to it. */
export function relocated(error: CompileError, at: Location): CompileError {
  const { file, line, code, message, notes = [] } = error.diagnostic;
  if (!isLibraryFile(file) || isLibraryFile(at.file)) return error;
  const isWorded = code === "compiler-error" || code === "unsupported" || file === GENERATED.file;
  return problem(at, code, message, isWorded ? notes : [...notes, { message: `found in ${file}:${line}` }]);
}
