// Splits a line into words as a shell would, by quotes and backslashes. Nothing is expanded.

/** A comment, a word, or else a quote that nothing closes. */
const TOKEN = /#(.*)|((?:[^\s"'\\]|\\.|"(?:[^"\\]|\\.)*"|'[^']*')+)|\S/g;
const QUOTED = /\\(.)|"((?:[^"\\]|\\.)*)"|'([^']*)'/g;

function unquote(word: string): string {
  return word.replace(
    QUOTED,
    (_, escaped?: string, double?: string, single?: string) =>
      escaped ?? single ?? double?.replace(/\\(["\\$`])/g, "$1") ?? "",
  );
}

export function splitWords(line: string): { words: string[]; comment?: string } | { unmatched: string } {
  const words: string[] = [];
  for (const [token, comment, word] of line.matchAll(TOKEN)) {
    if (comment !== undefined) return { words, comment };
    if (word === undefined) return { unmatched: token };
    words.push(unquote(word));
  }
  return { words };
}
