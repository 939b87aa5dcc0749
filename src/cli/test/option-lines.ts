// Reads .compopts and .execopts files. Each line is one way to compile or run the program:
// words quoted as for a shell, and after them perhaps `# name.good`.

import { existsSync, readFileSync } from "node:fs";
import { decodeSource } from "../../node/decode.js";
import { UsageError } from "../status.js";

export interface OptionLine {
  readonly words: readonly string[];
  /** The file of expected output that the line names. */
  readonly good?: string;
}

/** A comment, a word, or else a quote that nothing closes. */
const TOKEN = /#(.*)|((?:[^\s"'\\]|\\.|"(?:[^"\\]|\\.)*"|'[^']*')+)|\S/g;
const QUOTED = /\\(.)|"((?:[^"\\]|\\.)*)"|'([^']*)'/g;

function unquote(word: string): string {
  return word.replace(
    QUOTED,
    (_, escaped?: string, double?: string, single?: string) =>
      escaped ?? single ?? double?.replace(/\\(["\\$`])/g, "$1") ?? "",
  );
}

function parseLine(line: string, place: string): OptionLine {
  const words: string[] = [];
  for (const [token, comment, word] of line.matchAll(TOKEN)) {
    if (comment !== undefined) return { words, good: /^\s*(\S+\.good)(?!\S)/.exec(comment)?.[1] };
    if (word === undefined) throw new UsageError(`${place}: this line has an unmatched ${token}`);
    words.push(unquote(word));
  }
  return { words };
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
