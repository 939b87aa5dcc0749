// The module that scripts/build/grammar.js compiles from grammar/*.ne.

import type { ParserRule } from "nearley";

export interface CompiledRule extends ParserRule {
  /** The types of token that can start the rule, each between spaces. Absent if it can be empty. */
  readonly starts?: string;
}

export const rules: CompiledRule[];
