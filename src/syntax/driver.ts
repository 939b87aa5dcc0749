// Runs Nearley over a list of tokens. Before each step it narrows the grammar to the rules that
// can start with the next token, which spares Earley's algorithm most of its predictions.

import nearley from "nearley";
import { CompileError, type Diagnostic } from "../diagnostics/diagnostic.js";
import { Budget } from "./budget.js";
import { rules, starters } from "./grammar.generated.js";
import type { Token } from "./lexer.js";
import { setLookahead } from "./lookahead.js";

export type Start = "File" | "ExprInput";

/** A rule, matched up to `dot`, that began at the token with the index `reference`. */
export interface State {
  readonly rule: { readonly name: string; readonly symbols: readonly (string | { type: string })[] };
  readonly dot: number;
  readonly reference: number;
  /** The states that await this rule, the one that first asked for it first. */
  readonly wantedBy: readonly State[];
}

/** Every reading of the tokens, or else the index of the first token that fits none. */
export type Outcome = { readonly trees: unknown[] } | { readonly stuckAt: number };

type RuleTable = Record<string, nearley.Rule[]>;

const grammar = nearley.Grammar.fromCompiled({ ParserRules: rules, ParserStart: "File" });
const allRules: RuleTable = grammar.byName;
const tables = new Map<string | undefined, RuleTable>([[undefined, allRules]]);

function lookAt(type: string | undefined): void {
  let table = tables.get(type);
  if (!table) tables.set(type, (table = rulesStartingWith(type ?? "")));
  grammar.byName = table;
  setLookahead(type);
}

function rulesStartingWith(type: string): RuleTable {
  const table: RuleTable = {};
  (starters.get(type) ?? starters.get(""))?.split(",").forEach((position) => {
    const rule = grammar.rules[Number(position)] as nearley.Rule;
    (table[rule.name] ??= []).push(rule);
  });
  return table;
}

class Parser extends nearley.Parser {
  declare readonly table: readonly { readonly states: readonly State[] }[];

  // Nearley's report lists derivations, which is slow, and nobody reads it.
  reportError(): string {
    return "";
  }
}

function feed(start: Start, tokens: readonly Token[]): Parser {
  const budget = new Budget();
  let refusal: Diagnostic | undefined;
  let position = 0;
  const lexer = {
    // Nearley would take an exception from here for a syntax error, so a refusal ends the input.
    next() {
      const token = tokens[position];
      refusal = token && budget.spend(parser.table[position]?.states ?? [], token, position);
      if (refusal) return undefined;
      lookAt(tokens[position + 1]?.type);
      return tokens[position++];
    },
    reset() {},
    save: () => ({}),
    formatError: () => "",
  };
  grammar.start = start;
  lookAt(tokens[0]?.type);
  const parser = new Parser(grammar, { lexer: lexer as unknown as nearley.Lexer });
  parser.feed("");
  if (refusal) throw new CompileError(refusal);
  return parser;
}

export function run(start: Start, tokens: readonly Token[]): Outcome {
  try {
    return { trees: feed(start, tokens).results };
  } catch (error) {
    if (error instanceof Error && "offset" in error) return { stuckAt: Number(error.offset) };
    throw error;
  }
}

/** The rules that are under way after these tokens, whatever comes next. */
export function statesAfter(start: Start, tokens: readonly Token[]): readonly State[] {
  return feed(start, tokens).table.at(-1)?.states ?? [];
}
