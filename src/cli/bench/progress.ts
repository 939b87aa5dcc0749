// Says on standard error what a long measurement is doing: in one changing line on a terminal,
// and otherwise in a line now and then. A short one says nothing.

const TERMINAL_MILLISECONDS = 500;
const LOG_MILLISECONDS = 10_000;
const CLEAR_LINE = "\r\x1b[K";

const clock = (seconds: number): string =>
  seconds < 90 ? `${Math.ceil(seconds)} s` : `${Math.round(seconds / 60)} min`;

export interface ProgressStream {
  readonly isTTY?: boolean;
  write(text: string): unknown;
}

export class Progress {
  private readonly timer: NodeJS.Timeout;
  private readonly start = performance.now();
  private step = "";
  private expectedEnd: number | undefined;

  constructor(
    private readonly stream: ProgressStream,
    interval = stream.isTTY ? TERMINAL_MILLISECONDS : LOG_MILLISECONDS,
  ) {
    this.timer = setInterval(() => this.show(), interval).unref();
  }

  readonly onStep = (step: string, secondsLeft?: number): void => {
    this.step = step;
    this.expectedEnd = secondsLeft === undefined ? undefined : performance.now() + 1000 * secondsLeft;
  };

  stop(): void {
    clearInterval(this.timer);
    if (this.stream.isTTY) this.stream.write(CLEAR_LINE);
  }

  private show(): void {
    const now = performance.now();
    const left = ((this.expectedEnd ?? now) - now) / 1000;
    const line = `${this.step}; ${clock((now - this.start) / 1000)} gone${left > 0 ? `, about ${clock(left)} left` : ""}`;
    this.stream.write(this.stream.isTTY ? `${CLEAR_LINE}${line}` : `chplw: ${line}\n`);
  }
}
