// One token of lookahead for the grammar's actions, which Nearley does not offer.
// The driver sets it before each step. Parsing is synchronous, so one variable serves every parse.

import nearley from "nearley";

type Action = (children: unknown[]) => unknown;

/** What an action returns to refuse its rule. */
export const reject: unknown = (nearley.Parser as unknown as { fail: unknown }).fail;

let next: string | undefined;

/** No type stands for a token that refuses no rule, so that an error can list what was possible. */
export function setLookahead(type: string | undefined): void {
  next = type;
}

/** The action, for a rule that none of these tokens may follow. */
export function unless(types: readonly string[], action: Action): Action {
  const refused = new Set<string | undefined>(types);
  return (children) => (refused.has(next) ? reject : action(children));
}

/** The action, for a rule that one of these tokens must follow. */
export function before(types: readonly string[], action: Action): Action {
  const allowed = new Set<string | undefined>(types);
  return (children) => (allowed.has(next) ? action(children) : reject);
}
