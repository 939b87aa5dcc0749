import type { Func, Site } from "../ir/ir.js";

/** What a function's callers learn of it. */
export interface Verdict {
  readonly isInlinable: boolean;
  readonly returns: boolean;
}

export interface OptimizeOptions {
  /** Spend more time, and more code, for speed. */
  readonly fast: boolean;
  /** Told of each copy of each of the user's counted loops, with the reason if it is not vectorized. */
  readonly onLoop?: (site: Site, obstacle: string | undefined) => void;
  readonly onSimplified?: (func: Func, verdict: Verdict) => void;
}
