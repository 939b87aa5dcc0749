// Shows a program's output in an element, always as text, and stays quick however much there is.
// Lines go into blocks, and the browser lays out only the blocks that are in sight.

export type OutputKind = "stdout" | "stderr" | "note";

const PAINT_MILLISECONDS = 40;
const BLOCK_LINES = 1000;
const BLOCK_CHARACTERS = 100_000;
const BLOCK_CHANGES = 50;
/** Past these the oldest blocks go, so that an endless loop cannot fill the page's memory. */
const MOST_BLOCKS = 2000;
const MOST_CHARACTERS = 64_000_000;
/** A page can be only some 17 million pixels high, so past this many, blocks out of sight are squeezed. */
const MOST_TRUE_BLOCKS = 200;

interface Block {
  /** What is not in its element yet. */
  pieces: { kind: OutputKind; text: string }[];
  lines: number;
  characters: number;
  /** Changes of kind, each of which needs an element of its own. */
  changes: number;
  endsInLine?: boolean;
  element?: HTMLElement;
}

const emptyBlock = (): Block => ({ pieces: [], lines: 0, characters: 0, changes: 0 });

const isFull = ({ lines, characters, changes, endsInLine }: Block): boolean =>
  characters >= BLOCK_CHARACTERS * (endsInLine ? 2 : 1) ||
  (!endsInLine && (lines >= BLOCK_LINES || changes >= BLOCK_CHANGES));

export class OutputView {
  private blocks: Block[] = [];
  private lastKind: OutputKind = "stdout";
  private characters = 0;
  private droppedLines = 0;
  private readonly droppedNote = Object.assign(document.createElement("div"), { className: "note" });
  private timer: ReturnType<typeof setTimeout> | undefined;

  /** `scroller` follows the output for as long as the reader stays at its end. */
  constructor(
    private readonly element: HTMLElement,
    private readonly scroller: Element = element,
  ) {}

  clear(): void {
    this.blocks = [];
    this.characters = this.droppedLines = 0;
    this.element.replaceChildren();
  }

  add(kind: OutputKind, text: string): void {
    for (let at = 0; at < text.length;) at = this.fill(this.openBlock(), kind, text, at);
    this.characters += text.length;
    while (this.blocks.length > MOST_BLOCKS || this.characters > MOST_CHARACTERS) this.dropOldest();
    this.timer ??= setTimeout(() => this.paint(), PAINT_MILLISECONDS);
  }

  /** Shows at once what has been added. */
  paint({ follow = true } = {}): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    const { scrollTop, scrollHeight, clientHeight } = this.scroller;
    const isAtEnd = scrollHeight - scrollTop - clientHeight < 40;
    if (this.droppedLines > 0) {
      this.droppedNote.textContent = `(${this.droppedLines.toLocaleString("en")} earlier lines are not kept)`;
      this.element.prepend(this.droppedNote);
    }
    this.element.style.setProperty(
      "--row",
      this.blocks.length + this.droppedLines > MOST_TRUE_BLOCKS ? "3px" : "1lh",
    );
    for (const block of this.blocks) if (block.pieces.length > 0) this.paintBlock(block);
    // The newest keep their true height, so that the end is where it seems to be.
    this.blocks.slice(0, -2).forEach(layOutOnlyInSight);
    if (follow && isAtEnd) this.scroller.scrollTop = this.scroller.scrollHeight;
  }

  private openBlock(): Block {
    const last = this.blocks.at(-1);
    if (last && !isFull(last)) return last;
    const block = emptyBlock();
    this.blocks.push(block);
    return block;
  }

  /** Takes whole lines from `start` on until the block is full. Returns where it stopped. */
  private fill(block: Block, kind: OutputKind, text: string, start: number): number {
    let piece = block.pieces.at(-1);
    if (piece?.kind !== kind) block.pieces.push((piece = { kind, text: "" }));
    if (kind !== this.lastKind) block.changes++;
    this.lastKind = kind;
    block.endsInLine = false;
    let at = start;
    do {
      const lineEnd = text.indexOf("\n", at) + 1;
      if (lineEnd > 0) block.lines++;
      block.characters += (lineEnd || text.length) - at;
      at = lineEnd || text.length;
    } while (at < text.length && !isFull(block));
    piece.text += text.slice(start, at);
    // A block that ends inside a line would break the line there.
    block.endsInLine = text[at - 1] !== "\n";
    return at;
  }

  private dropOldest(): void {
    const oldest = this.blocks.shift() ?? emptyBlock();
    oldest.element?.remove();
    this.characters -= oldest.characters;
    this.droppedLines += oldest.lines;
  }

  private paintBlock(block: Block): void {
    const element = (block.element ??= this.element.appendChild(document.createElement("div")));
    for (const { kind, text } of block.pieces) {
      element.append(Object.assign(document.createElement("span"), { className: kind, textContent: text }));
    }
    block.pieces = [];
  }
}

function layOutOnlyInSight({ element, lines }: Block): void {
  if (!element || element.style.width) return;
  element.style.contentVisibility = "auto";
  element.style.containIntrinsicHeight = `calc(${Math.max(lines, 1)} * var(--row))`;
  // Such a block cuts off what sticks out of it.
  element.style.width = "max-content";
}
