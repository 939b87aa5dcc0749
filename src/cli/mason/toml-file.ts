// A manifest or lock file, whose values are checked as they are asked for. Every complaint has its place.

import { readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import type * as Toml from "smol-toml";
import { CompileError, type Diagnostic, type Note } from "../../diagnostics/diagnostic.js";
import { decodeSource } from "../../node/decode.js";
import { describeFileError } from "../../node/file-error.js";
import { splitWords } from "../../shell-words.js";
import { DiagnosticsError } from "../compile-files.js";
import { UsageError } from "../status.js";

/** The names of the tables that lead to a value, and its own. */
export type Key = readonly string[];

const MOST_BYTES = 1 << 20;

const isTable = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof Date);

const isTextList = (value: unknown): value is string[] =>
  Array.isArray(value) && value.every((each) => typeof each === "string");

function readBytes(file: string): Uint8Array {
  try {
    if (statSync(file).size > MOST_BYTES) throw new Error("it is larger than 1 MiB");
    return readFileSync(file);
  } catch (error) {
    throw new UsageError(`cannot read '${file}': ${describeFileError(error)}`);
  }
}

export class TomlFile {
  readonly text: string;
  private readonly root: unknown;

  constructor(readonly file: string) {
    const { parse, TomlError } = createRequire(import.meta.url)("smol-toml") as typeof Toml;
    const bytes = readBytes(file);
    this.text = new TextDecoder().decode(bytes);
    try {
      this.text = decodeSource(bytes, file).replace(/\r\n?/g, "\n");
      this.root = parse(this.text);
    } catch (error) {
      if (error instanceof CompileError) throw this.errorOf(error.diagnostic);
      if (!(error instanceof TomlError)) throw error;
      const message = error.message.replace(/\n.*/s, "").replace("Invalid TOML document", "this is not TOML");
      throw this.errorOf({ ...this.problem([], message), line: error.line, column: error.column });
    }
  }

  private errorOf(diagnostic: Diagnostic): DiagnosticsError {
    return new DiagnosticsError({ diagnostics: [diagnostic], texts: new Map([[this.file, this.text]]) });
  }

  /** The parser keeps no places, so this looks for the line that spells the most of the key. */
  private lineOf(key: Key): number {
    let table: string[] = [];
    let best = { line: 1, length: 0 };
    this.text.split("\n").forEach((text, index) => {
      const [, header, name] = /^\s*(?:\[([^[\]]+)\]|([^=#]+)=)/.exec(text) ?? [];
      const parts = (header ?? name)?.split(".").map((part) => part.trim().replace(/["']/g, "")) ?? [];
      if (header) table = parts;
      const spelled = header ? parts : [...table, ...parts];
      const length = Math.min(spelled.length, key.length);
      const isMatch = key.slice(0, length).every((part, i) => part === spelled[i]);
      if (isMatch && length > best.length) best = { line: index + 1, length };
    });
    return best.line;
  }

  problem(key: Key, message: string, notes?: Note[]): Diagnostic {
    const place = { file: this.file, line: this.lineOf(key), column: 1 };
    return { severity: "error", code: "manifest", message, ...place, notes };
  }

  fail(key: Key, message: string): never {
    throw this.errorOf(this.problem(key, message));
  }

  private at(key: Key): unknown {
    return key.reduce<unknown>(
      (table, name) => (isTable(table) && Object.hasOwn(table, name) ? table[name] : undefined),
      this.root,
    );
  }

  private expect<T>(key: Key, isRight: (value: unknown) => value is T, what: string): T | undefined {
    const value = this.at(key);
    return value === undefined || isRight(value)
      ? value
      : this.fail(key, `'${key.join(".")}' must be ${what}`);
  }

  isTable(key: Key): boolean {
    return isTable(this.at(key));
  }

  names(key: Key): string[] {
    return Object.keys(this.expect(key, isTable, "a table") ?? {});
  }

  string(key: Key): string | undefined {
    return this.expect(key, (value) => typeof value === "string", "a string");
  }

  list(key: Key): string[] | undefined {
    return this.expect(key, isTextList, "an array of strings");
  }

  /** A list of words, or one string of them. */
  words(key: Key): string[] {
    const value = this.at(key);
    if (typeof value !== "string")
      return this.expect(key, isTextList, "a string or an array of strings") ?? [];
    const split = splitWords(value);
    return "words" in split
      ? split.words
      : this.fail(key, `'${key.join(".")}' has an unmatched ${split.unmatched}`);
  }
}
