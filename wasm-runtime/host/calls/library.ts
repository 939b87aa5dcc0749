// A loaded library as its caller sees it: its exports, its imports, and the ways in which it ends.

import { InvalidOptionError, messageOf } from "../errors.js";
import type { Stream } from "../output-ring.js";
import { TextStreams } from "../text-streams.js";
import type { Settings, Streams } from "../settings.js";
import type { Library, LoadOptions } from "./api.js";
import { Allocations } from "./arrays.js";
import type { Command, Event, Exchange } from "./exchange.js";
import { HaltError, LibraryClosedError, haltErrorOf } from "./failures.js";
import { PendingCalls } from "./pending.js";
import type { Signature, Signatures, TypedArray, TypedArrayClass } from "./signatures.js";
import { checkValue } from "./values.js";

/** As `load` takes them. A library's own declarations are exact about its imports. */
export type AnyLoadOptions = LoadOptions & { imports?: object | undefined };
type Imports = Readonly<Record<string, (...actuals: never[]) => unknown>>;
export type AnyExports = Record<string, (...actuals: unknown[]) => Promise<unknown>>;

/** A library's running threads. */
export interface Connection {
  /** Once it is ready, if its memory can be seen from this thread. */
  readonly exchange?: Exchange | undefined;
  send(command: Command): void;
  /** Its exit status, once no thread is left. An abort of the settings' signal rejects it. */
  readonly ended: Promise<number>;
}

export interface Listener {
  signatures: Signatures;
  onEvent(event: Event): void;
  /** No thread is left. */
  onEnd(): void;
}

export interface LibraryPlatform {
  connect(settings: Settings, streams: Streams, onEvent: (event: Event) => void): Connection;
  /** Where output goes when the caller takes none. */
  print(stream: Stream, text: string): void;
  /** Told whether anything is awaited, since threads do not keep a process alive. */
  setBusy?(isBusy: boolean): void;
}

/** How long `close` waits for tasks and deinitializers; or, with calls under way, for files to be written out. */
const CLOSE_MILLISECONDS = 2000;
const ABANDON_MILLISECONDS = 250;
/** How much of standard error is kept, to find a halt's message in. */
const KEPT_CHARACTERS = 1 << 16;
const RUN_OPTIONS = ["seed", "interrupt", "onSpan", "onMemory"];

export async function openLibrary<Exports>(
  signatures: Signatures,
  options: AnyLoadOptions,
  platform: LibraryPlatform,
): Promise<Library<Exports>> {
  if (typeof options !== "object" || options === null)
    throw new InvalidOptionError("load's options must be an object");
  const stray = RUN_OPTIONS.find((name) => Reflect.get(options, name) !== undefined);
  if (stray) throw new InvalidOptionError(`${stray} is an option of run, and a library cannot have it`);
  const imports = (options.imports ?? {}) as Imports;
  // Every object inherits some functions, such as `toString`.
  const isMissing = (name: string) =>
    typeof imports[name] !== "function" || imports[name] === ({} as Imports)[name];
  const missing = [...new Set(signatures.imports.map(({ name }) => name))].filter(isMissing);
  if (missing.length > 0) {
    throw new InvalidOptionError(
      `imports must have a function for each extern proc, and lacks '${missing.join("', '")}'`,
    );
  }
  options.signal?.throwIfAborted();
  const session = new Session(options, imports, platform);
  await session.ready;
  const exports = signatures.exports.map((signature, position) => [
    signature.name,
    (...given: unknown[]) => session.call(signature, position, given),
  ]);
  return {
    exports: Object.freeze(Object.fromEntries(exports)) as Exports,
    allocate: (Class, length) => session.allocate(Class as unknown as TypedArrayClass, length) as never,
    free: (array) => session.free(array as TypedArray),
    close: () => session.close(),
  };
}

class Session {
  readonly ready: Promise<void>;
  private onReady!: { resolve(): void; reject(reason: unknown): void };
  private readonly stop = new AbortController();
  private readonly pending = new PendingCalls(
    (command) => this.connection?.send(command),
    (isBusy) => this.platform.setBusy?.(isBusy),
  );
  private readonly ended: Promise<void>;
  private connection: Connection | undefined;
  private arrays = new Allocations(undefined);
  private stderr = "";
  /** Gives what later calls reject with, once the library takes no more. */
  private refusal: (() => unknown) | undefined;
  private closing: Promise<void> | undefined;

