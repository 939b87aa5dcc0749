// Mutated sources. Each must be compiled, or refused with a place in its own file.

import { MutantCompiler } from "../../../tests/language/mutants/compiler.js";
import { mutants } from "../../../tests/language/mutants/edits.js";
import { forEachCase } from "../cases.js";

/** The passes and the emitter take several times as long as checking, so one correct mutant in this many meets them. */
const EMIT_EVERY = 10;
/** Odd, so that both sorts of build are emitted. */
const FAST_EVERY = 3;

const STAGES = {
  unparsed: "had a syntax error",
  refused: "parsed, and were refused for another error",
  verified: "were correct, and stopped after the IR verifier",
  emitted: "were correct, and went through every pass, the emitter and wabt",
};

export default {
  name: "mutants",
  count: 100_000,
  about: "mutated sources",
  async run(tally, settings) {
    tally.say(`${settings.count} ${this.about}`);
    const compilers = Array.from({ length: settings.jobs }, () => new MutantCompiler());
    await forEachCase(mutants(), settings, async (text, index, lane) => {
      const options = { emits: index % EMIT_EVERY === 0, fast: index % FAST_EVERY === 0 };
      const { stage, fault } = await compilers[lane].compile(text, options);
      if (fault) tally.fail(fault, { text: `${options.fast ? "/* --fast */ " : ""}${text}`, ending: "chpl" });
      else tally.count(STAGES[stage]);
      tally.advance(index + 1, settings.count);
    });
    await Promise.all(compilers.map((compiler) => compiler.close()));
  },
};
