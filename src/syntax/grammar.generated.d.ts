// The module that scripts/build/grammar.js compiles from grammar/*.ne.

import type { ParserRule } from "nearley";

export const rules: ParserRule[];

/**
 * By the type of a token: the positions of the rules that start with it or can be empty, joined by commas.
 * A token that starts no rule goes by "".
 */
export const starters: ReadonlyMap<string, string>;
