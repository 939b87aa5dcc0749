// The streams behind `run`: stdin from a value, and output decoded, gathered and passed to callbacks.

import type { Streams } from "./coordinator.js";
import type { Stream } from "./output-ring.js";

export interface RunOptions {
  args?: string[] | undefined;
  stdin?: string | Uint8Array | undefined;
  threads?: number | undefined;
  /** Aborting stops the program, and `run` rejects with the signal's reason. */
  signal?: AbortSignal | undefined;
  /** The one folder that the program may open files in. Programs cannot open files yet. */
  dir?: string | undefined;
  onStdout?(text: string): void;
  onStderr?(text: string): void;
}

export interface RunResult {
  exitCode: number;
  stdout: string;
  stderr: string;
}

export class TextStreams implements Streams {
  private stdin: Uint8Array;
  private readonly text = { stdout: "", stderr: "" };
  /** One each, since a character may be split between two writes. */
  private readonly decoders = {
    stdout: new TextDecoder("utf-8", { ignoreBOM: true }),
    stderr: new TextDecoder("utf-8", { ignoreBOM: true }),
  };

  constructor(private readonly options: RunOptions) {
    const { stdin = "" } = options;
    this.stdin = typeof stdin === "string" ? new TextEncoder().encode(stdin) : stdin;
  }

  read(): Promise<Uint8Array> {
    const all = this.stdin;
    this.stdin = new Uint8Array();
    return Promise.resolve(all);
  }

  write(stream: Stream, bytes: Uint8Array): void {
    this.add(stream, this.decoders[stream].decode(bytes, { stream: true }));
  }

  finish(exitCode: number): RunResult {
    this.add("stdout", this.decoders.stdout.decode());
    this.add("stderr", this.decoders.stderr.decode());
    return { exitCode, ...this.text };
  }

  private add(stream: Stream, text: string): void {
    if (text === "") return;
    this.text[stream] += text;
    if (stream === "stdout") this.options.onStdout?.(text);
    else this.options.onStderr?.(text);
  }
}
