// Why a program could not be started. What goes wrong once it runs is in its exit code and stderr.

/** The bytes are not WebAssembly, not made by this compiler, made by a newer one, or a program in place of a library or the reverse. */
export class InvalidModuleError extends Error {
  override readonly name = "InvalidModuleError";

  constructor(
    readonly reason: "notWasm" | "foreign" | "tooNew" | "wrongKind",
    message: string,
  ) {
    super(message);
  }
}

/** An option of `run`, or the environment variable that stands in for it, has an impossible value. */
export class InvalidOptionError extends Error {
  override readonly name = "InvalidOptionError";
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
