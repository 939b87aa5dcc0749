// Turns calls into messages in a library's memory, and its messages into answers. It runs where that memory can
// be seen: on the caller's thread, or in the one worker of a page without isolation.
//
//   to the library   call      | header | the export's position | the call's number | actuals
//                    close     | header | CLOSE or ABANDON
//                    answer    | header | an import's result
//   from it          | header | Kind | and then, by kind:
//                    returned  | the call's number | the result | the formals that are copied back
//                    threw     | the call's number | the error's class | its message
//                    import    | the signature, as JSON | actuals

import { type Formal, type Signature, type Signatures, type TypedArray, isNumberType } from "./signatures.js";
import type { Grid, Value } from "./values.js";
import { Reader, Writer, bytesOf } from "./wire.js";

/** wasm-runtime/core/tasks/mail.ts lays out the header. */
const HEADER_SIZE = 16;
const ASKER_OFFSET = 4;
const Kind = { ready: 0, returned: 1, threw: 2, import: 3 } as const;
const CLOSE = -1;
const ABANDON = -2;
const LARGEST_BLOCK = 2 ** 32 - 1;

/** What a library exports besides the entry points of a program. */
export interface CoreExports {
  chpl_hostAllocate(size: number, isZeroed: number): number;
  chpl_hostPost(message: number): void;
  free(block: number): void;
}

export type Command =
  | { kind: "call"; id: number; position: number; actuals: Value[] }
  | { kind: "answer"; asker: number; signature: Signature; result: Value }
  /** Unless it abandons them, the library's tasks finish and its modules are deinitialized. */
  | { kind: "close"; abandons: boolean };

export type Event =
  | { kind: "ready" }
  /** `changed` is by the position of the formal. */
  | { kind: "returned"; id: number; result: unknown; changed: unknown[] }
  | { kind: "threw"; id: number; name: string; message: string }
  | { kind: "import"; asker: number; signature: Signature; actuals: unknown[] };

interface CallInProgress {
  signature: Signature;
  /** The blocks that hold copies of the caller's typed arrays, by the position of the formal. */
  copies: Map<number, { address: number; grid: Grid }>;
}

/** Such a formal is an array over memory that the caller provides. */
export const isLent = ({ type }: Formal): boolean => type.kind === "array" && isNumberType(type.element);

export class Exchange {
  readonly buffer: ArrayBufferLike;
  private readonly view: DataView;
  private readonly calls = new Map<number, CallInProgress>();
  private readonly imports = new Map<string, Signature>();

  constructor(
    memory: WebAssembly.Memory,
    private readonly core: CoreExports,
    private readonly signatures: Signatures,
  ) {
    this.buffer = memory.buffer;
    this.view = new DataView(this.buffer);
  }

  allocate(size: number, isZeroed = false): number {
    const address = size > LARGEST_BLOCK ? 0 : this.core.chpl_hostAllocate(size, Number(isZeroed)) >>> 0;
    if (address === 0) throw new RangeError(`the library has no room for ${size} more bytes`);
    return address;
  }

  free(address: number): void {
    this.core.free(address);
  }

  /** Throws a RangeError if the library's memory is full. */
  send(command: Command): void {
    const message = new Writer();
    if (command.kind === "call")
      return this.sendCall(message.integer(command.position).integer(command.id), command);
    if (command.kind === "close") return this.post(message.integer(command.abandons ? ABANDON : CLOSE));
    message.value(command.signature.result, command.result);
    this.post(message, command.asker);
  }

  /** Reads a message and frees it. */
  receive(address: number): Event {
    try {
      return this.eventOf(new Reader(this.view, address + HEADER_SIZE), address);
    } finally {
      this.free(address);
    }
  }

  private sendCall(message: Writer, { id, position, actuals }: Extract<Command, { kind: "call" }>): void {
    const call: CallInProgress = {
      signature: this.signatures.exports[position] as Signature,
      copies: new Map(),
    };
    this.calls.set(id, call);
    try {
      call.signature.formals.forEach((formal, i) => {
        if (!isLent(formal)) return message.value(formal.type, actuals[i]);
        const grid = actuals[i] as Grid;
        for (const size of grid.shape) message.integer(size);
        message.integer(this.lend(call, i, grid));
      });
      this.post(message);
    } catch (error) {
      this.forget(id);
      throw error;
    }
  }

  /** Gives the address of the elements. An array that is passed twice is one array in Chapel too. */
  private lend({ copies }: CallInProgress, position: number, grid: Grid): number {
    const data = grid.data as TypedArray;
    if (data.buffer === this.buffer) return data.byteOffset;
    const twin = [...copies.values()].find((copy) => copy.grid.data === data);
    const address = twin?.address ?? this.allocate(data.byteLength);
    copies.set(position, { address, grid });
    if (!twin) new Uint8Array(this.buffer, address, data.byteLength).set(bytesOf(data));
    return address;
  }

  private post(message: Writer, asker = 0): void {
    const address = this.allocate(HEADER_SIZE + message.size);
    this.view.setUint32(address + ASKER_OFFSET, asker, true);
    message.copyTo(this.view, address + HEADER_SIZE);
    this.core.chpl_hostPost(address);
  }

  private eventOf(message: Reader, address: number): Event {
    const kind = message.count();
    if (kind === Kind.ready) return { kind: "ready" };
    if (kind === Kind.import) {
      const text = message.text();
      const signature = this.imports.get(text) ?? (JSON.parse(text) as Signature);
      this.imports.set(text, signature);
      const actuals = signature.formals.map(({ type }) => message.value(type));
      return { kind: "import", asker: this.view.getUint32(address + ASKER_OFFSET, true), signature, actuals };
    }
    const id = message.count();
    try {
      if (kind === Kind.threw) return { kind: "threw", id, name: message.text(), message: message.text() };
      const call = this.calls.get(id) as CallInProgress;
      const result = message.value(call.signature.result);
      const changed = call.signature.formals.map((formal, i) => {
        if (!formal.isChanged) return undefined;
        return isLent(formal) ? this.contentsOf(call, i) : message.value(formal.type);
      });
      return { kind: "returned", id, result, changed };
    } finally {
      this.forget(id);
    }
  }

  /** Nothing for an array that lies in the module's memory, and so was changed in place. */
  private contentsOf({ copies }: CallInProgress, position: number): Uint8Array | undefined {
    const copy = copies.get(position);
    return (
      copy && new Uint8Array(this.buffer, copy.address, (copy.grid.data as TypedArray).byteLength).slice()
    );
  }

  private forget(id: number): void {
    const copies = this.calls.get(id)?.copies;
    this.calls.delete(id);
    if (copies?.size)
      for (const address of new Set([...copies.values()].map((copy) => copy.address))) this.free(address);
  }
}
