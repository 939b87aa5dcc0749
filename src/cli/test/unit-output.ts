// Reads what the UnitTest module prints, as it comes:
//
//   name()              when a test starts, and again after the tests that it depends on
//   ...                 the test's own output
//   Flavour: FAIL
//   ==========          70 of each
//   a message
//   ----------

export interface Ending {
  readonly test: string;
  readonly flavour: string;
  readonly message: string;
  readonly output: string;
}

const FLAVOUR = /Flavour: (OK|FAIL|ERROR|SKIPPED|IncorrectNumLocales|Dependence)$/;
const OPENING_RULE = "=".repeat(70);
const CLOSING_RULE = "-".repeat(70);

/** The names of a text's test procedures. */
export function testsIn(text: string): string[] {
  const code = text.replace(/"(?:\\.|[^"\\\n])*"|\/\/.*|\/\*[^]*?\*\//g, " ");
  return Array.from(
    code.matchAll(/\bproc\s+([\w$]+)\s*\([^,():]*:[\w\s.]*\bTest\s*\)/g),
    ([, name = ""]) => name,
  );
}

export class UnitOutput {
  /** The tests that have started and not ended, with the innermost last. */
  readonly running: string[] = [];
  /** The lines since the last test ended. */
  private lines: string[] = [];
  private partial = "";
  private verdict: { flavour: string; message: string[] } | undefined;

  constructor(
    private readonly tests: readonly string[],
    private readonly onEnding: (ending: Ending) => void,
  ) {}

  /** What has been printed and belongs to no ending. */
  get rest(): string {
    return [...this.lines, this.partial].join("\n");
  }

  add(text: string): void {
    const lines = text.split("\n");
    lines[0] = this.partial + lines[0];
    this.partial = lines.pop() ?? "";
    for (const line of lines) this.addLine(line);
  }

  /** Between tests, the name may follow output that has no line break. */
  private testNamedBy(line: string): string | undefined {
    if (!line.endsWith("()")) return undefined;
    const exact = this.tests.find((name) => line === `${name}()`);
    return (
      exact ?? (this.running.length > 0 ? undefined : this.tests.find((name) => line.endsWith(`${name}()`)))
    );
  }

  private addLine(line: string): void {
    if (this.verdict)
      return line === CLOSING_RULE ? this.end(this.verdict) : void this.verdict.message.push(line);
    const found = line === OPENING_RULE ? FLAVOUR.exec(this.lines.at(-1) ?? "") : null;
    if (found) {
      this.lines.splice(-1, 1, found.input.slice(0, found.index));
      this.verdict = { flavour: found[1] ?? "", message: [] };
      return;
    }
    const test = this.testNamedBy(line);
    if (test === undefined) this.lines.push(line);
    else if (!this.running.includes(test)) this.running.push(test);
  }

  private end({ flavour, message }: { flavour: string; message: string[] }): void {
    const test = this.running.pop() ?? "(a test)";
    this.onEnding({ test, flavour, message: message.join("\n"), output: this.lines.join("\n") });
    this.lines = [];
    this.verdict = undefined;
  }
}
