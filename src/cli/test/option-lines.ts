// Reads .compopts and .execopts files. Each line is one way to compile or run the program:
// words quoted as for a shell, and after them perhaps `# name.good`.

import { existsSync, readFileSync } from "node:fs";
import { decodeSource } from "../../node/decode.js";
import { splitWords } from "../../shell-words.js";
import { UsageError } from "../status.js";

export interface OptionLine {
  readonly words: readonly string[];
  /** The file of expected output that the line names. */
  readonly good?: string;
}

function parseLine(line: string, place: string): OptionLine {
  const split = splitWords(line);
  if ("unmatched" in split) throw new UsageError(`${place}: this line has an unmatched ${split.unmatched}`);
  return { words: split.words, good: /^\s*(\S+\.good)(?!\S)/.exec(split.comment ?? "")?.[1] };
}

/**
 * Never empty: without the file there is one way, with no options. As in start_test, an empty line and
 * one that starts with `#` do not count, while a line of spaces stands for no options.
 */
export function readOptionLines(file: string): OptionLine[] {
  const lines = existsSync(file) ? decodeSource(readFileSync(file), file).split(/\r?\n/) : [];
  const parsed = lines.flatMap((line, index) =>
    line === "" || line.startsWith("#") ? [] : [parseLine(line, `${file}:${index + 1}`)],
  );
  return parsed.length > 0 ? parsed : [{ words: [] }];
}
