// The streams behind `run`: stdin from a value, and output decoded, gathered and passed to callbacks.

import { InvalidOptionError } from "./errors.js";
import type { Settings, Streams } from "./settings.js";
import type { Stream } from "./output-ring.js";

export interface RunOptions extends Settings {
  /** All of the input, or its pieces, which are taken as the program asks for them. */
  stdin?: string | Uint8Array | AsyncIterable<string | Uint8Array> | undefined;
  /** With false, output goes only to the callbacks, and the result holds none of it. */
  gather?: boolean | undefined;
  onStdout?(text: string): void;
  onStderr?(text: string): void;
}

export interface RunResult {
  exitCode: number;
  stdout: string;
  stderr: string;
}

type Piece = string | Uint8Array;

export class TextStreams implements Streams {
  private readonly stdin: Iterator<Piece, undefined> | AsyncIterator<Piece, undefined>;
  private readonly text = { stdout: "", stderr: "" };
  /** One each, since a character may be split between two writes. */
  private readonly decoders = {
    stdout: new TextDecoder("utf-8", { ignoreBOM: true }),
    stderr: new TextDecoder("utf-8", { ignoreBOM: true }),
  };

  constructor(private readonly options: RunOptions) {
    const { stdin = "" } = options;
    if (typeof stdin === "string" || stdin instanceof Uint8Array) this.stdin = [stdin].values();
    else if (Symbol.asyncIterator in Object(stdin)) this.stdin = stdin[Symbol.asyncIterator]();
    else throw new InvalidOptionError("stdin must be a string, a Uint8Array or an async iterable of them");
  }

  async read(): Promise<Uint8Array> {
    for (;;) {
      const { value: piece } = await this.stdin.next();
      if (piece === undefined) return new Uint8Array();
      if (piece.length > 0) return typeof piece === "string" ? new TextEncoder().encode(piece) : piece;
    }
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
    if (this.options.gather !== false) this.text[stream] += text;
    if (stream === "stdout") this.options.onStdout?.(text);
    else this.options.onStderr?.(text);
  }
}
