// A short account of where two outputs differ: the lines between their common start and common end.

const SHOWN_LINES = 6;
const SHOWN_COLUMNS = 200;

/** Lines keep their line break, so that a missing last one is a difference too. */
function linesOf(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

function showLine(line: string): string {
  const text = line.replace(/\n$/, "");
  if (text.length > SHOWN_COLUMNS) return `${text.slice(0, SHOWN_COLUMNS)}...`;
  const visible = /\s$/.test(text) ? JSON.stringify(text) : text;
  return line.endsWith("\n") ? visible : `${visible} (no line break at the end)`;
}

function showSide(sign: string, lines: readonly string[]): string[] {
  const shown = lines.slice(0, SHOWN_LINES).map((line) => `${sign} ${showLine(line)}`);
  return lines.length > SHOWN_LINES ? [...shown, `${sign} ... ${lines.length - SHOWN_LINES} more`] : shown;
}

/** Nothing if the two are the same. */
export function describeDifference(expectedText: string, actualText: string): string | undefined {
  if (expectedText === actualText) return undefined;
  const expected = linesOf(expectedText);
  const actual = linesOf(actualText);
  let start = 0;
  while (expected[start] === actual[start]) start++;
  while (expected.length > start && actual.length > start && expected.at(-1) === actual.at(-1)) {
    expected.pop();
    actual.pop();
  }
  return [
    `the output differs from line ${start + 1} (- expected, + actual)`,
    ...showSide("-", expected.slice(start)),
    ...showSide("+", actual.slice(start)),
  ].join("\n");
}
