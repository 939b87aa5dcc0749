// Finds test programs and what lies beside them, as Chapel's start_test lays them out.

import { existsSync, readdirSync } from "node:fs";
import path from "node:path";
import { isSourceName } from "../../source-name.js";
import { isFolder } from "../compile-files.js";
import { UsageError } from "../status.js";
import { readOptionLines, type OptionLine } from "./option-lines.js";

/** One run of a compiled program. */
export interface Execution {
  /** The program's path, with the options that tell its runs apart. */
  readonly name: string;
  readonly args: readonly string[];
  readonly stdinFile?: string;
  readonly goodFile: string;
}

/** One compilation of a program. */
export interface Variant {
  readonly program: string;
  readonly compopts: readonly string[];
  /** Only the compiler's messages are compared. */
  readonly noexec: boolean;
  readonly executions: readonly Execution[];
}

function stemOf(program: string): string {
  return program.slice(0, -".chpl".length);
}

function ifExists(file: string): string | undefined {
  return existsSync(file) ? file : undefined;
}

/** Every .chpl file at or below the path, in a fixed order. */
export function findPrograms(root: string): string[] {
  if (!existsSync(root)) throw new UsageError(`cannot read '${root}': no such file or directory`);
  if (!isFolder(root)) {
    if (isSourceName(root)) return [root];
    throw new UsageError(`'${root}' is neither a Chapel source file (.chpl) nor a folder`);
  }
  return readdirSync(root, { withFileTypes: true })
    .filter(({ name }) => !name.startsWith(".") && name !== "node_modules")
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const child = path.join(root, entry.name);
      if (entry.isDirectory()) return findPrograms(child);
      return isSourceName(entry.name) ? [child] : [];
    });
}

export function isMarkedNotest(program: string): boolean {
  return existsSync(`${stemOf(program)}.notest`) || existsSync(path.join(path.dirname(program), "NOTEST"));
}

/** Every line of the folder's file, joined with every line of the program's own. */
function optionsFor(program: string, kind: "compopts" | "execopts"): OptionLine[] {
  const own = readOptionLines(`${stemOf(program)}.${kind}`);
  return readOptionLines(path.join(path.dirname(program), kind.toUpperCase())).flatMap((shared) =>
    own.map((line) => ({ words: [...shared.words, ...line.words], good: line.good ?? shared.good })),
  );
}

/** start_test numbers lines from 1, and a lone line 0. */
function lineNumber(line: OptionLine, lines: readonly OptionLine[]): number {
  return lines.length === 1 ? 0 : lines.indexOf(line) + 1;
}

/** Takes `< FILE` out of the program's arguments. */
function splitRedirection(program: string, words: readonly string[]): Pick<Execution, "args" | "stdinFile"> {
  const at = words.indexOf("<");
  const file = at < 0 ? undefined : words[at + 1];
  if (file === undefined) return { args: words, stdinFile: ifExists(`${stemOf(program)}.stdin`) };
  return { args: words.toSpliced(at, 2), stdinFile: path.resolve(path.dirname(program), file) };
}

/** Every way in which the program is to be compiled and run. A .good file that it names may be missing. */
export function variantsOf(program: string): Variant[] {
  const stem = stemOf(program);
  const compopts = optionsFor(program, "compopts");
  const execopts = optionsFor(program, "execopts");

  function execution(compile: OptionLine, execute: OptionLine): Execution {
    const numbers = [lineNumber(compile, compopts), lineNumber(execute, execopts)];
    const named = execute.good ?? compile.good;
    const words = [...compile.words, ...execute.words];
    return {
      name: words.length > 0 ? `${program} (${words.join(" ")})` : program,
      ...splitRedirection(program, execute.words),
      goodFile: named
        ? path.join(path.dirname(program), named)
        : (ifExists(`${stem}.${numbers.join("-")}.good`) ?? `${stem}.good`),
    };
  }

  return compopts.map((compile) => ({
    program,
    compopts: compile.words,
    noexec: existsSync(`${stem}.noexec`),
    executions: execopts.map((execute) => execution(compile, execute)),
  }));
}

/** False for a file that expects no output at all, such as a module that tests share. */
export function isTest(variants: readonly Variant[]): boolean {
  return variants.some(({ program, executions }) =>
    executions.some(({ goodFile }) => existsSync(goodFile) || goodFile !== `${stemOf(program)}.good`),
  );
}
