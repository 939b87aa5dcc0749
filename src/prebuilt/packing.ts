// IR as JSON, in one part for each function and struct type, so that a program reads only those it reaches.
//
// A node is an array: the position of its list of keys, then their values. The negative tags mark the rest.

import * as build from "../ir/build.js";
import type { Func, Global, Label, Local, StructType, Type } from "../ir/ir.js";
import { isPlain, plainStruct } from "../ir/plain-structs.js";

const Tag = {
  list: -1,
  integer: -2,
  real: -3,
  local: -4,
  label: -5,
  global: -6,
  func: -7,
  struct: -8,
} as const;

export type Packed = string | number | boolean | readonly Packed[];

/** Gives things numbers, in the order that they are first asked about. */
export class Numbering<T> {
  readonly items: T[] = [];
  private readonly numbers = new Map<T, number>();

  of(item: T): number {
    let number = this.numbers.get(item);
    if (number === undefined) this.numbers.set(item, (number = this.items.push(item) - 1));
    return number;
  }
}

export class Packer {
  /** The lists of keys, joined by spaces. */
  readonly shapes = new Numbering<string>();
  readonly globals = new Numbering<Global>();
  /** A number here is the position of the part. */
  readonly parts = new Numbering<Func | StructType>();

  /** The parts so far, and all that they reach. */
  finish(): Packed[] {
    const packed = [];
    for (const part of this.parts.items) {
      if ("body" in part) {
        const { name, params, result, body, inline, simplified, compiled } = part;
        packed.push(this.pack({ name, params, result, body, inline, simplified, compiled }));
      } else packed.push(this.pack({ name: isPlain(part) ? undefined : part.name, fields: part.fields }));
    }
    return packed;
  }

  pack(node: object, names = new Numbering<object>()): Packed {
    const entries = Object.entries(node).filter(([, value]) => value !== undefined);
    const shape = this.shapes.of(entries.map(([key]) => key).join(" "));
    return [shape, ...entries.map(([key, value]) => this.value(key, value, names))];
  }

  private value(key: string, value: unknown, names: Numbering<object>): Packed {
    if (typeof value === "bigint") return [Tag.integer, String(value)];
    // JSON has no NaN, infinity or negative zero.
    if (typeof value === "number" && key === "value")
      return [Tag.real, Object.is(value, -0) ? "-0" : String(value)];
    if (typeof value !== "object" || value === null) return value as Packed;
    if (Array.isArray(value)) return [Tag.list, ...value.map((each) => this.value("", each, names))];
    const node = value as Local | Global | Label | Func | StructType;
    if ("kind" in node && node.kind === "global") return [Tag.global, this.globals.of(node)];
    if ("kind" in node && node.kind === "local") {
      const known = names.items.length;
      const number = names.of(node);
      return [Tag.local, number, ...(number < known ? [] : [node.name, this.value("", node.type, names)])];
    }
    if (key === "label") return [Tag.label, names.of(node), node.name];
    if (key === "callee") return [Tag.func, this.parts.of(node as Func)];
    if (!("kind" in node) && "fields" in node) return [Tag.struct, this.parts.of(node)];
    return this.pack(node, names);
  }
}

export interface Parts {
  readonly shapes: readonly (readonly string[])[];
  /** Those unpacked so far, by part. */
  readonly structs: Map<number, StructType>;
  part(number: number): Packed;
}

const noGlobal = (): never => {
  throw new Error("a struct type names a global");
};

export function unpackStruct(parts: Parts, number: number): StructType {
  let struct = parts.structs.get(number);
  if (!struct) {
    const { name, fields = [] }: Partial<StructType> = new Unpacker(parts, noGlobal).fill(
      parts.part(number),
      {},
    );
    parts.structs.set(number, (struct = name === undefined ? plainStruct(fields) : { name, fields }));
  }
  return struct;
}

/** Makes new functions, for one program. */
export class Unpacker {
  private readonly funcs = new Map<number, Func>();

  constructor(
    private readonly parts: Parts,
    private readonly globalOf: (number: number) => Global,
  ) {}

  /** Calls among the unpacked functions will go to `func`, whose contents `fill` gives it. */
  adopt(part: number, func: Func): void {
    this.funcs.set(part, func);
  }

  fill<T extends object>(packed: Packed, target: T): T {
    return Object.assign(target, this.value(packed, []));
  }

  private func(part: number): Func {
    let func = this.funcs.get(part);
    if (!func) {
      this.funcs.set(part, (func = build.func("")));
      this.fill(this.parts.part(part), func);
    }
    return func;
  }

  private value(packed: Packed, names: object[]): unknown {
    if (typeof packed !== "object") return packed;
    const tag = packed[0] as number;
    const first = packed[1] as number;
    if (tag >= 0) {
      const keys = this.parts.shapes[tag] as readonly string[];
      const node: Record<string, unknown> = {};
      for (let i = 0; i < keys.length; i++)
        node[keys[i] as string] = this.value(packed[i + 1] as Packed, names);
      return node;
    }
    switch (tag) {
      case Tag.local:
        return (names[first] ??= build.local(
          packed[2] as string,
          this.value(packed[3] ?? "", names) as Type,
        ));
      case Tag.list:
        return packed.slice(1).map((each) => this.value(each, names));
      case Tag.struct:
        return unpackStruct(this.parts, first);
      case Tag.integer:
        return BigInt(first);
      case Tag.real:
        return Number(first);
      case Tag.label:
        return (names[first] ??= { name: packed[2] });
      case Tag.global:
        return this.globalOf(first);
      default:
        return this.func(first);
    }
  }
}
