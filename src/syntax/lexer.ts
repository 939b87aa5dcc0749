// Splits source text into tokens. The type of a keyword or a punctuation mark is its own spelling;
// the others are `name`, `number`, `string`, `query`, `compoundAssign`, `combiner`, `externBlock`
// and `end`. Text that is no token ends the list with an `invalid` one, whose `text` says why, so
// that an earlier syntax error is reported first.

import moo from "moo";
import type { Location } from "../diagnostics/diagnostic.js";

export interface Token {
  type: string;
  readonly text: string;
  readonly at: Location;
}

const words = (list: string): string[] => list.trim().split(/\s+/);

// Reserved words that act as names, such as `int` and `nil`, are in build/reserved.ts.
export const keywords = new Set(
  words(`align as atomic begin borrowed break by catch class cobegin coforall config const continue
    defer delete dmapped do else enum except export extern false for forall foreach forwarding if
    implements import in include inline inout interface iter label lambda let lifetime local manage module
    new on only operator otherwise out override owned param pragma private proc prototype public record
    reduce ref require return scan select serial shared sparse sync then this throw throws true try type
    union unmanaged use var when where while with yield zip`),
);
const combiners = new Set(words("+ * && || & | ^"));

const digits = "[0-9][0-9_]*";
const hexDigits = "[0-9a-fA-F][0-9a-fA-F_]*";
const exponent = `[eE][+-]?${digits}`;
const hexExponent = `[pP][+-]?${digits}`;
const numbers = [
  `0[xX](?:${hexDigits})?\\.${hexDigits}(?:${hexExponent})?`,
  `0[xX]${hexDigits}(?:\\.?${hexExponent})?`,
  "0[bB][01][01_]*",
  "0[oO][0-7][0-7_]*",
  `(?:${digits})?\\.${digits}(?:${exponent})?`,
  `${digits}\\.?${exponent}`,
  // The dot of `1..2` or `1.type` is not part of the number.
  `${digits}(?:\\.(?![.A-Za-z_]))?`,
];

const lexer = moo.compile({
  space: { match: /[ \t\n\f\r]+|\/\/[^\n]*/, lineBreaks: true },
  commentStart: /\/\*/,
  string: {
    match: /b?(?:"""[^]*?"""|'''[^]*?'''|"(?!"")(?:[^"\\\n]|\\[^])*"|'(?!'')(?:[^'\\\n]|\\[^])*')/,
    lineBreaks: true,
  },
  number: new RegExp(`(?:${numbers.join("|")})i?`),
  spelled: /try!|reduce=(?!=)/,
  name: /init=(?=[ \t]*\()|[A-Za-z_][\w$]*/,
  query: /\?[A-Za-z_]\w*/,
  compoundAssign: /(?:\*\*|<<|>>|&&|\|\||[-+*/%&|^])=/,
  mark: /\.\.[.<]?|<=>|=>|[=!<>]=|\*\*|<<|>>|&&|\|\||[-+*/%&|^~!<>=.,;:?#@()[\]{}]/,
  stray: { match: /[^]/, lineBreaks: true },
});

export function tokenize(source: string, file: string): Token[] {
  const text = source.replace(/^\uFEFF/, "").replaceAll("\r\n", "\n");
  const tokens: Token[] = [];
  let start = 0;
  lexer.reset(text);

  /** Goes on from `end`, for the nested forms that no regular expression matches. */
  function skip(from: moo.Token, end: number): void {
    const lines = text.slice(start + from.offset, end).split("\n");
    const col = (lines.length > 1 ? 1 : from.col) + (lines.at(-1)?.length ?? 0);
    start = end;
    lexer.reset(text.slice(end), { ...lexer.save(), line: from.line + lines.length - 1, col });
  }
  const invalid = (at: Location, why: string): Token[] => [...tokens, { type: "invalid", text: why, at }];

  for (let found = lexer.next(); found; found = lexer.next()) {
    if (found.type === "space") continue;
    const at = { file, line: found.line, column: found.col };
    const offset = start + found.offset;
    const previous = tokens.at(-1);
    if (found.type === "stray") return invalid(at, explainStray(text, offset));
    if (found.type === "name" && found.text.includes("$")) return invalid(at, explainDollar(found.text));
    if (found.type === "commentStart") {
      const end = endOfComment(text, offset);
      if (end === undefined) return invalid(at, "this comment is never closed: expected '*/'");
      skip(found, end);
    } else if (found.text === "{" && previous?.type === "extern") {
      const end = endOfExternBlock(text, offset);
      if (end === undefined) return invalid(at, "this extern block is never closed: expected '}'");
      previous.type = "externBlock";
      skip(found, end);
    } else {
      const token = { type: typeOf(found, previous), text: found.text, at };
      if (previous) reconsider(previous, token);
      tokens.push(token);
    }
  }
  const { line, col } = lexer.save();
  return [...tokens, { type: "end", text: "", at: { file, line, column: col } }];
}

function typeOf({ type = "", text }: moo.Token, previous: Token | undefined): string {
  if (type === "mark" || type === "spelled") return text;
  if (type !== "name" || !keywords.has(text)) return type;
  // After a dot a keyword is a member's name, as in `x.type`.
  return previous?.type === "." ? type : text;
}

/** Settles the tokens whose meaning depends on the one that follows. */
function reconsider(token: Token, next: Token): void {
  if (next.type === "reduce" || next.type === "scan") {
    if (combiners.has(token.type)) token.type = "combiner";
  } else if (token.text === "init" && next.type === "this") {
    token.type = "init";
  } else if (token.text === "single" && next.type === "name") {
    token.type = "single";
  }
}

function endOfComment(text: string, start: number): number | undefined {
  return endOfNesting(text, start, /\/\*|\*\//g, "/*", "*/");
}

/** Braces in C's comments, strings and characters do not count. */
function endOfExternBlock(text: string, start: number): number | undefined {
  const pieces = /[{}]|\/\/.*|\/\*[^]*?\*\/|"(?:[^"\\\n]|\\[^])*"|'(?:[^'\\\n]|\\[^])*'/g;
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

function explainDollar(name: string): string {
  return `a name can no longer contain '$': write '${name.replaceAll("$", "")}' for '${name}'`;
}

function explainStray(text: string, offset: number): string {
  const code = text.codePointAt(offset) ?? 0;
  const character = String.fromCodePoint(code);
  const number = `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
  if (character === '"' || character === "'") {
    const triple = character.repeat(3);
    return text.startsWith(triple, offset)
      ? `this string is never closed: expected ${triple}`
      : `this string is not closed on its line: expected ${character}`;
  }
  if ("“”„‘’".includes(character)) return `found the curly quote ${character}: write a straight quote, " or '`;
  if ("\u00A0\u2007\u202F".includes(character)) return `found a no-break space (${number}): write a plain space`;
  if (/[\p{C}\p{Z}]/u.test(character)) return `found the invisible character ${number}: remove it`;
  if ("–—−".includes(character)) return `found the dash ${character} (${number}): write '-'`;
  return `the character '${character}' can only be used in a string or a comment`;
}
