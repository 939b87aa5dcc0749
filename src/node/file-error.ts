// Says why a file operation failed, without Node's error codes and system call names.

import { getSystemErrorMap } from "node:util";

/** The code of the diagnostic for a file that is missing or cannot be read. */
export const UNREADABLE_FILE = "unreadable-file";

export function describeFileError(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const { code, errno } = error as NodeJS.ErrnoException;
  if (code === "EISDIR") return "it is a folder";
  return getSystemErrorMap().get(errno ?? 0)?.[1] ?? error.message;
}
