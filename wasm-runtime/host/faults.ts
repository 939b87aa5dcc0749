// Words what the engine throws out of a running program, in the program's terms and with no trace.

import { messageOf } from "./errors.js";

/** Engines word these differently, so each pattern covers V8, SpiderMonkey and JavaScriptCore. */
const wording: readonly (readonly [RegExp, string])[] = [
  [/call stack|too much recursion/i, "stack overflow: the program's calls are nested too deeply"],
  [/(divide|division|remainder) by zero/i, "attempt to divide by zero"],
  [/result unrepresentable|integer overflow/i, "integer overflow in a division"],
  [/table|indirect|signature/i, "the program called an invalid procedure"],
  [/unaligned/i, "the program made an unaligned atomic access"],
  [/out of bounds|outside the bounds/i, "the program accessed memory out of bounds"],
  [/unreachable/i, "the program reached code that should be unreachable"],
];

export function describeFault(error: unknown): string {
  const message = messageOf(error);
  if (error instanceof WebAssembly.LinkError) return `the module does not fit this host: ${message}`;
  const known = wording.find(([pattern]) => pattern.test(message));
  if (known) return known[1];
  return error instanceof WebAssembly.RuntimeError ? `the program trapped: ${message}` : message;
}
