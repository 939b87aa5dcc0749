// Whether a case passes. Each function gives the reason why it does not, or nothing. By the case's mode:
//
//   output    standard output is the .good file
//   sorted    the same, in any order of lines
//   halts     the program halts at the .good file's line, after the output that comes before that
//   rejected  the first error is at a line where the .good file has one, in any words

export const describeError = ({ code, line, message }) =>
  `${code} error at line ${line}: ${message.split("\n")[0]}`;

function compareLines(expected, actual, isSorted = false) {
  const [wanted, got] = [expected, actual].map((text) => text.split("\n"));
  if (isSorted) for (const lines of [wanted, got]) lines.sort();
  const quote = (line) => (line === undefined ? "nothing" : JSON.stringify(line.slice(0, 80)));
  for (let i = 0; i < Math.max(wanted.length, got.length); i++)
    if (wanted[i] !== got[i])
      return `line ${i + 1} of the output is ${quote(got[i])}, not ${quote(wanted[i])}`;
}

export function judgeRefusal(good, error) {
  if (!error) return "accepted, though it is wrong";
  // These say that the compiler did not understand the program, not that it found the mistake.
  const isBeside =
    error.code === "syntax" ? !good.includes("syntax error") : /^(unsupported|internal)$/.test(error.code);
  if (isBeside) return describeError(error);
  const lines = Array.from(good.matchAll(/^(\S+\.chpl):(\d+): (syntax )?error/gm))
    .filter(([, file]) => error.file.endsWith(file))
    .map(([, , line]) => Number(line));
  if (!lines.includes(error.line))
    return `${describeError(error)} (expected ${lines.length > 0 ? `at line ${lines[0]}` : "in another file"})`;
}

/** Where the report of the halt starts in a .good file, and what of it standard error must have. */
function haltIn(good) {
  const placed = /^(\S+\.chpl:\d+: error(?=: )|uncaught )/m.exec(good) ?? /^error: /m.exec(good);
  if (placed) return { start: placed.index, report: placed[0] };
  // The program's last line of output was not ended.
  return { start: good.search(/\S+\.chpl:\d+: error/), report: "error" };
}

export function judgeRun({ mode, anyExit }, good, { exitCode, stdout, stderr }) {
  const [complaint] = stderr.split("\n");
  if (mode !== "halts") {
    if (exitCode !== 0 && !anyExit) return `ended with status ${exitCode}: ${complaint}`;
    return compareLines(good, stdout, mode === "sorted");
  }
  if (exitCode === 0) return "did not halt";
  const { start, report } = haltIn(good);
  if (!stderr.includes(report)) return `halted with "${complaint}", not "${report}"`;
  return compareLines(good.slice(0, start), stdout);
}
