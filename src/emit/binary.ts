// As much of Wasm's binary format as linking needs: sections, vectors and unsigned LEB128 numbers.

export const Section = { custom: 0, import: 2, function: 3, global: 6, code: 10 } as const;
export const HEADER_SIZE = 8;

export class Reader {
  position = 0;

  constructor(private readonly bytes: Uint8Array) {}

  get isDone(): boolean {
    return this.position >= this.bytes.length;
  }

  number(): number {
    let value = 0;
    for (let scale = 1; ; scale *= 128) {
      const byte = this.bytes[this.position++] ?? 0;
      value += (byte & 127) * scale;
      if (byte < 128) return value;
    }
  }

  /** Bytes that follow their count, as a name, a section and a function's body do. */
  sized(): Uint8Array {
    const size = this.number();
    return this.bytes.subarray(this.position, (this.position += size));
  }

  name(): string {
    return String.fromCharCode(...this.sized());
  }

  since(start: number): Uint8Array {
    return this.bytes.subarray(start, this.position);
  }

  rest(): Uint8Array {
    return this.bytes.subarray(this.position);
  }
}

export function sectionsOf(wasm: Uint8Array): { id: number; content: Uint8Array }[] {
  const reader = new Reader(wasm.subarray(HEADER_SIZE));
  const sections = [];
  while (!reader.isDone) sections.push({ id: reader.number(), content: reader.sized() });
  return sections;
}

export function numberBytes(value: number): Uint8Array {
  const bytes = [];
  for (; value >= 128; value >>>= 7) bytes.push((value & 127) | 128);
  return Uint8Array.of(...bytes, value);
}

/** As an `i32.const` holds it. */
export function signedBytes(value: number): Uint8Array {
  const bytes = [];
  for (value |= 0; value >= 64 || value < -64; value >>= 7) bytes.push((value & 127) | 128);
  return Uint8Array.of(...bytes, value & 127);
}

export function concatenate(parts: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  let at = 0;
  for (const part of parts) {
    bytes.set(part, at);
    at += part.length;
  }
  return bytes;
}

export const sized = (bytes: Uint8Array): Uint8Array => concatenate([numberBytes(bytes.length), bytes]);

/** One byte for each character. */
export function bytesOf(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

export const toBase64 = (bytes: Uint8Array): string =>
  btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));

export const fromBase64 = (text: string): Uint8Array => bytesOf(atob(text));

/** The inserts go by rising offset. */
export function withInserts(
  code: Uint8Array,
  inserts: readonly { offset: number; bytes: Uint8Array }[],
): Uint8Array {
  const parts = [];
  let done = 0;
  for (const { offset, bytes } of inserts) {
    parts.push(code.subarray(done, offset), bytes);
    done = offset;
  }
  return concatenate([...parts, code.subarray(done)]);
}
