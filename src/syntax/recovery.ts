// Goes on after a syntax error, by mending the tokens and parsing again: a missing ';' is put in, and otherwise
// the statement is left out.

import type { Token } from "./lexer.js";

const isBoundary = (token: Token | undefined): boolean => !token || [";", "{", "}"].includes(token.type);

export function withSemicolon(tokens: readonly Token[], index: number): Token[] {
  const { at } = tokens[index] as Token;
  return tokens.toSpliced(index, 0, { type: ";", text: ";", at });
}

/** Nothing if no statement can be told apart around the token. */
export function withoutStatement(tokens: readonly Token[], index: number): Token[] | undefined {
  let start = index;
  while (!isBoundary(tokens[start - 1])) start--;
  let braces = 0;
  for (let end = start; end < tokens.length - 1; end++) {
    const { type } = tokens[end] as Token;
    if (type === "}" && braces === 0)
      return end > start ? tokens.toSpliced(start, end - start) : tokens.toSpliced(end, 1);
    if (type === "{") braces++;
    else if (type === "}") braces--;
    const isOver = braces === 0 && end >= index && (type === ";" || type === "}");
    if (isOver && !["else", "catch", ")", ",", "]"].includes(tokens[end + 1]?.type ?? ""))
      return tokens.toSpliced(start, end + 1 - start);
  }
  return undefined;
}
