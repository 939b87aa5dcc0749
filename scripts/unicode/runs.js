// No letter lies beyond five hexadecimal digits.
const LAST_LETTER = 0xfffff;

/** Runs of evenly spaced codepoints, from `first` on, that `map` moves by the same distance. */
export function findRuns(map, first) {
  const runs = [];
  for (let codepoint = first; codepoint <= LAST_LETTER; codepoint++) {
    const image = map(String.fromCodePoint(codepoint))?.codePointAt(0);
    if (image === undefined) continue;
    const run = runs.at(-1);
    const step = codepoint - run?.last;
    const keepsStep = run?.first === run?.last ? step < 16 : step === run.step;
    if (keepsStep && image - codepoint === run.image - run.first) {
      Object.assign(run, { last: codepoint, step });
    } else {
      runs.push({ first: codepoint, last: codepoint, step: 1, image });
    }
  }
  return runs;
}

/** A `param` string, over as many lines as it needs. */
export function declareTable(name, text) {
  const lines = text.match(/.{1,96}/g).map((line) => `  "${line}"`);
  return `param ${name} =\n${lines.join(" +\n")};\n`;
}
