// How the checker gives up on a construct. `Compilation.recover` turns these into diagnostics.

import { CompileError, type Diagnostic, type Location, type Note } from "../../diagnostics/diagnostic.js";
import { isLibraryFile } from "../../syntax/library.js";
import { type Fact, word } from "./wording/index.js";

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

function errorAt(
  { file, line, column }: Location,
  said: Pick<Diagnostic, "code" | "message">,
  notes?: Note[],
): CompileError {
  const { code, message } = said;
  return new CompileError({ severity: "error", code, message, file, line, column, ...(notes && { notes }) });
}

export const problem = (at: Location, fact: Fact, notes?: Note[]): CompileError =>
  errorAt(at, word(fact), notes);

export function fail(at: Location, fact: Fact, notes?: Note[]): never {
  throw problem(at, fact, notes);
}

export function unsupported(at: Location, missing: string): never {
  fail(at, { kind: "unsupported", missing });
}

/** An error in library code is reported at the user's line that led to it. */
export function relocated(error: CompileError, at: Location): CompileError {
  const { file, line, code, message, notes = [] } = error.diagnostic;
  if (!isLibraryFile(file) || isLibraryFile(at.file)) return error;
  const isWorded = code === "compiler-error" || code === "unsupported" || file === GENERATED.file;
  return errorAt(
    at,
    { code, message },
    isWorded ? notes : [...notes, { message: `found in ${file}:${line}` }],
  );
}
