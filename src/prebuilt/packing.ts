// Low IR as JSON texts, one for each function and struct type, so that a program reads only those it reaches.
//
// A node is an array: the position of its list of keys, then their values. The negative tags mark the rest.

import * as build from "../ir/build.js";
import type { Func, Global, Label, Local, StructType, Type } from "../ir/ir.js";
import { nth } from "../ir/walk.js";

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

type Packed = string | number | boolean | readonly Packed[];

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
  /** A number here is the position of the text. */
  readonly parts = new Numbering<Func | StructType>();

  /** The texts of the parts so far, and of all that they reach. */
  finish(): string[] {
    const texts = [];
    for (const part of this.parts.items) {
      const { name } = part;
      const fields =
        "body" in part
          ? { name, params: part.params, result: part.result, body: part.body }
          : { name, fields: part.fields };
      texts.push(JSON.stringify(this.node(fields, new Numbering())));
    }
    return texts;
  }

  private node(node: object, names: Numbering<object>): Packed {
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
      const isKnown = names.of(node) < names.items.length - 1;
      return [Tag.local, names.of(node), ...(isKnown ? [] : [node.name, this.value("", node.type, names)])];
    }
    if (key === "label") return [Tag.label, names.of(node), node.name];
    if (key === "callee") return [Tag.func, this.parts.of(node as Func)];
    if (!("kind" in node) && "fields" in node) return [Tag.struct, this.parts.of(node)];
    return this.node(node, names);
  }
}

/** Makes new nodes, for one program. Its struct types have the layouts of the program's own, but not their identity. */
export class Unpacker {
  private readonly parts = new Map<number, Func | StructType>();

  constructor(
    private readonly textOf: (part: number) => string,
    private readonly shapes: readonly (readonly string[])[],
    private readonly globalOf: (number: number) => Global,
  ) {}

  /** Calls among the unpacked functions will go to `func`, whose contents `fill` gives it. */
  adopt(part: number, func: Func): void {
    this.parts.set(part, func);
  }

  fill(part: number, target: object): void {
    Object.assign(target, this.value(JSON.parse(this.textOf(part)) as Packed, []));
  }

  private part(number: number, make: () => object): object {
    let part = this.parts.get(number);
    if (!part) {
      this.parts.set(number, (part = make() as Func | StructType));
      this.fill(number, part);
    }
    return part;
  }

  private value(packed: Packed, names: object[]): unknown {
    if (typeof packed !== "object") return packed;
    const tag = packed[0] as number;
    const first = packed[1] as number;
    switch (tag) {
      case Tag.local:
        return (names[first] ??= build.local(
          packed[2] as string,
          this.value(packed[3] ?? "", names) as Type,
        ));
      case Tag.list:
        return packed.slice(1).map((each) => this.value(each, names));
      case Tag.integer:
        return BigInt(first);
      case Tag.real:
        return Number(first);
      case Tag.label:
        return (names[first] ??= { name: packed[2] });
      case Tag.global:
        return this.globalOf(first);
      case Tag.func:
        return this.part(first, () => build.func(""));
      case Tag.struct:
        return this.part(first, () => ({}));
    }
    const keys = nth(this.shapes, tag);
    const node: Record<string, unknown> = {};
    for (let i = 0; i < keys.length; i++)
      node[keys[i] as string] = this.value(packed[i + 1] as Packed, names);
    return node;
  }
}
