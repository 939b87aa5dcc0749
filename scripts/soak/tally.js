// What one part finds: its progress, its figures, and its faults, grouped by kind.

import { mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { Progress } from "../../dist/src/cli/bench/progress.js";

/** Faults are alike if their first two lines are, names and numbers aside. A stack may overflow anywhere. */
const kindOf = (fault) =>
  fault
    .split("\n", /call stack/.test(fault) ? 1 : 2)
    .join("\n")
    .replace(/\{.*|'[^']*'|, in \S+:|\n {2}at: .*|\b\d+\b/g, "");

export class Tally {
  faults = 0;
  #lines = [];
  #counts = new Map();
  #kinds = new Map();
  #progress = new Progress(process.stderr);
  #start = performance.now();

  constructor(name, folder) {
    Object.assign(this, { name, folder });
  }

  get #seconds() {
    return (performance.now() - this.#start) / 1000;
  }

  advance(done, total) {
    const step = `${this.name}: ${done} of ${total}, ${this.faults} faults`;
    this.#progress.onStep(step, done > 0 ? (this.#seconds * (total - done)) / done : undefined);
  }

  /** Adds a line to the summary. */
  say(line) {
    this.#lines.push(line);
  }

  count(what) {
    this.#counts.set(what, (this.#counts.get(what) ?? 0) + 1);
  }

  /** Of each kind, the shortest input is kept. It is saved at once, so that a stopped run loses none. */
  fail(fault, { text, ending } = {}) {
    this.faults++;
    const key = kindOf(fault);
    if (!this.#kinds.has(key)) this.#kinds.set(key, { number: this.#kinds.size + 1, count: 0, fault });
    const kind = this.#kinds.get(key);
    kind.count++;
    if (text === undefined || text.length >= kind.length) return;
    const stem = path.join(this.folder, `${this.name}${kind.number}`);
    Object.assign(kind, { fault, length: text.length, file: `${stem}.${ending}` });
    mkdirSync(this.folder, { recursive: true });
    writeFileSync(kind.file, text);
    writeFileSync(`${stem}.txt`, `${fault}\n`);
  }

  /** Gives the summary. */
  finish() {
    this.#progress.stop();
    const counts = [...this.#counts].sort().map(([what, count]) => `${String(count).padStart(7)} ${what}`);
    const faults = [...this.#kinds.values()].map(
      ({ count, fault, file }) => `FAULT × ${count}${file ? `, as in ${file}` : ""}: ${fault.split("\n", 1)}`,
    );
    const lines = [...this.#lines, ...counts, ...faults].map((line) => `  ${line}\n`);
    return `== ${this.name}: ${this.faults} faults, ${Math.round(this.#seconds)} s\n${lines.join("")}`;
  }
}
