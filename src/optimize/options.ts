export interface OptimizeOptions {
  /** Spend more time, and more code, for speed. */
  readonly fast: boolean;
}
