/** For what the compiler's own invariants guarantee. */
export function sure<T>(value: T | undefined, what = "a value"): T {
  if (value === undefined) throw new Error(`the compiler expected ${what}`);
  return value;
}
