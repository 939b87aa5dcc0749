// Words the error for the token at which the parser stopped, from the rules that were under way.

import { statesAfter, type Start, type State } from "./driver.js";
import { fail } from "./failure.js";
import { keywords, type Token } from "./lexer.js";

/** What a ';' ends, by the rule that awaits it. */
const endedBySemicolon: Record<string, string> = {
  Variables: "the declaration",
  Statement: "the statement",
  Loop: "the loop's condition",
  ModuleStatement: "the statement",
  TypeDeclaration: "the declaration",
};

/** The tokens worth naming. Operators, which can follow almost anything, are left out. */
const landmarks = ["then", "do", "{", ",", ")", "]", "}", "else", "while", "when", "otherwise", ";"];
const openers: Record<string, string> = { ")": "(", "]": "[", "}": "{" };

export function failAt(start: Start, tokens: readonly Token[], index: number): never {
  const found = tokens[index];
  if (!found) throw new RangeError("the parser stopped past the last token");
  if (found.type === "invalid") return fail(found.at, found.text);

  const read = tokens.slice(0, index);
  const states = statesAfter(start, read);
  const underWay = states.filter((state) => state.dot > 0);
  const advice = adviceFor(found, read.at(-1), underWay);
  if (advice) return fail(found.at, advice);

  const open = innermostOpen(read);
  if (found.type === "end" && open) {
    return fail(found.at, `the '${open.text}' on line ${open.at.line} is never closed`);
  }
  return fail(found.at, `expected ${expected(states, underWay)}, found ${describe(found)}`);
}

function awaited({ rule, dot }: State): string | undefined {
  const symbol = rule.symbols[dot];
  return typeof symbol === "string" ? symbol : symbol?.type;
}

function expected(states: readonly State[], underWay: readonly State[]): string {
  const wanted = new Set(states.map(awaited));
  const wantedNow = new Set(underWay.map(awaited));
  const semicolon = underWay.find((state) => awaited(state) === ";" && state.rule.name in endedBySemicolon);

  if (semicolon) return `';' after ${endedBySemicolon[semicolon.rule.name]}`;
  if (wantedNow.has("Then")) return "'then' or '{' after the condition";
  if (underWay.some((state) => state.rule.name === "Proc")) return "'{' or 'do' to start the body";
  if (wantedNow.has("Body")) return wanted.has("Expr") ? "an expression, 'do' or '{'" : "'do' or '{'";
  if (wantedNow.has("Statement") && !wanted.has("Expr")) return "a statement";
  if (wanted.has("Modified")) return wanted.has("Statement") ? "a statement" : "a declaration";
  if (wanted.has("Term")) return "an expression";
  if (wanted.has("name")) return "a name";

  const named = landmarks.filter((type) => wanted.has(type));
  if (named.length > 0) return alternatives(named);
  if (wanted.has("end")) return "the end of the expression";
  const types = states.flatMap(({ rule, dot }) => (typeof rule.symbols[dot] === "object" ? rule.symbols[dot].type : []));
  return wanted.has("Operator") ? "an operator" : alternatives([...new Set(types)]);
}

function alternatives(types: readonly string[]): string {
  const quoted = types.map((type) => (type === "string" ? "a string" : `'${type}'`));
  return quoted.length < 2 ? quoted.join("") : `${quoted.slice(0, -1).join(", ")} or ${quoted.at(-1)}`;
}

function describe({ type, text }: Token): string {
  if (type === "end") return "the end of the file";
  if (type === "string") return "a string";
  return keywords.has(type) ? `the keyword '${text}'` : `'${text}'`;
}

function innermostOpen(tokens: readonly Token[]): Token | undefined {
  const open: Token[] = [];
  for (const token of tokens) {
    if (Object.values(openers).includes(token.type)) open.push(token);
    else if (token.type in openers) open.pop();
  }
  return open.at(-1);
}

/** Spellings that Chapel 1.x had, or that other languages have, with today's form. */
function adviceFor(found: Token, previous: Token | undefined, underWay: readonly State[]): string | undefined {
  const inRule = (name: string) => underWay.some((state) => state.rule.name === name);
  if (found.type === "return" && inRule("Proc")) {
    return "a body without braces now starts with 'do': write 'do return'";
  }
  if (found.type === "lambda") return "'lambda' has been removed: write an anonymous 'proc'";
  if (inRule("Heading") && !inRule("Proc") && /^[-+*/%&|^~!<>=#:]/.test(found.text)) {
    return `an operator is now declared with 'operator': write 'operator ${found.text}'`;
  }
  if (found.type === "=>" && inRule("Variable")) return "'=>' aliases have been removed: write 'ref name = array'";
  if (found.type === "=" && inRule("If")) return "a condition cannot assign: write '==' to compare";
  if (previous?.type === "atomic" && found.type === "{") return "'atomic' statements have been removed";
  return undefined;
}