  constructor(
    { signal, onStdout, onStderr, stdin, ...options }: LoadOptions,
    private readonly imports: Imports,
    private readonly platform: LibraryPlatform,
  ) {
    this.ready = new Promise((resolve, reject) => (this.onReady = { resolve, reject }));
    const streams = new TextStreams({
      stdin,
      gather: false,
      onStdout: onStdout ?? ((text) => platform.print("stdout", text)),
      onStderr: (text) => {
        this.stderr = (this.stderr + text).slice(-KEPT_CHARACTERS);
        if (onStderr) onStderr(text);
        else platform.print("stderr", text);
      },
    });
    const { threads, args, files, dir, env, maxMemory, stackSize } = options;
    const settings = { threads, args, files, dir, env, maxMemory, stackSize, signal: this.stop.signal };
    this.connection = platform.connect(settings, streams, (event) => this.onEvent(event));
    platform.setBusy?.(true);
    const onAbort = () => this.fail(signal?.reason, () => signal?.reason);
    signal?.addEventListener("abort", onAbort);
    this.ended = this.connection.ended
      .then((status) => this.fail(haltErrorOf(streams.finish(status).exitCode, this.stderr)))
      .catch((error: unknown) => this.fail(error))
      .finally(() => {
        signal?.removeEventListener("abort", onAbort);
        this.connection = undefined;
        platform.setBusy?.(false);
      });
  }

  call(signature: Signature, position: number, given: unknown[]): Promise<unknown> {
    return this.refusal
      ? Promise.reject(this.refusal())
      : this.pending.start(signature, position, given, this.arrays);
  }

  allocate(Class: TypedArrayClass, length: number): TypedArray {
    if (this.refusal) throw this.refusal();
    return this.arrays.allocate(Class, length);
  }

  free(array: TypedArray): void {
    if (!this.refusal) this.arrays.free(array);
  }

  close(): Promise<void> {
    return (this.closing ??= this.refusal ? this.awaitEnd() : this.closeGently());
  }

  private async closeGently(): Promise<void> {
    const abandons = this.pending.size > 0;
    const timer = setTimeout(() => this.stop.abort(), abandons ? ABANDON_MILLISECONDS : CLOSE_MILLISECONDS);
    try {
      this.connection?.send({ kind: "close", abandons });
    } catch {
      // Its memory is full.
      this.stop.abort();
    }
    this.refuse(
      new LibraryClosedError("the library was closed during this call"),
      () => new LibraryClosedError("the library is closed"),
    );
    await this.awaitEnd();
    clearTimeout(timer);
  }

  private awaitEnd(): Promise<void> {
    if (this.connection) this.platform.setBusy?.(true);
    return this.ended;
  }

  private onEvent(event: Event): void {
    if (event.kind === "import") return void this.answer(event);
    if (this.refusal) return;
    if (event.kind !== "ready") return this.pending.settle(event);
    this.arrays = new Allocations(this.connection?.exchange);
    this.platform.setBusy?.(false);
    this.onReady.resolve();
  }

  /** An `extern proc` cannot throw, and its task can neither go on nor be ended. So a failure here is a halt. */
  private async answer({ asker, signature, actuals }: Extract<Event, { kind: "import" }>): Promise<void> {
    const { name } = signature;
    try {
      const given = await this.imports[name]?.(...(actuals as never[]));
      const result = checkValue(signature.result, given, "its result");
      this.connection?.send({ kind: "answer", asker, signature, result });
    } catch (cause) {
      this.fail(new HaltError(`the import '${name}' failed: ${messageOf(cause)}`, { cause }));
    }
  }

  private fail(
    reason: unknown,
    refusal = (): unknown => new HaltError(`the library has halted: ${messageOf(reason)}`, { cause: reason }),
  ): void {
    this.refuse(reason, refusal);
    this.stop.abort();
  }

  private refuse(reason: unknown, refusal: () => unknown): void {
    if (this.refusal) return;
    this.refusal = refusal;
    this.arrays.detach();
    this.onReady.reject(reason);
    this.pending.rejectAll(reason);
  }
}
