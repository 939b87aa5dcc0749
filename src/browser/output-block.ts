// A stretch of a program's output, small enough for a browser to lay out at once, and its element.

import { html } from "./elements.js";

export type OutputKind = "stdout" | "stderr" | "note";

const MOST_LINES = 1000;
/** A block closes at the next line's end past this size, and inside a line only at twice the size. */
const USUAL_CHARACTERS = 20_000;
/** Lines that are longer on average wrap. Unwrapped, so many would be in sight that layout took seconds. */
const LONGEST_UNWRAPPED_LINE = 2000;
export const CHARACTERS_PER_WRAPPED_ROW = 100;
/** Each change of kind needs an element. A block with more of them is coloured only while it is in sight. */
const MOST_LASTING_CHANGES = 20;

const isHighSurrogate = (code: number): boolean => code >> 10 === 0xd800 >> 10;

export class OutputBlock {
  text = "";
  lines = 0;
  endsInLine = false;
  /** Made at the first paint. */
  element: HTMLElement | undefined;
  /** Where each run of one kind starts, and its kind. */
  private readonly starts: number[] = [];
  private readonly kinds: OutputKind[] = [];
  private painted = { characters: 0, runs: 0 };
  private isColoured = true;

  get isFull(): boolean {
    if (this.endsInLine) return this.text.length >= 2 * USUAL_CHARACTERS;
    return this.lines >= MOST_LINES || this.text.length >= USUAL_CHARACTERS;
  }

  get isMixed(): boolean {
    return this.starts.length > MOST_LASTING_CHANGES;
  }

  private get wraps(): boolean {
    return this.text.length > LONGEST_UNWRAPPED_LINE * (this.lines + 1);
  }

  /** Takes `text` from `start` on until the block is full. Returns where it stopped. */
  fill(kind: OutputKind, text: string, start: number): number {
    if (this.kinds.at(-1) !== kind) {
      this.kinds.push(kind);
      this.starts.push(this.text.length);
    }
    let limit = Math.min(text.length, start + 2 * USUAL_CHARACTERS - this.text.length);
    if (limit < text.length && isHighSurrogate(text.charCodeAt(limit - 1))) limit++;
    let at = start;
    do {
      const lineEnd = text.indexOf("\n", at) + 1;
      this.endsInLine = lineEnd === 0 || lineEnd > limit;
      if (!this.endsInLine) this.lines++;
      at = this.endsInLine ? limit : lineEnd;
    } while (at < limit && this.lines < MOST_LINES && this.text.length + at - start < USUAL_CHARACTERS);
    this.text += text.slice(start, at);
    return at;
  }

  /** Shows what has been added since the last paint. */
  paint(parent: HTMLElement, { isInSight }: { isInSight: boolean }): HTMLElement {
    const element = (this.element ??= parent.appendChild(html("div", {})));
    const isColoured = isInSight || !this.isMixed;
    if (isColoured !== this.isColoured) {
      this.isColoured = isColoured;
      this.painted = { characters: 0, runs: 0 };
      element.replaceChildren();
    }
    const { text, starts, kinds, painted } = this;
    if (painted.characters === text.length) return element;
    const addSpan = (className: OutputKind, from: number, to?: number) =>
      element.append(html("span", { className }, text.slice(Math.max(from, painted.characters), to)));
    if (!isColoured) addSpan("stdout", 0);
    else {
      for (let run = Math.max(painted.runs - 1, 0); run < starts.length; run++) {
        const end = starts[run + 1];
        if (end !== painted.characters) addSpan(kinds[run] ?? "stdout", starts[run] ?? 0, end);
      }
    }
    this.painted = { characters: text.length, runs: starts.length };
    element.classList.toggle("wrapped", this.wraps);
    return element;
  }

  /** From now on its height out of sight is a guess, in units of the CSS variable `--row`. */
  layOutOnlyInSight(): void {
    const style = this.element?.style;
    if (!style || style.contentVisibility) return;
    const rows = this.wraps ? Math.ceil(this.text.length / CHARACTERS_PER_WRAPPED_ROW) : this.lines;
    style.contentVisibility = "auto";
    style.containIntrinsicHeight = `calc(${Math.max(rows, 1)} * var(--row))`;
    // Such a block cuts off what sticks out of it.
    if (!this.wraps) style.width = "max-content";
  }

  /** Where the character at `offset` is on the screen. */
  topOf(offset: number): number {
    if (!this.element) return 0;
    this.element.style.contentVisibility = "visible";
    const range = document.createRange();
    for (const { firstChild } of this.element.children) {
      if (!(firstChild instanceof Text)) continue;
      if (offset < firstChild.length) {
        range.setStart(firstChild, offset);
        range.setEnd(firstChild, offset + 1);
        break;
      }
      offset -= firstChild.length;
    }
    return range.getBoundingClientRect().top;
  }
}
