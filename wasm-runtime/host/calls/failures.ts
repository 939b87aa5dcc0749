// What a library's calls reject with, besides a TypeError or RangeError for a wrong argument.

/** The library has ended by a halt, an exit or a failed import. It takes no more calls. */
export class HaltError extends Error {
  override readonly name = "HaltError";
  /** Where it halted, if that is known. */
  file?: string;
  line?: number;
}

export class LibraryClosedError extends Error {
  override readonly name = "LibraryClosedError";
}

/** The statuses of a halt and of a wrong flag. */
const FAILURES = [1, 2];

/** Each starts a kind of last words, and finds their place. Notes may follow on further lines. */
const LAST_WORDS = [
  /^(?:(?<file>.+?):(?<line>\d+): )?error: /gm,
  /^uncaught (?=[^]*?^ {2}(?<file>.+?):(?<line>\d+): thrown here)/gm,
];

export function haltErrorOf(status: number, stderr: string): HaltError {
  const starts = LAST_WORDS.flatMap((pattern) => [...stderr.matchAll(pattern)]);
  const start = starts.sort((a, b) => a.index - b.index).at(-1);
  if (!start || !FAILURES.includes(status)) return new HaltError(`the library exited with status ${status}`);
  const error = new HaltError(stderr.slice(start.index).trimEnd());
  const { file, line } = start.groups ?? {};
  return file ? Object.assign(error, { file, line: Number(line) }) : error;
}

/** The library itself refuses an array of the wrong size in a record, as a RangeError. */
export function thrownError({ name, message }: { name: string; message: string }): Error {
  return name === "RangeError" ? new RangeError(message) : Object.assign(new Error(message), { name });
}
