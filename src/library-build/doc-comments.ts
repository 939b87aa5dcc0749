// Finds the comment that stands just before a declaration.

/** Attributes may come between the two. */
const DECLARATION_START = /(?:@[\w.]+(?:\([^()]*\))?\s*)*(?:\b(?:public|private|inline)\s+)*export$/;

/** `text` ends with the end of a comment. Chapel's nest. */
function blockBefore(text: string): string {
  let depth = 0;
  for (const { 0: mark, index } of [...text.matchAll(/\/\*|\*\//g)].reverse()) {
    depth += mark === "*/" ? 1 : -1;
    if (depth === 0) return text.slice(index + 2, -2).replace(/^\*+|\*+$/g, "");
  }
  return "";
}

function withoutMargin([first = "", ...others]: string[]): string[] {
  const filled = others.filter((line) => line.trim() !== "");
  const hasStars = filled.every((line) => /^\s*\*/.test(line));
  const margin = Math.min(...filled.map((line) => line.search(/\S/)));
  const rest = others.map((line) => (hasStars ? line.replace(/^\s*\* ?/, "") : line.slice(margin)));
  return [first.trim(), ...rest.map((line) => line.trimEnd())];
}

/** Of the `export` procedure at that place, without its marks and margin. Empty if it has none. */
export function docCommentAt(source: string, { line, column }: { line: number; column: number }): string {
  const lines = source.split(/\r\n?|\n/).slice(0, line);
  const head = [...lines.slice(0, -1), lines.at(-1)?.slice(0, column - 1)].join("\n");
  // From the last `export` on, since a comment may hold the word too.
  const keyword = head.lastIndexOf("export");
  const isAtKeyword = lines.at(-1)?.startsWith("export", column - 1);
  const before = `${isAtKeyword ? head : head.slice(0, keyword)}export`.replace(DECLARATION_START, "");
  const block = /\*\/[ \t]*\n?[ \t]*$/.test(before) ? blockBefore(before.trimEnd()) : undefined;
  const run = /(?:^[ \t]*\/\/.*\n)+[ \t]*(?![^])/m.exec(before)?.[0].replace(/^[ \t]*\/\/+ ?/gm, "");
  return (block === undefined ? (run ?? "") : withoutMargin(block.split("\n")).join("\n")).trim();
}
