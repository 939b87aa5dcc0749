// Judges a file as `mason test` does: by each of its UnitTest procedures, or if it has none by its exit status.

import { readFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { run } from "../../../wasm-runtime/host/node.js";
import { renderDiagnostic } from "../../diagnostics/render.js";
import { decodeSource } from "../../node/decode.js";
import { compileFiles, isFolder } from "../compile-files.js";
import type { CompilerFlags } from "../options.js";
import type { JudgeOptions, Verdict } from "./judge.js";
import { type Ending, UnitOutput, testsIn } from "./unit-output.js";

export interface UnitFile {
  readonly file: string;
  readonly flags: CompilerFlags;
  /** Where it runs. */
  readonly folder: string;
  /** The procedures to run; all by default. */
  readonly chosen?: readonly string[];
}

const SHOWN_LINES = 40;

/** The flag that tells a program, when it is started again, of the tests that have ended in each way. */
const FLAG_OF_FLAVOUR: Readonly<Record<string, string>> = {
  OK: "ranTests",
  FAIL: "failedTestNames",
  ERROR: "errorTestNames",
};

/** None for a file that cannot be read, which the compiler will then explain. */
export function testsOfFile(file: string): string[] {
  try {
    return testsIn(decodeSource(readFileSync(file), file));
  } catch {
    return [];
  }
}

/** The end of what a test printed, then the complaints. */
function account(output: string, ...complaints: string[]): string {
  const lines = output.trimEnd().split("\n");
  const cut = lines.length > SHOWN_LINES ? [`(${lines.length - SHOWN_LINES} earlier lines)`] : [];
  const parts = [...cut, lines.slice(-SHOWN_LINES).join("\n"), ...complaints];
  return parts
    .map((part) => part.trimEnd())
    .filter(Boolean)
    .join("\n");
}

function verdictOf(file: string, { test, flavour, message, output }: Ending): Verdict {
  const name = `${file}: ${test}`;
  if (flavour === "OK") return { name, output };
  if (flavour === "FAIL" || flavour === "ERROR") return { name, failure: account(output, message) };
  const reason = flavour === "Dependence" ? "a test that it depends on needs other locales" : message;
  return { name, skipped: reason.replace(/^Test\w+: /, "") || "no reason given" };
}

function flagsAfter(endings: readonly Ending[]): string[] {
  const lists = new Map<string, string>();
  for (const { test, flavour } of endings) {
    const flag = FLAG_OF_FLAVOUR[flavour] ?? "skippedTestNames";
    lists.set(flag, `${lists.get(flag) ?? ""} ${test}`);
  }
  return Array.from(lists, ([flag, names]) => `--${flag}=${names}`);
}

/** Gives what went wrong with the program as a whole, if anything. */
async function runOnce(
  wasm: Uint8Array,
  { folder }: UnitFile,
  args: string[],
  reader: UnitOutput,
  { threads, timeout, dir = [] }: JudgeOptions,
): Promise<{ stderr: string; problem?: string }> {
  const signal = AbortSignal.timeout(Math.ceil(timeout * 1000));
  // Tests written for Mason take a temporary folder for granted, and many spell it out.
  const otherDirs = [...dir, ...[tmpdir(), "/tmp"].filter(isFolder)];
  let stderr = "";
  try {
    const { exitCode } = await run(wasm, {
      ...{ args, threads, signal, dir: folder, otherDirs, stdin: "", gather: false },
      onStdout: (text) => reader.add(text),
      onStderr: (text) => (stderr += text),
    });
    const isClean = exitCode === 0 && reader.running.length === 0;
    return { stderr, problem: isClean ? undefined : `the program ended with status ${exitCode}` };
  } catch (error) {
    if (!signal.aborted) throw error;
    return { stderr, problem: `timed out after ${timeout} s` };
  }
}

/** Reports each verdict as it is reached. After a test that ends the program, the others still run. */
export async function judgeUnitFile(
  unit: UnitFile,
  options: JudgeOptions,
  record: (verdict: Verdict) => void,
): Promise<void> {
  const { file, flags, chosen } = unit;
  const { wasm, diagnostics, texts } = await compileFiles([file], flags, { emit: "wasm" });
  const report = diagnostics.map((each) => renderDiagnostic(each, (name) => texts.get(name))).join("");
  if (!wasm) return record({ name: file, failure: report.trimEnd() });

  const tests = [...texts.values()].flatMap(testsIn);
  const endings: Ending[] = [];
  function onEnding(ending: Ending): void {
    endings.push(ending);
    record(verdictOf(file, ending));
  }
  for (;;) {
    const reader = new UnitOutput(tests, onEnding);
    const earlier = endings.map(({ test }) => test);
    const args = [...(chosen ? [`--testNames=${chosen.join(" ")}`] : []), ...flagsAfter(endings)];
    const { stderr, problem } = await runOnce(wasm, unit, args, reader, options);
    const test = reader.running.at(-1);
    if (problem !== undefined && test !== undefined && !earlier.includes(test)) {
      onEnding({ test, flavour: "ERROR", message: account(stderr, problem), output: reader.rest });
      continue;
    }
    if (problem !== undefined)
      return record({ name: file, failure: account(reader.rest, account(stderr, problem)) });
    if (endings.length > 0) return;
    const isIdle = testsIn(texts.get(file) ?? "").length > 0;
    const skipped = isIdle ? "it declares tests, but does not call UnitTest.main()" : undefined;
    return record({ name: file, skipped, output: reader.rest + stderr });
  }
}
