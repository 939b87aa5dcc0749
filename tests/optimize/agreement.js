// Checks that random programs print the same with the optimizer as without. SEED and RUNS widen the search.

import fc from "fast-check";
import * as assert from "uvu/assert";
import { DEFAULT, FAST, PLAIN, outcomeOf } from "../lower/high-ir.js";

class Dice {
  constructor(generate) {
    this.below = (count) => generate(() => fc.noBias(fc.nat(count - 1)));
  }
  between = (low, high) => low + this.below(high - low + 1);
  oneIn = (count) => this.below(count) === 0;
  pick = (items) => items[this.below(items.length)];
  several = (low, high, make) => Array.from({ length: this.between(low, high) }, (_, i) => make(i));
}

export async function forAllDice(runs, check) {
  const { SEED = 1, RUNS = runs } = process.env;
  const property = fc.asyncProperty(fc.gen(), (source) => check(new Dice(source)));
  const options = { seed: Number(SEED), numRuns: Number(RUNS), endOnFailure: true };
  const { failed, errorInstance, numRuns } = await fc.check(property, options);
  // The usual report would list every throw of the dice.
  if (failed) throw new Error(`run ${numRuns} of seed ${SEED}: ${errorInstance.stack}`);
}

/** `generate` gets dice, and gives the body of a main procedure. The options are for the passes. */
export const expectAgreement = (runs, generate, options = {}) =>
  forAllDice(runs, async (dice) => {
    const body = generate(dice);
    const [plain, ...optimized] = await Promise.all(
      [PLAIN, DEFAULT, FAST].map((mode) => outcomeOf(body, { ...mode, ...options })),
    );
    assert.is(plain.stderr, "");
    assert.is.not(plain.stdout, "");
    for (const outcome of optimized) assert.equal(outcome, plain);
  });
