// How a command ends, when the status is not the Chapel program's own.

export const SUCCESS = 0;
/** A compile error or a failed test. */
export const FAILURE = 1;
export const WRONG_CALL = 2;

/** Ends the command with its message and the status `WRONG_CALL`. */
export class UsageError extends Error {}
