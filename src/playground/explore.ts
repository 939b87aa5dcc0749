// Runs a program under several seeded schedules, as `chplw run --explore` does, and lists the outcomes.

import { type RunOptions, run } from "../../wasm-runtime/host/browser/index.js";
import type { OutputView } from "../browser/output-view.js";
import { setStatus } from "./status.js";
import { countOf } from "./wording.js";

const SCHEDULES = 20;
/** Outcomes are told apart by this much of their end. */
const KEPT_CHARACTERS = 10_000;

async function outcomeOf(wasm: Uint8Array, options: RunOptions): Promise<string> {
  let text = "";
  const add = (more: string) => (text = (text + more).slice(-KEPT_CHARACTERS));
  const { exitCode } = await run(wasm, { ...options, gather: false, onStdout: add, onStderr: add });
  return `${text.replace(/(?<=[^\n])$/, "\n")}${exitCode === 0 ? "" : `(status ${exitCode})\n`}`;
}

export async function explore(wasm: Uint8Array, options: RunOptions, output: OutputView): Promise<void> {
  const counts = new Map<string, number>();
  for (let seed = 1; seed <= SCHEDULES; seed++) {
    setStatus(`Running schedule ${seed} of ${SCHEDULES}…`);
    const outcome = await outcomeOf(wasm, { ...options, seed, threads: 1, programName: "main" });
    counts.set(outcome, (counts.get(outcome) ?? 0) + 1);
  }
  for (const [outcome, count] of counts) {
    output.add("note", `${output.length > 0 ? "\n" : ""}${count} of ${SCHEDULES} schedules:\n`);
    output.add("stdout", outcome);
  }
  output.paint({ follow: false });
  const outcomes = countOf(counts.size, counts.size > 1 ? "different outcome" : "outcome");
  setStatus(`${outcomes} in ${SCHEDULES} schedules`, { isError: counts.size > 1 });
}
