// A report's tables and sentences, for the terminal and the web page alike.

import type { Change, CountedLoop, Report, TimedLoop } from "./report.js";

export interface Table {
  readonly title: string;
  readonly header: readonly string[];
  /** The columns that hold words; the rest hold figures. */
  readonly wordy: readonly number[];
  readonly rows: readonly (readonly string[])[];
  readonly note?: string | undefined;
}

export function duration(seconds: number): string {
  if (seconds >= 0.9995) return `${seconds.toFixed(seconds < 100 ? 2 : 0)} s`;
  return `${(seconds * 1000).toFixed(seconds < 0.01 ? 2 : seconds < 0.1 ? 1 : 0)} ms`;
}

export const percent = (share: number, digits = 0): string => `${(share * 100).toFixed(digits)}%`;
const count = (value: number | null): string => value?.toLocaleString("en-US") ?? "-";

export const headline = ({ program, args }: Report): string => [program, ...args].join(" ");

export function preamble({ engine, machine, compileSeconds, startupSeconds }: Report): string[] {
  return [
    `Built with --fast. ${engine} on ${machine}.`,
    `Compiling took ${duration(compileSeconds)} and start-up ${duration(startupSeconds)}; neither counts below.`,
  ];
}

function runsTable({ runs }: Report): Table {
  const repeats = runs[0]?.samples.length ?? 0;
  return {
    title: `${repeats === 1 ? "One run" : `${repeats} runs`} for each thread count, after a warm-up`,
    header: ["Threads", "Median", "Spread", "Min", "Max", "Speed-up", "Efficiency"],
    wordy: [],
    rows: runs.map(({ threads, median, spread, min, max, speedup, efficiency }) => [
      String(threads),
      duration(median),
      `±${percent(spread, 1)}`,
      duration(min),
      duration(max),
      speedup.toFixed(2),
      percent(efficiency),
    ]),
  };
}

function loopRow(loop: CountedLoop | TimedLoop): string[] {
  const { file, line, kind, entries, trips, vectorized, reason } = loop;
  const time = "share" in loop ? [duration(loop.seconds), percent(loop.share)] : ["-", "-"];
  return [
    `${file}:${line}`,
    kind,
    ...time,
    count(entries),
    count(trips),
    vectorized ? "yes" : `no: ${reason}`,
  ];
}

const MOST_TIMED_ROWS = 15;
const MOST_UNTIMED_ROWS = 5;

function loopsTable({ loops, untimedLoops }: Report): Table {
  const shown = [...loops.slice(0, MOST_TIMED_ROWS), ...untimedLoops.slice(0, MOST_UNTIMED_ROWS)];
  const hidden = loops.length + untimedLoops.length - shown.length;
  const notes = [
    shown.length === 0 && "The program ran no loops.",
    untimedLoops.length > 0 && "A loop with no time is too brief to time; it counts in the loops around it.",
    hidden > 0 && `--json lists ${hidden} more.`,
  ];
  return {
    title: "Loops on one thread, each with all that it holds",
    header: ["Place", "Kind", "Time", "Share", "Entries", "Trips", "Vectorized"],
    wordy: [0, 1, 6],
    rows: shown.map(loopRow),
    note: notes.filter(Boolean).join(" ") || undefined,
  };
}

function comparisonTable(changes: readonly Change[]): Table {
  return {
    title: "Against the earlier report",
    header: ["Threads", "Before", "Now", "Change", "Verdict"],
    wordy: [4],
    rows: changes.map(({ threads, before, after, change, verdict }) => [
      String(threads),
      duration(before),
      duration(after),
      `${change < 0 ? "" : "+"}${percent(change, 1)}`,
      verdict === "noise" ? "within noise" : verdict,
    ]),
  };
}

export function tablesOf(report: Report): Table[] {
  const { comparison } = report;
  return [runsTable(report), ...(comparison ? [comparisonTable(comparison)] : []), loopsTable(report)];
}
