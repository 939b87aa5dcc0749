// Watches a parse as it goes, so that none takes more than linear time or unbounded memory.

import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { State } from "./driver.js";
import { failure } from "./failure.js";
import type { Token } from "./lexer.js";
import { limits, pastLimit } from "./limits.js";

// Earley's algorithm is quadratic on a few towers of prefixes, such as `sync sync sync ...`.
// Ordinary code makes a fraction of this many states.
const STATES_PER_TOKEN = 100;
const SPARE_STATES = 500_000;

/** Each open rule holds on to its states, so depth is measured while parsing too, this often. */
const DEPTH_INTERVAL = 4096;

export class Budget {
  private statesMade = 0;

  /** Counts the states that stand before `token`, and says so if they are too many. */
  spend(states: readonly State[], token: Token, position: number): Diagnostic | undefined {
    this.statesMade += states.length;
    if (this.statesMade > SPARE_STATES + STATES_PER_TOKEN * position) {
      return failure(token.at, "this code is nested too deeply: split it into several statements", "limit");
    }
    if (position % DEPTH_INTERVAL !== 0) return undefined;
    // A bracket opens up to two rules that leave no level in the tree.
    return depthOf(states[0]) > limits.depth + 2 * limits.brackets ? pastLimit(token.at, "depth") : undefined;
  }
}

/** At how many different tokens the rules around a state began. */
function depthOf(state: State | undefined): number {
  let depth = 0;
  for (; state; state = state.wantedBy[0]) if (state.wantedBy[0]?.reference !== state.reference) depth++;
  return depth;
}
