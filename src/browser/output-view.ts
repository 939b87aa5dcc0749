// Shows a program's output in an element, always as text, and stays quick however much there is.
// Lines go into blocks, and the browser lays out only the blocks that are in sight.

import { html } from "./elements.js";
import { CHARACTERS_PER_WRAPPED_ROW, OutputBlock, type OutputKind } from "./output-block.js";

const PAINT_MILLISECONDS = 40;
/** The pause after a slow paint is this many times as long, so that the page still hears a click on Stop. */
const REST_PER_PAINT = 3;
/** Past these the oldest blocks go, so that an endless loop cannot fill the page's memory. */
const MOST_LINES = 2_000_000;
const MOST_CHARACTERS = 64_000_000;
/** A page can be only some 17 million pixels high, so past this many, rows out of sight are squeezed. */
const MOST_TRUE_ROWS = 200_000;
/** The newest blocks are always laid out, so that the end is where it seems to be. */
const NEWEST_BLOCKS = 2;

const nothing = () => ({ lines: 0, characters: 0 });

export class OutputView {
  private blocks: OutputBlock[] = [];
  private lastKind: OutputKind = "stdout";
  private lastKindSince = 0;
  private added = nothing();
  private dropped = nothing();
  private readonly droppedNote = html("div", { className: "note" });
  private timer: ReturnType<typeof setTimeout> | undefined;
  private pause = PAINT_MILLISECONDS;
  /** Blocks that are coloured only while they are in sight, and no longer grow. */
  private readonly mixedBlocks = new Map<Element, OutputBlock>();
  private readonly sight = new IntersectionObserver((entries) => {
    for (const { target, isIntersecting } of entries)
      this.mixedBlocks.get(target)?.paint(this.element, { isInSight: isIntersecting });
  });

  /** `scroller` follows the output for as long as the reader stays at its end. */
  constructor(
    private readonly element: HTMLElement,
    private readonly scroller: Element = element,
  ) {}

  /** All that is kept. */
  get text(): string {
    return this.blocks.map(({ text }) => text).join("");
  }

  /** How many characters have been added since the last `clear`. */
  get length(): number {
    return this.added.characters;
  }

  /** Where the error text starts that the output ends with, if it does. */
  get lastError(): number | undefined {
    return this.lastKind === "stderr" ? this.lastKindSince : undefined;
  }

  clear(): void {
    this.blocks = [];
    this.lastKind = "stdout";
    [this.added, this.dropped] = [nothing(), nothing()];
    this.sight.disconnect();
    this.mixedBlocks.clear();
    this.element.replaceChildren();
  }

  /** An error or a note starts on a line of its own. */
  add(kind: OutputKind, text: string): void {
    if (text === "") return;
    if (kind !== this.lastKind) {
      if (kind !== "stdout" && this.blocks.at(-1)?.endsInLine) this.add(this.lastKind, "\n");
      this.lastKind = kind;
      this.lastKindSince = this.length;
    }
    for (let at = 0; at < text.length;) {
      const block = this.openBlock();
      this.added.lines -= block.lines;
      at = block.fill(kind, text, at);
      this.added.lines += block.lines;
    }
    this.added.characters += text.length;
    while (this.dropOldestIfSpare());
    this.timer ??= setTimeout(() => this.paint(), this.pause);
  }

  /** Shows at once what has been added. */
  paint({ follow = true } = {}): void {
    const start = performance.now();
    clearTimeout(this.timer);
    this.timer = undefined;
    const { scrollTop, scrollHeight, clientHeight } = this.scroller;
    const isAtEnd = scrollHeight - scrollTop - clientHeight < 40;
    if (this.dropped.characters > 0) {
      const { lines, characters } = this.dropped;
      const [count, unit] = lines > 0 ? [lines, "lines"] : [characters, "characters"];
      this.droppedNote.textContent = `(${count.toLocaleString("en")} earlier ${unit} are not kept)`;
      this.element.prepend(this.droppedNote);
    }
    const rows = Math.max(this.added.lines, this.length / CHARACTERS_PER_WRAPPED_ROW);
    this.element.style.setProperty("--row", rows > MOST_TRUE_ROWS ? "3px" : "1lh");
    for (const block of this.blocks.slice(0, -NEWEST_BLOCKS)) this.paintOlder(block);
    for (const block of this.blocks.slice(-NEWEST_BLOCKS)) block.paint(this.element, { isInSight: true });
    if (follow && isAtEnd) this.scroller.scrollTop = this.scroller.scrollHeight;
    this.pause = Math.max(PAINT_MILLISECONDS, REST_PER_PAINT * (performance.now() - start));
  }

  /** Scrolls so that the character at `position`, counted like `length`, is as near the top as it can be. */
  reveal(position: number): void {
    this.paint({ follow: false });
    let offset = Math.max(position - this.dropped.characters, 0);
    for (const block of this.blocks) {
      if (offset < block.text.length) {
        const { scroller } = this;
        const top = scroller === document.documentElement ? 0 : scroller.getBoundingClientRect().top;
        const margin = parseFloat(getComputedStyle(scroller).scrollPaddingTop) || 0;
        return scroller.scrollBy(0, block.topOf(offset) - top - margin);
      }
      offset -= block.text.length;
    }
  }

  private openBlock(): OutputBlock {
    const last = this.blocks.at(-1);
    if (last && !last.isFull) return last;
    const block = new OutputBlock();
    this.blocks.push(block);
    return block;
  }

  /** The oldest block is spare if the others reach a limit without it. */
  private dropOldestIfSpare(): boolean {
    const { added, dropped } = this;
    const [oldest] = this.blocks;
    if (!oldest) return false;
    const lines = dropped.lines + oldest.lines;
    const characters = dropped.characters + oldest.text.length;
    if (added.lines - lines < MOST_LINES && added.characters - characters < MOST_CHARACTERS) return false;
    this.dropped = { lines, characters };
    this.blocks.shift();
    if (oldest.element && this.mixedBlocks.delete(oldest.element)) this.sight.unobserve(oldest.element);
    oldest.element?.remove();
    return true;
  }

  private paintOlder(block: OutputBlock): void {
    if (block.element && this.mixedBlocks.has(block.element)) return;
    const element = block.paint(this.element, { isInSight: false });
    block.layOutOnlyInSight();
    if (!block.isMixed) return;
    this.mixedBlocks.set(element, block);
    this.sight.observe(element);
  }
}
