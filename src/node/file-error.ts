// Says why a file operation failed, without Node's error codes and system call names.

import { getSystemErrorMap } from "node:util";

export function describeFileError(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const { code, errno } = error as NodeJS.ErrnoException;
  if (code === "EISDIR") return "it is a folder";
  return getSystemErrorMap().get(errno ?? 0)?.[1] ?? error.message;
}
