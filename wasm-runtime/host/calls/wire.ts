// Values as they lie in a message. LibraryCallsMessages.chpl is the other side.
//
//   a number, a bool, an enum    8 bytes: an f64, an i64 or u64; 0 or 1; the constant's position
//   a string, bytes              the length, then the bytes, padded to a multiple of 8
//   a tuple, a record            the elements or fields in order
//   an array                     each dimension's size, then the elements; numbers are packed, and padded
//   a formal that is an array    each dimension's size, then the address of the elements, if they are numbers

import {
  type ArrayType,
  type TypedArray,
  type ValueType,
  isNumberType,
  typedArrayFor,
} from "./signatures.js";
import type { Grid, Value } from "./values.js";

export const SLOT = 8;

const padded = (size: number): number => Math.ceil(size / SLOT) * SLOT;
const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

export function bytesOf({ buffer, byteOffset, byteLength }: TypedArray): Uint8Array {
  return byteLength === 0 ? new Uint8Array() : new Uint8Array(buffer, byteOffset, byteLength);
}

/** Gathers a message's parts, since its size must be known before it has a place. */
export class Writer {
  size = 0;
  private readonly parts: (number | bigint | Uint8Array)[] = [];

  integer(value: number | bigint): this {
    return this.add(BigInt(value), SLOT);
  }

  value(type: ValueType, value: Value): void {
    switch (type.kind) {
      case "void":
        return;
      case "real":
        return void this.add(value as number, SLOT);
      case "string":
      case "bytes": {
        const bytes = typeof value === "string" ? encoder.encode(value) : (value as Uint8Array);
        return this.integer(bytes.length).packed(bytes);
      }
      case "tuple":
        return type.elements.forEach((each, i) => this.value(each, (value as Value[])[i]));
      case "record":
        return type.fields.forEach((field, i) => this.value(field.type, (value as Value[])[i]));
      case "array": {
        const { shape, data } = value as Grid;
        for (const size of shape) this.integer(size);
        if (!Array.isArray(data)) return this.packed(bytesOf(data));
        return data.forEach((element) => this.value(type.element, element));
      }
      default:
        this.integer(value as number | bigint);
    }
  }

  copyTo(memory: DataView, at: number): void {
    for (const part of this.parts) {
      if (typeof part === "bigint") memory.setBigInt64(at, part, true);
      else if (typeof part === "number") memory.setFloat64(at, part, true);
      else new Uint8Array(memory.buffer, at, part.length).set(part);
      at += typeof part === "object" ? padded(part.length) : SLOT;
    }
  }

  private packed(bytes: Uint8Array): void {
    this.add(bytes, padded(bytes.length));
  }

  private add(part: number | bigint | Uint8Array, size: number): this {
    this.parts.push(part);
    this.size += size;
    return this;
  }
}

/** Gives values as a caller sees them. They share nothing with the module's memory. */
export class Reader {
  constructor(
    private readonly memory: DataView,
    private at: number,
  ) {}

  /** For one that is never negative, and has at most 32 bits. */
  count(): number {
    return this.memory.getUint32(this.take(SLOT), true);
  }

  text(): string {
    return decoder.decode(this.packed(this.count()));
  }

  value(type: ValueType): unknown {
    const { memory } = this;
    switch (type.kind) {
      case "void":
        return undefined;
      case "bool":
        return this.count() !== 0;
      case "int":
        return memory[type.bits === 64 ? "getBigInt64" : "getInt32"](this.take(SLOT), true);
      case "uint":
        return type.bits === 64 ? memory.getBigUint64(this.take(SLOT), true) : this.count();
      case "real":
        return memory.getFloat64(this.take(SLOT), true);
      case "string":
        return this.text();
      case "bytes":
        return this.packed(this.count());
      case "enum":
        return type.constants[this.count()];
      case "tuple":
        return type.elements.map((each) => this.value(each));
      case "record":
        return Object.fromEntries(type.fields.map((field) => [field.name, this.value(field.type)]));
      case "array":
        return this.array(type);
    }
  }

  private array({ rank, element }: ArrayType): unknown {
    const shape = Array.from({ length: rank }, () => this.count());
    if (!isNumberType(element)) {
      const nested = (d: number): unknown =>
        d === rank ? this.value(element) : Array.from({ length: shape[d] ?? 0 }, () => nested(d + 1));
      return nested(0);
    }
    const { buffer } = this.packed(shape.reduce((a, b) => a * b, element.bits / 8));
    const data = new (typedArrayFor(element))(buffer);
    return rank === 1 ? data : { data, shape };
  }

  private packed(size: number): Uint8Array<ArrayBuffer> {
    return new Uint8Array(this.memory.buffer, this.take(padded(size)), size).slice();
  }

  private take(size: number): number {
    return (this.at += size) - size;
  }
}
