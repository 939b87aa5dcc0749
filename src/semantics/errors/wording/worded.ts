import type { DiagnosticCode } from "../../../diagnostics/codes.js";

export interface Wording<Facts> {
  readonly code: DiagnosticCode;
  readonly message: (facts: Facts) => string;
}

/** An entry of a wording table. The parameter of `message` says which facts must be raised with it. */
export const worded = <Facts = unknown>(
  code: DiagnosticCode,
  message: (facts: Facts) => string,
): Wording<Facts> => ({ code, message });
