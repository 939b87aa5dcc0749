// Source text in, syntax tree out. Except in `parseRecovering`, the first error throws a CompileError.

import { CompileError, type Diagnostic } from "../diagnostics/diagnostic.js";
import type { Expr, SourceFile, Stmt } from "./ast.js";
import { run, type Start } from "./driver.js";
import { failAt } from "./expectations.js";
import { fail } from "./failure.js";
import { type Token, tokenize } from "./lexer.js";
import { checkDepth } from "./limits.js";
import { withoutStatement, withSemicolon } from "./recovery.js";

export function parse(text: string, file: string): SourceFile {
  const body = onlyTree("File", text, file) as Stmt[];
  checkDepth(body);
  return { file, body };
}

const MAX_ERRORS = 10;
/** Each error costs another parse of the file, so a huge one gets fewer. */
const MAX_TOKENS_READ = 400_000;

/** The tree lacks the statements that have errors, and is absent if the parser could not go on. */
export function parseRecovering(text: string, file: string): { tree?: SourceFile; errors: Diagnostic[] } {
  const errors: Diagnostic[] = [];
  const noteError = (action: () => unknown): void => {
    try {
      action();
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      errors.push(error.diagnostic);
    }
  };
  let tree: SourceFile | undefined;
  noteError(() => {
    let tokens: Token[] | undefined = tokenize(text, file);
    for (let read = 0; tokens && errors.length < MAX_ERRORS && read < MAX_TOKENS_READ;) {
      const current: readonly Token[] = tokens;
      const outcome = run("File", current);
      if ("trees" in outcome) {
        const body = theOnly(outcome.trees, file) as Stmt[];
        checkDepth(body);
        return (tree = { file, body });
      }
      const { stuckAt } = outcome;
      noteError(() => failAt("File", current, stuckAt));
      // Whatever followed a problem of the lexer's has not been read.
      if (current[stuckAt]?.problem || current[stuckAt]?.type === "end") return undefined;
      const lacksSemicolon = /^expected ';' after the [^,]*$/.test(errors.at(-1)?.message ?? "");
      tokens = lacksSemicolon ? withSemicolon(current, stuckAt) : withoutStatement(current, stuckAt);
      read += stuckAt;
    }
    return undefined;
  });
  return { tree, errors };
}

/** One expression, such as the value in `-s name=value`. */
export function parseExpression(text: string, file: string): Expr {
  const expression = onlyTree("ExprInput", text, file) as Expr;
  checkDepth([expression]);
  return expression;
}

/** How many ways the grammar reads a program. More than one is a fault in the grammar. */
export function countParses(text: string, file: string): number {
  return trees("File", text, file).length;
}

function trees(start: Start, text: string, file: string): unknown[] {
  const tokens = tokenize(text, file);
  const outcome = run(start, tokens);
  return "trees" in outcome ? outcome.trees : failAt(start, tokens, outcome.stuckAt);
}

const onlyTree = (start: Start, text: string, file: string): unknown =>
  theOnly(trees(start, text, file), file);

function theOnly(found: readonly unknown[], file: string): unknown {
  if (found.length === 1) return found[0];
  return fail(
    { file, line: 1, column: 1 },
    `the grammar reads this file in ${found.length} ways`,
    "internal",
  );
}
