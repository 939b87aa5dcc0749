// Builds structured control flow that can be entered again at any point where the task parked.
//
// A function's parking points are numbered from 1 in the order of the text. While it resumes, the
// `resume` local holds the number, and each construct on the way jumps to its part that contains the
// point; the point itself clears the local. Code without a point is built exactly as it would be in a
// function that never parks, so inner loops pay nothing.

import { typeId } from "./binaryen.js";
import type { Code, Module } from "./binaryen.js";
import { at } from "./convention.js";

/** A few comparisons are predicted better than one jump through a table. */
const MOST_SEARCHED_RUNS = 16;

/** One that can be read again may be searched for with comparisons. */
type Subject = Code | (() => Code);

interface Points {
  readonly first: number;
  readonly last: number;
}

export class Flow {
  private readonly points = new Map<Code, Points>();
  private pointCount = 0;
  private labelCount = 0;

  /** `resume` is the index of that local. */
  constructor(
    private readonly module: Module,
    private readonly resume: number,
  ) {}

  label(): string {
    return `L${this.labelCount++}`;
  }

  /** Leaves for `unwind` if `parked` is true, and later goes on from just after. */
  parkingPoint(parked: Code, unwind: string): Code[] {
    const { module } = this;
    const point = ++this.pointCount;
    const setResume = (value: number): Code => module.local.set(this.resume, module.i32.const(value));
    const landing = setResume(0);
    this.points.set(landing, { first: point, last: point });
    return [module.if(parked, module.block(null, [setResume(point), module.br(unwind)])), landing];
  }

  block(label: string | null, parts: readonly Code[]): Code {
    const { module } = this;
    if (!parts.some((part) => this.points.has(part))) {
      return label === null && parts.length === 1
        ? at(parts, 0)
        : module.block(label, parts, typeId(undefined));
    }
    const entries = parts.flatMap((part) => {
      const points = this.points.get(part);
      return points ? [{ ...points, part, label: this.label() }] : [];
    });
    const { first, part: firstPart, label: firstLabel } = at(entries, 0);

    let run: Code[] = [];
    let next = 0;
    if (entries.length > 1) {
      const table = entries.flatMap((entry) => Array<string>(entry.last - entry.first + 1).fill(entry.label));
      const position = module.i32.sub(this.resuming(), module.i32.const(first));
      run.push(module.if(this.resuming(), module.switch(table, firstLabel, position)));
    } else if (firstPart === parts[0]) {
      next = 1;
    } else {
      run.push(module.br(firstLabel, this.resuming()));
    }
    for (const part of parts) {
      const entry = entries[next];
      if (entry?.part === part) {
        run = [module.block(entry.label, run, typeId(undefined))];
        next++;
      }
      run.push(part);
    }
    return this.containing(module.block(label, run, typeId(undefined)), parts);
  }

  loop(label: string, parts: readonly Code[]): Code {
    return this.containing(this.module.loop(label, this.block(null, parts)), parts);
  }

  if(condition: Code, then: Code, otherwise?: Code): Code {
    const { module } = this;
    const arms = otherwise === undefined ? [then] : [then, otherwise];
    if (!arms.some((arm) => this.points.has(arm))) return module.if(condition, then, otherwise);
    const inThen = module.i32.le_u(this.resuming(), module.i32.const(this.points.get(then)?.last ?? 0));
    return this.containing(module.if(module.if(this.resuming(), inThen, condition), then, otherwise), arms);
  }

  /** Jumps to the arm that lists the subject's value. The arms must have been built in order. */
  switch(
    subject: Subject,
    arms: readonly { values: readonly number[]; body: Code }[],
    otherwise: Code,
  ): Code {
    const { module } = this;
    const end = this.label();
    const fallback = this.label();
    const labels = [...arms.map(() => this.label()), fallback];
    const table: (string | undefined)[] = [];
    arms.forEach(({ values }, position) => values.forEach((value) => (table[value] ??= labels[position])));
    const targets = Array.from(table, (label) => label ?? fallback);

    let code = this.block(at(labels, 0), this.dispatch(subject, targets, fallback));
    arms.forEach(({ body }, position) => {
      code = this.block(at(labels, position + 1), [code, body, module.br(end)]);
    });
    return this.block(end, [code, otherwise]);
  }

  private dispatch(subject: Subject, targets: readonly string[], fallback: string): Code[] {
    const { module } = this;
    if (typeof subject !== "function") return [module.switch(targets, fallback, subject)];
    const runs = [...targets, fallback]
      .map((label, first) => ({ label, first }))
      .filter(({ label, first }) => label !== targets[first - 1]);
    if (runs.length > MOST_SEARCHED_RUNS) return [module.switch(targets, fallback, subject())];
    const search = (from: number, to: number): Code => {
      if (to - from === 1) return module.br(at(runs, from).label);
      const middle = (from + to) >> 1;
      const isBefore = module.i32.lt_u(subject(), module.i32.const(at(runs, middle).first));
      return module.if(isBefore, search(from, middle), search(middle, to));
    };
    return [search(0, runs.length)];
  }

  private resuming(): Code {
    return this.module.local.get(this.resume, typeId("i32"));
  }

  private containing(code: Code, parts: readonly Code[]): Code {
    const inner = parts.flatMap((part) => this.points.get(part) ?? []);
    if (inner.length > 0) {
      this.points.set(code, { first: at(inner, 0).first, last: at(inner, inner.length - 1).last });
    }
    return code;
  }
}
