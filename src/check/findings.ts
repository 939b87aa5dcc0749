// Collects what the rules find.

import type { DiagnosticCode } from "../diagnostics/codes.js";
import type { Diagnostic, Location, Note } from "../diagnostics/diagnostic.js";

export class Findings {
  private readonly found: Diagnostic[] = [];
  readonly refusals = new Set<Diagnostic>();

  error(at: Location, code: DiagnosticCode, message: string, note?: Note): void {
    this.found.push({ severity: "error", code, message, ...at, ...(note && { notes: [note] }) });
  }

  /** For what Chapel 2.x refuses, but runs correctly here. */
  refuse(at: Location, code: DiagnosticCode, message: string): void {
    this.error(at, code, message);
    this.refusals.add(this.found.at(-1) as Diagnostic);
  }

  warn(at: Location, code: DiagnosticCode, message: string): void {
    this.found.push({ severity: "warning", code, message, ...at });
  }

  inOrder(): Diagnostic[] {
    return this.found.toSorted((a, b) => a.line - b.line || a.column - b.column);
  }
}
