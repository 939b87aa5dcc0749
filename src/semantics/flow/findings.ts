// What the flow analyses report.

import type { CompileError } from "../../diagnostics/diagnostic.js";

export interface Finding {
  readonly error: CompileError;
  /** Asked when the whole program is known. */
  readonly applies?: () => boolean;
  /**
   * `always` if the program could read freed or nil memory. `natively` if it runs correctly here and only
   * Chapel refuses it. `unchecked` if only a check at run time stops it.
   */
  readonly refused: "always" | "natively" | "unchecked";
}

export type Report = (finding: Finding) => void;
