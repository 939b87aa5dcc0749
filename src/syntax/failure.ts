// Abandons the parse with an error.

import { CompileError, type Location } from "../diagnostics/diagnostic.js";

/** The code is "syntax" for text that is not Chapel, and a rule's name for Chapel that is forbidden. */
export function fail(at: Location, message: string, code = "syntax"): never {
  throw new CompileError({ severity: "error", code, message, ...at });
}
