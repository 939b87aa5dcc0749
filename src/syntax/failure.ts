// The parser's errors. The code is "syntax" for text that is not Chapel, "removed" for a spelling
// that only Chapel 1.x had, and otherwise the name of the rule or limit that was broken.

import type { DiagnosticCode } from "../diagnostics/codes.js";
import { CompileError, type Diagnostic, type Location, type Note } from "../diagnostics/diagnostic.js";

export function failure(
  at: Location,
  message: string,
  code: DiagnosticCode = "syntax",
  note?: Note,
): Diagnostic {
  return { severity: "error", code, message, ...at, ...(note && { notes: [note] }) };
}

/** Abandons the parse. */
export function fail(at: Location, message: string, code?: DiagnosticCode, note?: Note): never {
  throw new CompileError(failure(at, message, code, note));
}
