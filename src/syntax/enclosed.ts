// Finds the ends of strings, comments and extern blocks. They nest or run to megabytes, which a
// single regular expression cannot follow. Each function gives the offset just past the end.

/** Nothing at the end of the file. A string that may not span lines also stops past a line break. */
export function endOfString(text: string, start: number, quote: string): number | undefined {
  if (quote.length === 3) {
    const end = text.indexOf(quote, start);
    return end < 0 ? undefined : end + 3;
  }
  for (let offset = start; offset < text.length; offset++) {
    const character = text[offset];
    if (character === quote || character === "\n") return offset + 1;
    if (character === "\\") offset++;
  }
  return undefined;
}

export function endOfComment(text: string, start: number): number | undefined {
  return endOfNesting(text, start, /\/\*|\*\//g, "/*", "*/");
}

/** Braces in C's comments, strings and characters do not count. */
export function endOfExternBlock(text: string, start: number): number | undefined {
  const pieces = /[{}]|\/\/.*|\/\*[^]*?(?:\*\/|$)|"(?:[^"\\\n]|\\[^])*"?|'(?:[^'\\\n]|\\[^])*'?/g;
  return endOfNesting(text, start, pieces, "{", "}");
}

function endOfNesting(text: string, start: number, pieces: RegExp, open: string, close: string) {
  let depth = 0;
  pieces.lastIndex = start;
  for (let piece = pieces.exec(text); piece; piece = pieces.exec(text)) {
    if (piece[0] === open) depth++;
    else if (piece[0] === close && --depth === 0) return pieces.lastIndex;
  }
  return undefined;
}
