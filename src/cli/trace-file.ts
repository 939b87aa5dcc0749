// `--trace FILE`: writes a run's spans as they come, so that a long run needs no more memory.

import { closeSync, openSync, writeFileSync } from "node:fs";
import type { Span } from "../../wasm-runtime/host/timeline.js";
import { TraceEventWriter } from "../../wasm-runtime/host/trace-events.js";
import { describeFileError } from "../node/file-error.js";
import { UsageError } from "./status.js";

const BUFFERED_CHARACTERS = 1 << 16;

export class TraceFile {
  private readonly fd: number;
  private readonly writer: TraceEventWriter;
  private buffered = "";

  constructor(
    private readonly file: string,
    programName: string,
  ) {
    this.fd = this.attempt(() => openSync(file, "w"));
    this.writer = new TraceEventWriter(programName, (text) => (this.buffered += text));
  }

  add(span: Span): void {
    this.writer.add(span);
    if (this.buffered.length >= BUFFERED_CHARACTERS) this.flush();
  }

  close(): void {
    this.writer.finish();
    this.flush();
    closeSync(this.fd);
  }

  private flush(): void {
    this.attempt(() => writeFileSync(this.fd, this.buffered));
    this.buffered = "";
  }

  private attempt<T>(action: () => T): T {
    try {
      return action();
    } catch (error) {
      throw new UsageError(`cannot write '${this.file}': ${describeFileError(error)}`);
    }
  }
}
