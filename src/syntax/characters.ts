// Source text as editors save it, and what to say about a character that starts no token.

/** Drops a byte order mark and makes every line end in LF, inside strings too. */
export function normalize(source: string): string {
  const text = source.replace(/^\uFEFF/, "");
  // A lone CR is a space to Chapel, but in a file with no LF at all it is what ends the lines.
  return text.replaceAll(text.includes("\n") ? "\r\n" : "\r", "\n");
}

export function explainStray(code: number): string {
  const character = String.fromCodePoint(code);
  const number = `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
  if ("“”„‘’".includes(character))
    return `found the curly quote ${character}: write a straight quote, " or '`;
  if ("\u00A0\u2007\u202F".includes(character))
    return `found a no-break space (${number}): write a plain space`;
  if (/\p{Z}/u.test(character)) return `found an unusual space (${number}): write a plain space`;
  if (/\p{C}/u.test(character)) return `found the invisible character ${number}: remove it`;
  if ("–—−".includes(character)) return `found the dash ${character} (${number}): write '-'`;
  if (character === "…") return `found an ellipsis (${number}): write plain dots`;
  return `the character '${character}' can only be used in a string or a comment`;
}
